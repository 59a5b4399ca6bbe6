#include "reports/manifest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <fstream>
#include <sstream>

#include "support/error.hpp"

namespace scree::reports {
namespace {

constexpr std::string_view manifest_heading =
    "# The files that scree wrote here. It replaces or removes no others.";

std::string checksum(const std::string& bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return fmt::format("{:08x}-{}", crc.checksum(), bytes.size());
}

// A damaged manifest must not lead out of the folder.
bool stays_inside(const std::filesystem::path& name) {
  return !name.empty() && name.is_relative() &&
         std::none_of(name.begin(), name.end(),
                      [](const auto& part) { return part.native().starts_with('.'); });
}

}  // namespace

std::optional<std::string> file_bytes(const std::filesystem::path& path) {
  std::error_code error;
  if (!is_regular_file(symlink_status(path, error))) return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  if (!file) return std::nullopt;
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return std::move(bytes).str();
}

void refuse_foreign_file(const std::filesystem::path& path) {
  throw InputError(fmt::format(
      "{}: scree has no record of writing this, and will not replace it; move it, or choose "
      "another folder with --out",
      path.string()));
}

Manifest read_manifest(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / manifest_name;
  std::error_code error;
  if (!exists(symlink_status(path, error))) return {};
  std::istringstream lines(file_bytes(path).value_or(""));
  std::string line;
  if (!std::getline(lines, line) || !line.starts_with(manifest_heading)) refuse_foreign_file(path);
  Manifest manifest;
  for (std::string sum, name; lines >> sum >> name;) {
    if (stays_inside(name)) manifest.emplace(name, sum);
  }
  return manifest;
}

std::string manifest_text(const Manifest& manifest) {
  std::string text = fmt::format("{}\n", manifest_heading);
  for (const auto& [name, sum] : manifest) text += fmt::format("{} {}\n", sum, name);
  return text;
}

Manifest manifest_of(const std::filesystem::path& folder) {
  Manifest manifest;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.is_directory()) continue;
    const std::optional<std::string> bytes = file_bytes(entry.path());
    if (!bytes) throw InputError(entry.path().string() + ": cannot be read back");
    manifest.emplace(entry.path().lexically_relative(folder).string(), checksum(*bytes));
  }
  return manifest;
}

bool is_unchanged(const Manifest& manifest, const std::filesystem::path& folder,
                  const std::string& name) {
  const std::optional<std::string> bytes = file_bytes(folder / name);
  if (!bytes) return false;
  const std::string sum = checksum(*bytes);
  const auto [first, last] = manifest.equal_range(name);
  return std::any_of(first, last, [&sum](const auto& entry) { return entry.second == sum; });
}

}  // namespace scree::reports
