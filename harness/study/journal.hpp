#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/descriptor.hpp"

namespace scree {

// The finished work of a job, in a hidden file of its output folder. Each record is on disk before
// `append` returns, so that a later job can go on from it however this one ends.
// Safe to share among threads.
class Journal {
 public:
  // Makes the folder, and removes the scratch folders that stopped jobs left behind. With `resume`
  // it takes up their records. Throws InputError if it cannot write there.
  Journal(const std::filesystem::path& folder, bool resume);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  // The last text that an earlier job appended under this key and this fingerprint of its inputs.
  std::optional<std::string> find(const std::string& key, const std::string& fingerprint) const;

  // A record that a full disk or a crash cuts short is passed over later, and is no error now.
  void append(const std::string& key, const std::string& fingerprint, const std::string& text);

  // Once the report is written: removes this journal and those of the stopped jobs.
  void discard();

 private:
  void take_up(const std::filesystem::path& file, bool resume);
  bool write_durably(std::string_view bytes);

  std::map<std::pair<std::string, std::string>, std::string> earlier_;
  std::vector<std::filesystem::path> abandoned_;
  std::filesystem::path path_;
  Descriptor file_;
  std::mutex writing_;
  bool made_folder_ = false;
  bool has_records_ = false;
};

}  // namespace scree
