// Each job has a journal of its own, and holds a lock on it for as long as it lives. The file is a
// heading, then lines of a checksum and a JSON list: first [scratch prefix], and then
// [key, fingerprint, text] for each record.

#include "harness/study/journal.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <random>
#include <sstream>

#include "support/error.hpp"
#include "support/own_files.hpp"
#include "support/temporary_folder.hpp"

namespace scree {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view journal_prefix = ".scree-journal-";
constexpr std::string_view journal_heading = "# The finished runs of a job, for scree's --resume.";

// It starts with a line feed, which parts it from a line that was cut short.
std::string journal_line(const std::vector<std::string>& fields) {
  const std::string json =
      nlohmann::json(fields).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  return fmt::format("\n{} {}", checksum(json), json);
}

// None if the line is damaged.
std::vector<std::string> journal_fields(std::string_view line) try {
  const std::string_view json = line.substr(line.find(' ') + 1);
  if (!line.starts_with(checksum(json) + " ")) return {};
  return nlohmann::json::parse(json).get<std::vector<std::string>>();
} catch (const nlohmann::json::exception&) {
  return {};
}

// Where there are no locks, a journal is taken to be abandoned.
bool is_in_use(const fs::path& journal) {
  const Descriptor file(open(journal.c_str(), O_RDONLY | O_CLOEXEC));
  return flock(file.get(), LOCK_SH | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

// Oldest first.
std::vector<fs::path> journals_in(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (entry.path().filename().native().starts_with(journal_prefix)) files.push_back(entry.path());
  }
  std::ranges::sort(files, {},
                    [&](const fs::path& file) { return last_write_time(file, ignored); });
  return files;
}

}  // namespace

Journal::Journal(const fs::path& folder, bool resume)
    : path_(folder / fmt::format("{}{:08x}", journal_prefix, std::random_device()())) {
  std::error_code reported_by_open;
  made_folder_ = create_directories(folder, reported_by_open);
  for (const fs::path& file : journals_in(folder)) take_up(file, resume);

  file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file_.get() >= 0) flock(file_.get(), LOCK_EX);
  if (file_.get() < 0 ||
      !write_durably(std::string(journal_heading) + journal_line({scratch_prefix()}))) {
    const std::string cause = std::generic_category().message(errno);
    if (file_.get() >= 0) unlink(path_.c_str());
    throw InputError({folder.string()}, "cannot write the report there: " + cause);
  }
  fsync(Descriptor(open(folder.c_str(), O_RDONLY | O_CLOEXEC)).get());  // the new name, too
}

Journal::~Journal() {
  if (has_records_) return;
  unlink(path_.c_str());
  if (made_folder_) rmdir(path_.parent_path().c_str());  // if nothing else has come into it
}

void Journal::take_up(const fs::path& file, bool resume) {
  std::istringstream lines(file_bytes(file).value_or(""));
  std::string line;
  if (!std::getline(lines, line) || line != journal_heading) return;
  const bool is_abandoned = !is_in_use(file);
  if (is_abandoned) abandoned_.push_back(file);
  while (std::getline(lines, line)) {
    std::vector<std::string> fields = journal_fields(line);
    if (fields.size() == 1 && is_abandoned) remove_scratch_folders(fields[0]);
    if (!resume) return;
    if (fields.size() == 3) earlier_[{fields[0], fields[1]}] = std::move(fields[2]);
  }
}

std::optional<std::string> Journal::find(const std::string& key,
                                         const std::string& fingerprint) const {
  const auto record = earlier_.find({key, fingerprint});
  return record == earlier_.end() ? std::nullopt : std::optional(record->second);
}

void Journal::append(const std::string& key, const std::string& fingerprint,
                     const std::string& text) {
  const std::string line = journal_line({key, fingerprint, text});
  const std::scoped_lock lock(writing_);
  has_records_ = true;
  write_durably(line);
}

bool Journal::write_durably(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(file_.get(), bytes.data(), bytes.size());
    if (written <= 0) return false;
    bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  fdatasync(file_.get());
  return true;
}

void Journal::discard() {
  for (const fs::path& file : std::exchange(abandoned_, {})) unlink(file.c_str());
  unlink(path_.c_str());
}

}  // namespace scree
