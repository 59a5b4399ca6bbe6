#include "reports/writers/junit.hpp"

#include <fmt/core.h>

#include <set>

#include "reports/content/findings.hpp"
#include "reports/escape.hpp"

namespace scree::reports {
namespace {

struct TestCounts {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t skipped = 0;

  void add(Outcome outcome) {
    ++tests;
    if (outcome == Outcome::failed) ++failures;
    if (outcome == Outcome::expected_failure || outcome == Outcome::not_applicable) ++skipped;
  }

  std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="0" skipped="{}")", tests, failures,
                       skipped);
  }
};

// GitLab keeps only the first of the tests that share a class and a name.
class TestNames {
 public:
  std::string claim(const Study& study, const Verdict& verdict) {
    std::string wanted = verdict.solver + (verdict.solver.empty() ? "" : ": ") + verdict.gate;
    if (!verdict.subject.empty()) wanted += ", " + verdict.subject;
    std::string name = wanted;
    for (int copy = 2; !taken_.emplace(one_line(study.name), one_line(name)).second; ++copy)
      name = fmt::format("{} ({})", wanted, copy);
    return name;
  }

 private:
  std::set<std::pair<std::string, std::string>> taken_;
};

std::string attribute(const std::string& text) { return xml_text(one_line(text)); }

std::string failure_details(const Study& study, const Verdict& verdict) {
  std::string details = describe(verdict);
  if (!verdict.hint.empty()) details += "\nHint: " + verdict.hint;
  for (const Run& run : study.runs) {
    if (run.solver != verdict.solver || run.status != RunStatus::failed) continue;
    return fmt::format("{}\n{}\n{}", details, run.command, run.log);
  }
  return details;
}

std::string test_case(const Study& study, const Verdict& verdict, const std::string& name) {
  const std::string opening = fmt::format(R"(    <testcase classname="{}" name="{}" time="0")",
                                          attribute(study.name), attribute(name));
  if (verdict.outcome == Outcome::passed) return opening + "/>\n";
  const std::string reason =
      verdict.outcome == Outcome::failed
          ? fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", attribute(verdict.gate),
                        attribute(describe(verdict)), xml_text(failure_details(study, verdict)))
          : fmt::format(R"(<skipped message="{}: {}"/>)", outcome_finding(verdict.outcome).word,
                        attribute(verdict.message));
  return fmt::format("{}>\n      {}\n    </testcase>\n", opening, reason);
}

std::string test_suite(const Study& study, TestCounts& total, TestNames& names) {
  if (study.verdicts.empty()) return "";
  TestCounts counts;
  std::string cases;
  for (const Verdict& verdict : study.verdicts) {
    counts.add(verdict.outcome);
    total.add(verdict.outcome);
    cases += test_case(study, verdict, names.claim(study, verdict));
  }
  return fmt::format("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n", attribute(study.name),
                     counts.attributes(), cases);
}

}  // namespace

std::string junit_xml(const Results& results) {
  TestCounts total;
  TestNames names;
  std::string suites;
  for (const Study& study : results.studies) suites += test_suite(study, total, names);
  suites += test_suite({.name = "baseline", .verdicts = results.regressions}, total, names);
  if (results.shard) {
    // So that no one takes an empty list of tests for a pass.
    const Verdict pending{.gate = "gates",
                          .outcome = Outcome::not_applicable,
                          .message = "the gates of a shard are not yet judged"};
    suites += test_suite({.name = "shard " + *results.shard, .verdicts = {pending}}, total, names);
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\" {}>\n{}</testsuites>\n",
      attribute(report_title(results)), total.attributes(), suites);
}

}  // namespace scree::reports
