#include "reports/staged_folder.hpp"

#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "support/error.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"

namespace scree::reports {
namespace {

namespace fs = std::filesystem;

constexpr const char* manifest_name = "scree-files.txt";
constexpr std::string_view staging_prefix = ".scree-staging-";
constexpr std::string_view staging_suffix = "XXXXXX";

[[noreturn]] void refuse_folder(const fs::path& folder, int error) {
  throw InputError(fmt::format("{}: cannot write the report there: {}", folder.string(),
                               std::generic_category().message(error)));
}

// A damaged manifest must not lead out of the folder, nor to hidden files.
Manifest report_manifest(const fs::path& folder) {
  Manifest manifest = read_manifest(folder / manifest_name);
  std::erase_if(manifest, [](const auto& entry) {
    const fs::path name = entry.first;
    return name.empty() || name.is_absolute() ||
           std::any_of(name.begin(), name.end(),
                       [](const fs::path& part) { return part.native().starts_with('.'); });
  });
  return manifest;
}

fs::path made_folder(fs::path folder) {
  std::error_code error;
  create_directories(folder, error);
  if (error) refuse_folder(folder, error.value());
  return folder;
}

// `folder` is what the user named; it is `parent`, or is yet to be made inside it.
fs::path make_hidden_folder(const fs::path& parent, const fs::path& folder) {
  std::string pattern = parent / fmt::format("{}{}", staging_prefix, staging_suffix);
  if (mkdtemp(pattern.data()) == nullptr) refuse_folder(folder, errno);
  return pattern;
}

// What writers left when they were killed.
void remove_abandoned_staging(const fs::path& folder) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    if (name.starts_with(staging_prefix) &&
        name.size() == staging_prefix.size() + staging_suffix.size() &&
        is_directory(entry.symlink_status(ignored))) {
      fs::remove_all(entry.path(), ignored);
    }
  }
}

struct Rename {
  fs::path from;
  fs::path to;
};

struct SwapStep {
  Rename forward;
  Rename undo;
};

// Takes every step, or undoes those taken and returns the error. Safe after fork().
int take_steps(const std::vector<SwapStep>& steps) {
  const auto apply = [](const Rename& move) {
    return std::rename(move.from.c_str(), move.to.c_str()) == 0;
  };
  for (std::size_t taken = 0; taken < steps.size(); ++taken) {
    if (apply(steps[taken].forward)) continue;
    const int error = errno;
    while (taken > 0) apply(steps[--taken].undo);
    return error;
  }
  return 0;
}

// No system call renames many files at once. So a child in a session of its own does it, and ends
// its few milliseconds of work even if scree, or its whole process group, is killed meanwhile.
int take_steps_detached(const std::vector<SwapStep>& steps) {
  const pid_t child = fork();
  if (child < 0) return take_steps(steps);
  if (child == 0) {
    sigset_t signals;
    sigfillset(&signals);
    sigprocmask(SIG_BLOCK, &signals, nullptr);
    setsid();
    _exit(take_steps(steps));
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  // The last step tells, even where the program ignores SIGCHLD and so gets no status.
  if (!is_taken(steps.back().forward.from)) return 0;
  return WIFEXITED(status) && WEXITSTATUS(status) != 0 ? WEXITSTATUS(status) : EINTR;
}

class SwapPlan {
 public:
  explicit SwapPlan(fs::path backups) : backups_(std::move(backups)) {}

  void move(const fs::path& from, const fs::path& to) {
    steps_.push_back({{from, to}, {to, from}});
  }

  void remove(const fs::path& file) { move(file, next_backup()); }

  // At every moment the name holds one whole file or the other.
  void replace(const fs::path& staged, const fs::path& file) {
    const fs::path backup = next_backup();
    std::error_code no_links;
    create_hard_link(file, backup, no_links);
    if (no_links) copy_file(file, backup);
    steps_.push_back({{staged, file}, {backup, file}});
  }

  const std::vector<SwapStep>& steps() const { return steps_; }

 private:
  fs::path next_backup() const { return backups_ / std::to_string(steps_.size()); }

  fs::path backups_;
  std::vector<SwapStep> steps_;
};

fs::path name_for_edited(const fs::path& file) {
  for (int copy = 1;; ++copy) {
    fs::path name = file;
    name.replace_extension(fmt::format("edited-{}{}", copy, file.extension().string()));
    if (!is_taken(name)) return name;
  }
}

}  // namespace

