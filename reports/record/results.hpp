#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cases/geometry.hpp"
#include "cases/reference_quality.hpp"
#include "reports/record/study.hpp"
#include "reports/record/verification.hpp"

// The record of a run of scree: all that judging and reporting need. results.json mirrors it.
//
// Beside each type, visit_fields lists its keys in that file, for both writing and reading. Each
// must be there unless it is optional. A key that is added later goes into visit_added_fields: it
// is left out while it has its type's default, so that older files still open.
namespace scree {

constexpr auto enum_names(ReferenceKind /*any*/) {
  return std::array{"exact", "approximate", "numerical", "none"};
}

void visit_fields(Interval& record, auto&& visit) {
  visit("lower", record.lower);
  visit("upper", record.upper);
}

void visit_fields(Domain& record, auto&& visit) {
  visit("x", record.x);
  visit("y", record.y);
}

void visit_fields(ReferenceQuality& record, auto&& visit) {
  visit("kind", record.kind);
  visit("uncertainty", record.uncertainty);
  visit("note", record.note);
}

struct CaseRecord {
  std::string name{};
  std::string title{};
  std::string source{};
  std::string exposes{};
  std::string definition{};  // JSON
  Domain domain{};
  std::string reference{};
  ReferenceQuality quality{};
};

void visit_fields(CaseRecord& record, auto&& visit) {
  visit("name", record.name);
  visit("title", record.title);
  visit("source", record.source);
  visit("exposes", record.exposes);
  visit("definition", record.definition);
  visit("domain", record.domain);
  visit("reference", record.reference);
  visit("quality", record.quality);
}

struct SolverRecord {
  std::string name{};
  std::string summary{};
  std::map<std::string, std::string> options{};  // every one, set or not
  bool outside = false;
};

void visit_fields(SolverRecord& record, auto&& visit) {
  visit("name", record.name);
  visit("summary", record.summary);
  visit("options", record.options);
  visit("outside", record.outside);
}

// Values from a publication, to stand beside this run's.
struct PublishedColumn {
  std::string label{};
  std::string case_name{};
  std::vector<std::string> solvers{};  // each gives a value and a ratio
  CellCount cells{};
  std::vector<double> values{};  // one for each of the table's times
};

void visit_fields(PublishedColumn& record, auto&& visit) {
  visit("label", record.label);
  visit("case", record.case_name);
  visit("solvers", record.solvers);
  visit("cells", record.cells);
  visit("values", record.values);
}

struct PublishedTable {
  std::string title{};
  std::string source{};
  std::string measure = "E";
  std::vector<double> times{};
  std::vector<PublishedColumn> columns{};
};

void visit_fields(PublishedTable& record, auto&& visit) {
  visit("title", record.title);
  visit("source", record.source);
  visit("measure", record.measure);
  visit("times", record.times);
  visit("columns", record.columns);
}

struct Provenance {
  std::string version{};
  std::string compiler{};
  std::string cpu{};
  std::string simd{};
  std::string date{};
  std::map<std::string, std::string> settings{};  // of the command line
};

void visit_fields(Provenance& record, auto&& visit) {
  visit("version", record.version);
  visit("compiler", record.compiler);
  visit("cpu", record.cpu);
  visit("simd", record.simd);
  visit("date", record.date);
  visit("settings", record.settings);
}

struct Results {
  std::string suite{};
  std::string title{};
  Provenance provenance{};
  std::optional<std::string> shard{};  // "2/8": only a part, so its gates are not yet judged
  std::optional<double> target_error{};
  std::vector<CaseRecord> cases{};
  std::vector<SolverRecord> solvers{};
  std::vector<Study> studies{};
  std::vector<PublishedTable> published{};
  std::vector<Verdict> regressions{};  // against a baseline
  std::vector<std::string> warnings{};
  std::string benchmark_json{};  // Google Benchmark's own, saved as benchmark.json
  std::optional<Verification> verification{};
};

void visit_fields(Results& record, auto&& visit) {
  visit("suite", record.suite);
  visit("title", record.title);
  visit("provenance", record.provenance);
  visit("shard", record.shard);
  visit("target_error", record.target_error);
  visit("cases", record.cases);
  visit("solvers", record.solvers);
  visit("studies", record.studies);
  visit("published", record.published);
  visit("regressions", record.regressions);
  visit("warnings", record.warnings);
}

void visit_added_fields(Results& record, auto&& visit) {
  visit("verification", record.verification);
}

// Null if there is none.
const Run* find_run(const Study& study, const std::string& solver, CellCount cells);
const Sample* find_sample(const std::vector<Sample>& samples, double time);
const Sample* find_sample(const Run& run, double time);  // among samples, then frames
const CaseRecord* find_case(const Results& results, const std::string& name);

std::optional<double> find_measure(const Sample& sample, const std::string& name);
bool is_exact(const Sample& sample);

// "1.98", "exact", "floor" or "-".
std::string to_string(const Order& order);

// Where the parts of a record that was read from a file do not fit each other, if anywhere.
std::optional<std::string> find_inconsistency(const Results& results);

// The number of failed verdicts, regressions among them.
std::size_t count_failures(const Results& results);

}  // namespace scree
