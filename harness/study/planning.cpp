#include "harness/study/planning.hpp"

#include <fmt/format.h>

#include "harness/study/provenance.hpp"
#include "support/data_directory.hpp"
#include "support/text.hpp"

namespace scree {

CaseRecord case_record(const PlannedStudy& study) {
  const Case& setup = study.posed->setup();
  return {study.plan.case_name,
          setup.title,
          setup.source,
          setup.exposes,
          setup.json,
          setup.domain,
          setup.reference ? setup.reference->type : "",
          study.posed->quality()};
}

std::string repeat_command(const Job& job) {
  if (job.candidate->arguments.empty()) return "";
  const std::filesystem::path& file = job.study->posed->setup().file;
  const bool is_shipped = file == catalogue_directory() / file.filename();
  std::string command =
      "scree run --case " + shell_quoted((is_shipped ? file.stem() : file).string());
  for (const std::string& word : job.candidate->arguments) command += " " + shell_quoted(word);
  return fmt::format("{} --cells {} --time {} --out scree-repeat", command, to_string(job.cells),
                     fmt::join(job.study->plan.times, ","));
}

Results plan_results(const Suite& suite) {
  Results results{.suite = suite.name,
                  .title = suite.title,
                  .provenance = current_provenance(),
                  .published = suite.published,
                  .warnings = suite.warnings};
  for (const Candidate& candidate : suite.solvers) results.solvers.push_back(candidate.record);
  for (const PlannedStudy& study : suite.studies) {
    results.studies.push_back(study.plan);
    if (find_case(results, study.plan.case_name) == nullptr)
      results.cases.push_back(case_record(study));
  }
  return results;
}

}  // namespace scree
