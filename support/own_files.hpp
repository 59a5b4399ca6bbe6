#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "support/descriptor.hpp"

// Did scree write this file? It did if a manifest in the folder lists it, with the checksum that it
// still has. scree replaces or removes no other file. All errors are InputError.
namespace scree {

// Throws now, before any work is done, if write_own_file would refuse the path.
void check_own_file(const std::filesystem::path& path);

// Writes the file whole or not at all, and lists it in the hidden manifest of its folder.
void write_own_file(const std::filesystem::path& path, std::string_view bytes);

// The same, for a library that wants a file name: `write` makes the file at the path it is given.
void make_own_file(const std::filesystem::path& path,
                   const std::function<void(const std::filesystem::path& draft)>& write);

// Leaves any other file alone.
void remove_own_file(const std::filesystem::path& path);

// Relative name, and checksum. While one file takes the place of another, its name has both sums.
using Manifest = std::multimap<std::string, std::string>;

// Empty if there is none. Throws if the file is not a manifest.
Manifest read_manifest(const std::filesystem::path& file);
std::string manifest_text(const Manifest& manifest);

// Of every file below the folder.
Manifest manifest_of(const std::filesystem::path& folder);

// Whether the file is there, just as scree wrote it.
bool is_unchanged(const Manifest& manifest, const std::filesystem::path& folder,
                  const std::string& name);

// Tells the user to move a file that is in the way.
[[noreturn]] void refuse_foreign_file(const std::filesystem::path& path);

// Whether anything has that name, if only a broken link.
bool is_taken(const std::filesystem::path& path);

// Empty unless it is a regular file, and no link, that can be read.
std::optional<std::string> file_bytes(const std::filesystem::path& path);

std::string checksum(std::string_view bytes);

// Waits for other writers, and keeps them out of a folder while it lives.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);

  // False on the network file systems that have no locks.
  bool is_held() const { return is_held_; }

 private:
  Descriptor folder_;
  bool is_held_;
};

}  // namespace scree
