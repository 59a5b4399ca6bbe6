#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "support/temporary_folder.hpp"

namespace scree::formats {

// The contents of a file or pipe, unpacked if they are in gzip's format. A regular file is read no
// further than is asked for. Every function throws InputError with the file's name.
class DataFile {
 public:
  explicit DataFile(std::filesystem::path path);

  const std::filesystem::path& path() const { return path_; }
  // The first bytes, which tell the binary formats apart.
  std::string_view head() const { return head_; }

  // A reader takes either the bytes or the decoded text.
  std::string take_bytes();
  std::string_view text();

  // For a library that opens files itself: a regular file with these contents, under a name that
  // cannot be taken for a URL or a virtual file.
  std::filesystem::path on_disk();

 private:
  std::filesystem::path path_;
  std::string head_;
  std::optional<std::string> bytes_;  // if they are not those of a regular file
  std::optional<std::string> text_;
  std::unique_ptr<TemporaryFolder> copy_;
};

}  // namespace scree::formats
