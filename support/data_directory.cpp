#include "support/data_directory.hpp"

#include <algorithm>
#include <cstdlib>

#include "support/error.hpp"

namespace scree {

namespace fs = std::filesystem;

// The source tree, or the prefix in which find_package found scree: see cmake/data_location.cpp.
extern const char* const linked_data_directory;

namespace {

constexpr const char* catalogue_folder = "cases/catalogue";

bool is_folder(const fs::path& path) {
  std::error_code unreadable;
  return fs::is_directory(path, unreadable);
}

// An installation has the same folders below this one as the source tree.
fs::path data_directory() {
  const char* const chosen = std::getenv("SCREE_DATA_DIR");
  if (chosen != nullptr && *chosen != '\0') return fs::absolute(chosen);
  std::error_code unknown;
  const fs::path program = fs::read_symlink("/proc/self/exe", unknown);
  fs::path installed = (program.parent_path() / SCREE_DATA_FROM_BIN).lexically_normal();
  if (!unknown && is_folder(installed / catalogue_folder)) return installed;
  return linked_data_directory;
}

}  // namespace

fs::path catalogue_directory() { return data_directory() / catalogue_folder; }

fs::path suite_directory() { return data_directory() / "harness/suites"; }

std::vector<std::string> yaml_names(const fs::path& folder) {
  std::error_code unreadable;
  const fs::directory_iterator entries(folder, unreadable);
  if (unreadable) {
    throw InputError("cannot read scree's own files in '" + folder.string() +
                     "': " + unreadable.message() +
                     "; SCREE_DATA_DIR should name an installation's share/scree, or a checkout");
  }
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : entries) {
    if (entry.path().extension() == ".yaml") names.push_back(entry.path().stem().string());
  }
  std::ranges::sort(names);
  return names;
}

fs::path find_yaml(const std::string& kind, const std::string& name_or_path,
                   const fs::path& shipped, const fs::path& relative_to) {
  fs::path path = relative_to / name_or_path;
  std::error_code unreadable;
  const bool exists = fs::exists(path, unreadable);
  if (name_or_path.find_first_of("/.") != std::string::npos) {
    if (exists) return path;
    throw InputError("there is no " + kind + " file '" + path.string() + "'");
  }
  const std::vector<std::string> names = yaml_names(shipped);
  if (std::ranges::binary_search(names, name_or_path)) return shipped / (name_or_path + ".yaml");
  if (exists) return path;
  throw InputError(unknown_name(kind, name_or_path, names));
}

}  // namespace scree
