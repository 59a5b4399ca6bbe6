#include "harness/study/unfinished.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "reports/output_folder.hpp"
#include "reports/results_json.hpp"
#include "support/error.hpp"
#include "support/interrupt.hpp"
#include "support/text_file.hpp"

namespace scree {
namespace {

namespace fs = std::filesystem;

constexpr const char* unfinished_file = "interrupted.json";
constexpr const char* unfinished_warning =
    "the run was interrupted, so some results may be missing";

bool holds_unfinished_results(const fs::path& file) {
  try {
    return std::ranges::count(read_results(file).warnings, unfinished_warning) > 0;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

fs::path keep_unfinished(Results results, const fs::path& folder) {
  results.warnings.emplace_back(unfinished_warning);
  if (!fs::exists(folder / "results.json")) {
    try {
      write_output_folder(results, folder);
      return folder / "results.json";
    } catch (const Interrupted&) {  // once more: there is no time to draw
      fs::create_directories(folder);
    }
  }
  fs::path file = folder / unfinished_file;
  fs::path draft = folder / fmt::format("interrupted-{}.json", getpid());
  write_text_file(draft, results_json(results));
  if (fs::exists(fs::symlink_status(file)) && !holds_unfinished_results(file)) return draft;
  fs::rename(draft, file);
  return file;
}

std::vector<Results> read_earlier_results(const fs::path& folder) {
  std::vector<Results> earlier;
  if (holds_unfinished_results(folder / unfinished_file))
    earlier.push_back(read_results(folder / unfinished_file));
  if (fs::exists(folder / "results.json")) earlier.push_back(read_results(folder));
  return earlier;
}

void discard_unfinished(const fs::path& folder) {
  if (holds_unfinished_results(folder / unfinished_file)) fs::remove(folder / unfinished_file);
}

}  // namespace scree
