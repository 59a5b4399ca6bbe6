#include "formats/netcdf_library.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <utility>
#include <vector>

#include "support/error.hpp"

namespace scree::formats {
namespace {

// Walks the header of the classic formats CDF-1, -2 and -5. Sizes are doubles, which do not wrap.
class ClassicHeader {
 public:
  ClassicHeader(const std::filesystem::path& on_disk, const std::filesystem::path& name)
      : in_(on_disk, std::ios::binary),
        name_(name),
        size_(static_cast<double>(file_size(on_disk))) {}

  void check() {
    skip_bytes(3);
    const double version = number(1);
    count_bytes_ = version == 5 ? 8 : 4;
    const double records = number(count_bytes_);
    std::vector<double> lengths(list_size());
    for (double& length : lengths) {
      skip_values(1);
      length = number(count_bytes_);
    }
    skip_attributes();
    double end = 0;
    double first_record_end = 0;
    std::vector<double> record_parts;
    for (std::size_t left = list_size(); left > 0; --left) {
      const auto [bytes, is_record] = variable_size(lengths);
      double& last = is_record ? first_record_end : end;
      last = std::max(last, number(version == 1 ? 4 : 8) + bytes);
      if (is_record) record_parts.push_back(bytes);
    }
    double record = 0;
    for (const double part : record_parts) record += record_parts.size() > 1 ? padded(part) : part;
    if (records > 0) end = std::max(end, first_record_end + (records - 1) * record);
    if (end <= size_) return;
    throw InputError({name_.string()},
                     fmt::format("the file is cut off: it has {} bytes, and its header promises {}",
                                 size_, end));
  }

 private:
  static double padded(double bytes) { return 4 * std::ceil(bytes / 4); }

  void require(bool holds) const {
    if (!holds) throw InputError({name_.string()}, "its NetCDF header is cut off or corrupt");
  }

  double number(int bytes) {
    double value = 0;
    for (int i = 0; i < bytes; ++i) value = 256 * value + in_.get();
    require(in_.good());
    return value;
  }

  void skip_bytes(double bytes) {
    require(bytes <= size_);
    in_.ignore(static_cast<std::streamsize>(bytes));
  }

  void skip_values(double bytes_each) { skip_bytes(padded(bytes_each * number(count_bytes_))); }

  std::size_t count() {
    const double value = number(count_bytes_);
    require(4 * value <= size_);
    return static_cast<std::size_t>(value);
  }

  std::size_t list_size() {
    skip_bytes(4);
    return count();
  }

  double type_bytes() {
    constexpr std::string_view bytes = "011244812488";
    const double type = number(4);
    require(type >= 1 && type < bytes.size());
    return bytes[static_cast<std::size_t>(type)] - '0';
  }

  void skip_attributes() {
    for (std::size_t left = list_size(); left > 0; --left) {
      skip_values(1);
      skip_values(type_bytes());
    }
  }

  // Of one record, if it has records.
  std::pair<double, bool> variable_size(const std::vector<double>& lengths) {
    skip_values(1);
    double values = 1;
    bool is_record = false;
    for (std::size_t left = count(); left > 0; --left) {
      const std::size_t dimension = count();
      require(dimension < lengths.size());
      is_record = is_record || lengths[dimension] == 0;
      values *= std::max(lengths[dimension], 1.0);
    }
    skip_attributes();
    const double bytes = values * type_bytes();
    skip_bytes(count_bytes_);
    return {bytes, is_record};
  }

  std::ifstream in_;
  const std::filesystem::path& name_;
  double size_;
  int count_bytes_ = 4;
};

}  // namespace

void check_classic_netcdf(const std::filesystem::path& on_disk, const std::filesystem::path& name) {
  ClassicHeader(on_disk, name).check();
}

#ifdef SCREE_NETCDF_LIBRARY

namespace {

std::mutex netcdf_mutex;

const NetcdfFunctions& netcdf_functions(const std::filesystem::path& needed_by) {
  static const NetcdfFunctions functions{{SCREE_NETCDF_LIBRARY, netcdf_package, needed_by}};
  return functions;
}

}  // namespace

NetcdfFile::NetcdfFile(const std::filesystem::path& on_disk, std::filesystem::path name,
                       Access access)
    : lock_(netcdf_mutex),
      functions_(netcdf_functions(name)),
      name_(std::move(name)),
      access_(access) {
  check(access == Access::read ? functions_.nc_open(on_disk.c_str(), NC_NOWRITE, &id_)
                               : functions_.nc_create(on_disk.c_str(), NC_64BIT_OFFSET, &id_));
}

NetcdfFile::~NetcdfFile() {
  if (id_ >= 0) functions_.nc_close(id_);
}

void NetcdfFile::close() { check(functions_.nc_close(std::exchange(id_, -1))); }

void NetcdfFile::check(int status) const {
  if (status == NC_NOERR) return;
  throw InputError(
      {name_.string()},
      fmt::format("{} ({})",
                  access_ == Access::read ? "the file is cut off, corrupt or still open for writing"
                                          : "cannot write it",
                  functions_.nc_strerror(status)));
}

#endif

}  // namespace scree::formats
