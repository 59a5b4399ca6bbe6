#pragma once

#include <string>
#include <vector>

#include "reports/plots/drawing.hpp"
#include "reports/record/results.hpp"

namespace scree::reports {

// What the output folder holds for one study.
struct StudyFiles {
  std::vector<Drawing> plots{};       // those that every study gets
  std::vector<Drawing> figures{};     // those that the suite asks for
  std::vector<std::string> tables{};  // the names of tables/NAME.tex
};

struct ReportFiles {
  std::vector<StudyFiles> studies{};     // one for each study
  std::vector<std::string> published{};  // the name of each published table's LaTeX file
  std::vector<std::string> warnings{};   // from making them
};

// index.html, which has no script and fetches nothing.
std::string html_page(const Results& results, const ReportFiles& files);

// The same for a verification. `plots` has those of each case that was run, in the order of
// run_cases.
std::string verification_page(const Results& results,
                              const std::vector<std::vector<Drawing>>& plots,
                              std::vector<std::string> warnings);

}  // namespace scree::reports
