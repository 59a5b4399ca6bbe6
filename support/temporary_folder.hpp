#pragma once

#include <filesystem>

namespace scree {

// A fresh folder below $TMPDIR, which goes with this object unless it is kept.
class TemporaryFolder {
 public:
  // Throws std::system_error.
  explicit TemporaryFolder(bool keep = false);
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  bool keep_;
};

// What the paths of this process's folders begin with, and no other's. Kept folders differ.
std::filesystem::path scratch_prefix();

// Removes the folders that a process with that prefix left when it was killed.
void remove_scratch_folders(const std::filesystem::path& prefix);

}  // namespace scree
