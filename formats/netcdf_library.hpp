#pragma once

#include <filesystem>
#include <string_view>

namespace scree::formats {

inline constexpr std::string_view netcdf_package = "libnetcdf-dev";

// The library reads the missing end of a classic file as zeros, and trusts the counts in its
// header. Throws InputError unless the file is as long as its header says.
void check_classic_netcdf(const std::filesystem::path& on_disk, const std::filesystem::path& name);

}  // namespace scree::formats

#ifdef SCREE_NETCDF_LIBRARY

#include <netcdf.h>

#include <mutex>

#include "formats/shared_library.hpp"

namespace scree::formats {

struct NetcdfFunctions {
  SharedLibrary library;
  SCREE_IMPORT(nc_close);
  SCREE_IMPORT(nc_create);
  SCREE_IMPORT(nc_def_dim);
  SCREE_IMPORT(nc_def_var);
  SCREE_IMPORT(nc_enddef);
  SCREE_IMPORT(nc_free_string);
  SCREE_IMPORT(nc_get_att_double);
  SCREE_IMPORT(nc_get_att_string);
  SCREE_IMPORT(nc_get_att_text);
  SCREE_IMPORT(nc_get_vara_double);
  SCREE_IMPORT(nc_inq_att);
  SCREE_IMPORT(nc_inq_attname);
  SCREE_IMPORT(nc_inq_dim);
  SCREE_IMPORT(nc_inq_grpname);
  SCREE_IMPORT(nc_inq_grps);
  SCREE_IMPORT(nc_inq_nvars);
  SCREE_IMPORT(nc_inq_var);
  SCREE_IMPORT(nc_inq_varnatts);
  SCREE_IMPORT(nc_open);
  SCREE_IMPORT(nc_put_att_text);
  SCREE_IMPORT(nc_put_var_double);
  SCREE_IMPORT(nc_strerror);
};

// An open file. The library is not safe for threads, so only one is open at a time.
class NetcdfFile {
 public:
  enum class Access { read, create };

  // Errors are InputError, and speak of the file as `name`.
  NetcdfFile(const std::filesystem::path& on_disk, std::filesystem::path name, Access access);
  NetcdfFile(const NetcdfFile&) = delete;
  NetcdfFile& operator=(const NetcdfFile&) = delete;
  ~NetcdfFile();

  const NetcdfFunctions* operator->() const { return &functions_; }
  int id() const { return id_; }
  void check(int status) const;
  void close();

 private:
  std::scoped_lock<std::mutex> lock_;
  const NetcdfFunctions& functions_;
  std::filesystem::path name_;
  Access access_;
  int id_ = -1;
};

}  // namespace scree::formats

#endif
