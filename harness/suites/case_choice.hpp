#pragma once

#include <string>
#include <vector>

#include "harness/suites/selection.hpp"

namespace scree {

// Whether a word of --case or --skip names this case: by a glob, or as the path of its file.
bool names_case(const std::string& word, const std::string& name,
                const std::filesystem::path& file = {});

// The selection's cases as names and paths, with its globs matched against the catalogue and
// without those that it skips. `otherwise` if it names none. Throws InputError for a word that
// matches nothing, or if no case is left.
std::vector<std::string> chosen_cases(const Selection& selection,
                                      const std::vector<std::string>& otherwise);

}  // namespace scree
