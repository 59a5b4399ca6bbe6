#include "harness/suites/case_choice.hpp"

#include <fnmatch.h>

#include <algorithm>

#include "cases/case_parser.hpp"

namespace scree {

bool names_case(const std::string& word, const std::string& name,
                const std::filesystem::path& file) {
  std::error_code absent;
  return word == name || fnmatch(word.c_str(), name.c_str(), 0) == 0 ||
         std::filesystem::equivalent(word, file, absent);
}

std::vector<std::string> chosen_cases(const Selection& selection,
                                      const std::vector<std::string>& otherwise) {
  std::vector<std::string> known = catalogue_names();
  const auto matches_of = [&](const std::string& word) {
    std::vector<std::string> matches = known;
    std::erase_if(matches, [&](const std::string& name) { return !names_case(word, name, name); });
    if (matches.empty()) throw InputError(unknown_name("case", word, known));
    return matches;
  };
  std::vector<std::string> chosen =
      selection.cases.empty() ? otherwise : std::vector<std::string>{};
  for (const std::string& word : selection.cases) {
    std::error_code absent;
    const bool is_glob =
        word.find_first_of("*?[") != std::string::npos && !std::filesystem::exists(word, absent);
    for (const std::string& name : is_glob ? matches_of(word) : std::vector{word}) {
      if (std::ranges::count(chosen, name) == 0) chosen.push_back(name);
    }
  }
  known.insert(known.end(), chosen.begin(), chosen.end());
  for (const std::string& word : selection.skipped) {
    for (const std::string& name : matches_of(word)) std::erase(chosen, name);
  }
  if (chosen.empty()) throw InputError("--skip leaves no case");
  return chosen;
}

}  // namespace scree
