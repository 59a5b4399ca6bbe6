#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "support/own_files.hpp"

namespace scree::reports {

// A new set of files for a folder. They gather in a hidden folder inside it, so that it may be the
// working folder or a mount point, and take the place of the last set all together or not at all.
// The manifest tells the files of the last set from anyone else's. Errors are InputError.
class StagedFolder {
 public:
  // Makes the folder if need be, and waits for any other writer to finish with it.
  explicit StagedFolder(std::filesystem::path folder);
  StagedFolder(const StagedFolder&) = delete;
  StagedFolder& operator=(const StagedFolder&) = delete;
  ~StagedFolder();

  // Where the new files gather. Other programs may add to them.
  std::filesystem::path staging() const { return hidden_ / "new"; }
  void write(const std::filesystem::path& name, std::string_view bytes) const;

  // The names, in lower case and without extension, that others' files have in a subfolder.
  std::set<std::string> foreign_stems(const std::string& subfolder) const;

  // Swaps the sets. A file of the last set that has been edited is kept, with a warning.
  std::vector<std::string> commit();

 private:
  std::filesystem::path folder_;
  FolderLock lock_;
  std::filesystem::path hidden_;
};

// Throws unless the folder could take these files and subfolders. Leaves nothing behind.
void check_can_stage(const std::filesystem::path& folder, const std::vector<std::string>& files,
                     const std::vector<std::string>& subfolders);

}  // namespace scree::reports
