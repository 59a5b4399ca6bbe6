#include <utility>

#include "formats/field_writer.hpp"
#include "formats/netcdf_library.hpp"
#include "formats/shared_library.hpp"
#include "support/error.hpp"
#include "support/own_files.hpp"

namespace scree::formats {

#ifdef SCREE_NETCDF_LIBRARY

namespace {

// The library takes all the definitions first, and then the values.
class NetcdfDraft {
 public:
  NetcdfDraft(const std::filesystem::path& draft, const std::filesystem::path& name)
      : nc_(absolute(draft), name, NetcdfFile::Access::create) {
    describe(NC_GLOBAL, "Conventions", "CF-1.8");
    describe(NC_GLOBAL, "source", "scree");
  }

  int add_dimension(const char* name, std::size_t length) {
    int id = 0;
    nc_.check(nc_->nc_def_dim(nc_.id(), name, length, &id));
    return id;
  }

  int add_variable(NamedField field, const std::vector<int>& dimensions) {
    int id = 0;
    nc_.check(nc_->nc_def_var(nc_.id(), field.name.c_str(), NC_DOUBLE,
                              static_cast<int>(dimensions.size()), dimensions.data(), &id));
    describe(id, "units", field.unit);
    values_.emplace_back(id, std::move(field.values));
    return id;
  }

  // Returns its dimension.
  int add_axis(const std::string& name, const std::vector<double>& edges, int ends) {
    NamedField centres{name, "m"};
    NamedField bounds{name + "_bounds", "m"};
    for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
      centres.values.push_back(0.5 * (edges[i] + edges[i + 1]));
      bounds.values.insert(bounds.values.end(), {edges[i], edges[i + 1]});
    }
    const int dimension = add_dimension(name.c_str(), centres.values.size());
    const int id = add_variable(std::move(centres), {dimension});
    describe(id, "axis", name == "x" ? "X" : "Y");
    describe(id, "standard_name", "projection_" + name + "_coordinate");
    describe(id, "bounds", bounds.name);
    add_variable(std::move(bounds), {dimension, ends});
    return dimension;
  }

  void finish() {
    nc_.check(nc_->nc_enddef(nc_.id()));
    for (const auto& [id, values] : values_)
      nc_.check(nc_->nc_put_var_double(nc_.id(), id, values.data()));
    nc_.close();
  }

 private:
  void describe(int variable, const char* name, const std::string& text) {
    nc_.check(nc_->nc_put_att_text(nc_.id(), variable, name, text.size(), text.data()));
  }

  NetcdfFile nc_;
  std::vector<std::pair<int, std::vector<double>>> values_;
};

}  // namespace

void write_netcdf(const std::filesystem::path& path, const Profile& cells,
                  const NamedFields& fields) {
  if (cells.polygons) throw InputError("these cells are no grid; write them with --format vtu");
  make_own_file(path, [&](const std::filesystem::path& draft) {
    NetcdfDraft file(draft, path);
    std::vector<int> dimensions{file.add_dimension("time", 1)};
    file.add_variable({"time", "s", {cells.time}}, dimensions);
    const int ends = file.add_dimension("ends", 2);
    if (cells.grid.dimensions() == 2)
      dimensions.push_back(file.add_axis("y", cells.grid.y_edges, ends));
    dimensions.push_back(file.add_axis("x", cells.grid.x_edges, ends));
    for (const NamedField& field : fields) file.add_variable(field, dimensions);
    file.finish();
  });
}

#else

void write_netcdf(const std::filesystem::path& path, const Profile& /*cells*/,
                  const NamedFields& /*fields*/) {
  fail_built_without(netcdf_package, path);
}

#endif

}  // namespace scree::formats
