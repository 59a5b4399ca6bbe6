// NetCDF-3 and -4, and plain HDF5.

#include <algorithm>
#include <array>
#include <cmath>

#include "formats/arrays.hpp"
#include "formats/netcdf_library.hpp"
#include "formats/shared_library.hpp"
#include "support/limits.hpp"

namespace scree::formats {

bool is_netcdf(DataFile& file) {
  const std::string_view head = file.head();
  // HDF5's signature may follow a block of the user's.
  for (const std::size_t start : {0U, 512U, 1024U, 2048U}) {
    if (start < head.size() && head.substr(start).starts_with("\x89HDF\r\n\x1A\n")) return true;
  }
  return head.starts_with("CDF\x01") || head.starts_with("CDF\x02") || head.starts_with("CDF\x05");
}

#ifdef SCREE_NETCDF_LIBRARY

namespace {

using NetcdfName = std::array<char, NC_MAX_NAME + 1>;

bool is_numeric_type(nc_type type) { return type != NC_CHAR && type > NC_NAT && type < NC_STRING; }

class NetcdfContents {
 public:
  NetcdfContents(const NetcdfFile& file, const Source& source) : nc_(file), source_(source) {}

  ArrayFile list() const {
    ArrayFile contents{.attributes = attributes(nc_.id(), NC_GLOBAL)};
    std::vector<std::pair<int, std::string>> groups{{nc_.id(), ""}};
    while (!groups.empty()) {
      const auto [group, prefix] = groups.back();
      groups.pop_back();
      int count = 0;
      nc_.check(nc_->nc_inq_nvars(group, &count));
      for (int id = 0; id < count; ++id) {
        if (auto one = array(group, id, prefix)) contents.arrays.push_back(std::move(*one));
      }
      nc_.check(nc_->nc_inq_grps(group, &count, nullptr));
      std::vector<int> inner(static_cast<std::size_t>(count));
      if (count > 0) nc_.check(nc_->nc_inq_grps(group, nullptr, inner.data()));
      for (const int id : inner) {
        NetcdfName name{};
        nc_.check(nc_->nc_inq_grpname(id, name.data()));
        groups.emplace_back(id, prefix + name.data() + "/");
        contents.attributes.numbers.merge(attributes(id, NC_GLOBAL).numbers);
      }
    }
    return contents;
  }

 private:
  Attributes attributes(int group, int variable) const {
    Attributes found;
    int count = 0;
    nc_.check(nc_->nc_inq_varnatts(group, variable, &count));
    for (int i = 0; i < count; ++i) {
      NetcdfName name{};
      nc_type type = NC_NAT;
      std::size_t length = 0;
      nc_.check(nc_->nc_inq_attname(group, variable, i, name.data()));
      nc_.check(nc_->nc_inq_att(group, variable, name.data(), &type, &length));
      if (type == NC_CHAR) {
        std::string text(length, '\0');
        nc_.check(nc_->nc_get_att_text(group, variable, name.data(), text.data()));
        found.texts[name.data()] = text.substr(0, text.find('\0'));
      } else if (type == NC_STRING && length == 1) {
        char* text = nullptr;
        nc_.check(nc_->nc_get_att_string(group, variable, name.data(), &text));
        found.texts[name.data()] = text != nullptr ? text : "";
        nc_->nc_free_string(1, &text);
      } else if (is_numeric_type(type) && length == 1) {
        nc_.check(
            nc_->nc_get_att_double(group, variable, name.data(), &found.numbers[name.data()]));
      }
    }
    return found;
  }

  std::optional<Array> array(int group, int id, const std::string& prefix) const {
    NetcdfName name{};
    nc_type type = NC_NAT;
    int rank = 0;
    nc_.check(nc_->nc_inq_var(group, id, name.data(), &type, &rank, nullptr, nullptr));
    Array result{.name = prefix + name.data(), .attributes = attributes(group, id)};
    if (!is_numeric_type(type) && result.attributes.text("cf_role").empty()) return std::nullopt;
    std::vector<int> dimensions(static_cast<std::size_t>(rank));
    nc_.check(nc_->nc_inq_var(group, id, nullptr, nullptr, nullptr, dimensions.data(), nullptr));
    for (const int dimension : dimensions) {
      nc_.check(nc_->nc_inq_dim(group, dimension, name.data(), &result.shape.emplace_back()));
      result.dimensions.emplace_back(name.data());
    }
    // The library makes up names for the axes of plain HDF5.
    if (std::ranges::any_of(result.dimensions,
                            [](auto& one) { return one.starts_with("phony_dim"); })) {
      result.dimensions.clear();
    }
    result.read = [this, group, id, type, shape = result.shape,
                   stated = result.attributes](std::optional<Slice> slice) {
      return unpacked(stored_values(group, id, shape, slice), type, stated);
    };
    return result;
  }

  std::vector<double> stored_values(int group, int id, Shape count,
                                    std::optional<Slice> slice) const {
    Shape start(count.size());
    if (slice) {
      start[slice->axis] = slice->index;
      count[slice->axis] = 1;
    }
    std::vector<double> values(source_.checked_cells(count));
    if (values.empty()) return values;
    nc_.check(nc_->nc_get_vara_double(group, id, start.data(), count.data(), values.data()));
    return values;
  }

  static Column unpacked(std::vector<double> values, nc_type type, const Attributes& stated) {
    Column column{std::move(values), Precision::stored(type == NC_FLOAT ? single_rounding : 0)};
    for (const char* name : {"_FillValue", "missing_value"}) {
      if (const auto mark = stated.number(name)) column.mark_no_data(*mark);
    }
    // What was never written is not dry ground, unless the file says so.
    std::ranges::replace(column.values, NC_FILL_DOUBLE, NAN);
    if (stated.text("_Unsigned") == "true" && (type == NC_BYTE || type == NC_SHORT)) {
      for (double& value : column.values)
        value += value >= 0 ? 0 : type == NC_BYTE ? 0x100 : 0x10000;
    }
    column.unpack(stated.number("scale_factor").value_or(1),
                  stated.number("add_offset").value_or(0));
    return column;
  }

  const NetcdfFile& nc_;
  const Source& source_;
};

}  // namespace

Snapshots read_netcdf(DataFile& file, const Source& source) {
  const std::filesystem::path on_disk = file.on_disk();
  if (file.head().starts_with("CDF")) check_classic_netcdf(on_disk, source.path);
  const NetcdfFile open(on_disk, source.path, NetcdfFile::Access::read);
  const NetcdfContents contents(open, source);
  const ArrayFile arrays = contents.list();
  if (std::optional<Snapshots> meshed = read_meshed_arrays(arrays, source))
    return std::move(*meshed);
  return read_gridded_arrays(arrays, source);
}

#else

Snapshots read_netcdf(DataFile& /*file*/, const Source& source) {
  fail_built_without(netcdf_package, source.path);
}

#endif

}  // namespace scree::formats