StagedFolder::StagedFolder(fs::path folder)
    : folder_(made_folder(std::move(folder))), lock_(folder_) {
  // Without a lock, another writer's staging may be in use.
  if (lock_.is_held()) remove_abandoned_staging(folder_);
  hidden_ = make_hidden_folder(folder_, folder_);
}

StagedFolder::~StagedFolder() {
  std::error_code ignored;
  fs::remove_all(hidden_, ignored);
}

void StagedFolder::write(const fs::path& name, std::string_view bytes) const {
  const fs::path file = staging() / name;
  std::error_code error;
  create_directories(file.parent_path(), error);
  if (error) refuse_folder(folder_, error.value());
  write_text_file(file, bytes);
}

std::set<std::string> StagedFolder::foreign_stems(const std::string& subfolder) const {
  const Manifest manifest = report_manifest(folder_);
  std::set<std::string> stems;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / subfolder, absent)) {
    if (manifest.contains(fs::path(subfolder) / entry.path().filename())) continue;
    stems.insert(lower_case(entry.path().stem().string()));
  }
  return stems;
}

std::vector<std::string> StagedFolder::commit() try {
  const Manifest previous = report_manifest(folder_);
  const Manifest next = manifest_of(staging());
  Manifest both = previous;
  both.insert(next.begin(), next.end());
  write_text_file(hidden_ / "both", manifest_text(both));
  write_text_file(hidden_ / "next", manifest_text(next));

  // Whatever stops the swap, the manifest in the folder knows every file of scree's.
  SwapPlan plan(hidden_);
  const fs::path manifest = folder_ / manifest_name;
  if (is_taken(manifest)) {
    plan.replace(hidden_ / "both", manifest);
  } else {
    plan.move(hidden_ / "both", manifest);
  }
  std::vector<std::string> warnings;
  for (const auto& [name, sum] : next) {
    const fs::path file = folder_ / name;
    create_directories(file.parent_path());
    if (is_unchanged(previous, folder_, name)) {
      plan.replace(staging() / name, file);
      continue;
    }
    if (is_taken(file)) {
      if (!previous.contains(name)) refuse_foreign_file(file);
      const fs::path kept = name_for_edited(file);
      plan.move(file, kept);
      warnings.push_back(fmt::format("{} was changed after scree wrote it, and is kept as {}",
                                     file.string(), kept.filename().string()));
    }
    plan.move(staging() / name, file);
  }
  for (auto old = previous.begin(); old != previous.end(); old = previous.upper_bound(old->first)) {
    if (!next.contains(old->first) && is_unchanged(previous, folder_, old->first)) {
      plan.remove(folder_ / old->first);
    }
  }
  plan.move(hidden_ / "next", manifest);

  if (const int error = take_steps_detached(plan.steps())) refuse_folder(folder_, error);
  return warnings;
} catch (const fs::filesystem_error& error) {
  refuse_folder(folder_, error.code().value());
}

void check_can_stage(const fs::path& folder, const std::vector<std::string>& files,
                     const std::vector<std::string>& subfolders) {
  if (folder.empty()) throw InputError("the name of the output folder is empty");
  fs::path nearest = folder;
  while (!nearest.empty() && !is_taken(nearest) && nearest != nearest.parent_path()) {
    nearest = nearest.parent_path();
  }
  rmdir(make_hidden_folder(nearest, folder).c_str());

  const Manifest manifest = report_manifest(folder);
  for (const std::string& name : files) {
    if (is_taken(folder / name) && !manifest.contains(name)) refuse_foreign_file(folder / name);
  }
  for (const std::string& name : subfolders) {
    const fs::path subfolder = folder / name;
    if (!is_taken(subfolder)) continue;
    std::error_code ignored;
    if (!is_directory(subfolder, ignored)) refuse_foreign_file(subfolder);
    if (access(subfolder.c_str(), W_OK | X_OK) != 0) refuse_folder(subfolder, errno);
  }
}

}  // namespace scree::reports
