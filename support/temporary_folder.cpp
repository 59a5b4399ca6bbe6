#include "support/temporary_folder.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdlib>
#include <random>
#include <string>
#include <system_error>

namespace scree {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view scratch_stem = "scree-";
constexpr std::string_view scratch_suffix = "XXXXXX";

fs::path scratch_root() {
  const char* const folder = std::getenv("TMPDIR");
  return fs::absolute(folder != nullptr && *folder != '\0' ? folder : "/tmp");
}

}  // namespace

TemporaryFolder::TemporaryFolder(bool keep) : keep_(keep) {
  std::string pattern = keep ? scratch_root() / scratch_stem : scratch_prefix();
  pattern += scratch_suffix;
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(), "cannot make " + pattern);
  }
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  if (std::error_code ignored; !keep_) fs::remove_all(path_, ignored);
}

fs::path scratch_prefix() {
  static const std::string name = fmt::format("{}{:08x}-", scratch_stem, std::random_device()());
  return scratch_root() / name;
}

void remove_scratch_folders(const fs::path& prefix) {
  const std::string start = prefix.filename();
  const std::string ours = scratch_prefix().filename();
  if (start == ours || start.size() != ours.size() || !start.starts_with(scratch_stem)) return;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(prefix.parent_path(), ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(start) && name.size() == start.size() + scratch_suffix.size())
      fs::remove_all(entry.path(), ignored);
  }
}

}  // namespace scree
