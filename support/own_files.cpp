#include "support/own_files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <fstream>
#include <iomanip>
#include <sstream>

#include "support/error.hpp"
#include "support/text_file.hpp"

namespace scree {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view manifest_heading =
    "# The files that scree wrote here. It replaces or removes no others.";

// Apart from a report's manifest, since a new report removes all that the last one listed.
constexpr const char* hidden_manifest = ".scree-files";

fs::path folder_of(const fs::path& file) {
  return file.has_parent_path() ? file.parent_path() : ".";
}

// Such as /dev/stdout, where nothing can be lost.
bool is_stream(const fs::path& path) {
  std::error_code absent;
  return is_character_file(path, absent) || is_fifo(path, absent);
}

// A file that takes another's place in one step, or else goes away.
class Draft {
 public:
  explicit Draft(fs::path target)
      : target_(std::move(target)),
        path_(folder_of(target_) /
              fmt::format(".scree-draft-{}-{}", getpid(), target_.filename().string())) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    std::error_code gone;
    fs::remove(path_, gone);
  }

  const fs::path& path() const { return path_; }

  void install() const {
    std::error_code error;
    fs::rename(path_, target_, error);
    if (error) throw InputError({target_.string()}, "cannot write it: " + error.message());
  }

 private:
  fs::path target_;
  fs::path path_;
};

void save_manifest(const Manifest& manifest, const fs::path& file) {
  const Draft draft(file);
  write_text_file(draft.path(), manifest_text(manifest));
  draft.install();
}

}  // namespace

void check_own_file(const fs::path& path) {
  if (is_stream(path)) return;
  const fs::path folder = folder_of(path);
  if (access(folder.c_str(), W_OK | X_OK) != 0) {
    throw InputError({path.string()}, "cannot write it: " + std::generic_category().message(errno));
  }
  if (is_taken(path) &&
      !is_unchanged(read_manifest(folder / hidden_manifest), folder, path.filename())) {
    refuse_foreign_file(path);
  }
}

void write_own_file(const fs::path& path, std::string_view bytes) {
  make_own_file(path, [bytes](const fs::path& draft) { write_text_file(draft, bytes); });
}

void make_own_file(const fs::path& path, const std::function<void(const fs::path&)>& write) {
  if (is_stream(path)) return write(path);
  const fs::path folder = folder_of(path);
  const FolderLock lock(folder);
  check_own_file(path);
  const Draft draft(path);
  write(draft.path());
  const std::optional<std::string> bytes = file_bytes(draft.path());
  if (!bytes) throw InputError({path.string()}, "cannot be read back");

  // The manifest comes first and knows both versions, so that a kill leaves no stranger.
  Manifest manifest = read_manifest(folder / hidden_manifest);
  const std::string name = path.filename();
  manifest.erase(name);
  if (const std::optional<std::string> last = file_bytes(path))
    manifest.emplace(name, checksum(*last));
  manifest.emplace(name, checksum(*bytes));
  save_manifest(manifest, folder / hidden_manifest);
  draft.install();
}

void remove_own_file(const fs::path& path) {
  if (!is_taken(path)) return;
  const fs::path folder = folder_of(path);
  const FolderLock lock(folder);
  Manifest manifest = read_manifest(folder / hidden_manifest);
  if (!is_unchanged(manifest, folder, path.filename())) return;
  fs::remove(path);
  manifest.erase(path.filename());
  if (!manifest.empty()) return save_manifest(manifest, folder / hidden_manifest);
  fs::remove(folder / hidden_manifest);
}

Manifest read_manifest(const fs::path& file) {
  if (!is_taken(file)) return {};
  std::istringstream lines(file_bytes(file).value_or(""));
  std::string line;
  if (!std::getline(lines, line) || !line.starts_with(manifest_heading)) refuse_foreign_file(file);
  Manifest manifest;
  for (std::string sum, name; lines >> sum >> std::quoted(name);) manifest.emplace(name, sum);
  return manifest;
}

std::string manifest_text(const Manifest& manifest) {
  std::ostringstream text;
  text << manifest_heading << '\n';
  for (const auto& [name, sum] : manifest) {
    if (name.find_first_of(" \t\n\v\f\r\"") == std::string::npos) {
      text << sum << ' ' << name << '\n';
    } else {
      text << sum << ' ' << std::quoted(name) << '\n';
    }
  }
  return std::move(text).str();
}

Manifest manifest_of(const fs::path& folder) {
  Manifest manifest;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (entry.is_directory()) continue;
    const std::optional<std::string> bytes = file_bytes(entry.path());
    if (!bytes) throw InputError({entry.path().string()}, "cannot be read back");
    manifest.emplace(entry.path().lexically_relative(folder).string(), checksum(*bytes));
  }
  return manifest;
}

bool is_unchanged(const Manifest& manifest, const fs::path& folder, const std::string& name) {
  const auto [first, last] = manifest.equal_range(name);
  const std::optional<std::string> bytes = first == last ? std::nullopt : file_bytes(folder / name);
  if (!bytes) return false;
  const std::string sum = checksum(*bytes);
  return std::any_of(first, last, [&sum](const auto& entry) { return entry.second == sum; });
}

void refuse_foreign_file(const fs::path& path) {
  throw InputError({path.string()},
                   "scree has no record of writing this, and will not replace it; move it, or "
                   "choose another place with --out");
}

bool is_taken(const fs::path& path) {
  std::error_code ignored;
  return exists(symlink_status(path, ignored));
}

std::optional<std::string> file_bytes(const fs::path& path) {
  std::error_code error;
  if (!is_regular_file(symlink_status(path, error))) return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  if (!file) return std::nullopt;
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return std::move(bytes).str();
}

std::string checksum(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return fmt::format("{:08x}-{}", crc.checksum(), bytes.size());
}

FolderLock::FolderLock(const fs::path& folder)
    : folder_(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)),
      is_held_(flock(folder_.get(), LOCK_EX) == 0) {}

}  // namespace scree
