#include "harness/study/merging.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>

#include "harness/judging/judge.hpp"
#include "harness/study/fingerprint.hpp"
#include "harness/suites/unused_name.hpp"
#include "harness/verify/shards.hpp"
#include "support/error.hpp"

namespace scree {
namespace {

template <class Item>
void append_new(std::vector<Item>& items, const std::vector<Item>& more) {
  for (const Item& item : more) {
    if (std::ranges::count(items, item) == 0) items.push_back(item);
  }
}

std::string joined_benchmarks(const std::string& first, const std::string& second) {
  auto joined = nlohmann::ordered_json::parse(first, nullptr, false);
  const auto more = nlohmann::ordered_json::parse(second, nullptr, false);
  const auto has_list = [](const auto& json) {
    return json.contains("benchmarks") && json["benchmarks"].is_array();
  };
  if (!has_list(joined)) return second;
  if (!has_list(more) || first == second) return first;
  for (const auto& entry : more["benchmarks"]) joined["benchmarks"].push_back(entry);
  return joined.dump(2) + "\n";
}

// Two parts of one study may differ in their solvers or in their grids, but not in both.
bool are_parts_of_one(const Study& a, const Study& b) {
  const auto same_gate = [](const Gate& x, const Gate& y) {
    return x.name == y.name && x.limit == y.limit;
  };
  return a.name == b.name && a.case_name == b.case_name && a.times == b.times &&
         a.time_ratio_to == b.time_ratio_to && std::ranges::equal(a.gates, b.gates, same_gate) &&
         (a.cells == b.cells || a.solvers == b.solvers);
}

// The "8" of shard "2/8"; empty for whole results.
std::string split_of(const ResultsPart& part) {
  const std::string shard = part.results.shard.value_or("");
  return shard.substr(shard.find('/') + 1);
}

bool share_a_study(const Results& a, const Results& b) {
  return std::ranges::any_of(a.studies, [&](const Study& study) {
    return std::ranges::count(b.studies, study.name, &Study::name) > 0;
  });
}

// The split that counts is the latest, or of two as late the one with fewer shards.
void refuse_other_splits(const std::vector<ResultsPart>& parts) {
  for (const ResultsPart& stale : parts) {
    for (const ResultsPart& fresh : parts) {
      const std::string ours = split_of(fresh);
      const std::string theirs = split_of(stale);
      if (ours.empty() || theirs.empty() || ours == theirs) continue;
      const bool is_later = std::tuple(fresh.results.provenance.date, theirs.size(), theirs) >
                            std::tuple(stale.results.provenance.date, ours.size(), ours);
      if (!is_later || !share_a_study(fresh.results, stale.results)) continue;
      throw InputError({stale.origin},
                       fmt::format("this is shard {}, left from another split: {} is shard {}. "
                                   "Merge the shards of one split only",
                                   stale.results.shard.value_or(""), fresh.origin,
                                   fresh.results.shard.value_or("")));
    }
  }
}

class Merger {
 public:
  void add(ResultsPart part) {
    origin_ = part.origin;
    Results& results = part.results;
    if (merged_.studies.empty()) {
      merged_.suite = results.suite;
      merged_.title = results.title;
      merged_.provenance = results.provenance;
    }
    if (!merged_.target_error) merged_.target_error = results.target_error;
    add_records(merged_.cases, results.cases, "case", &CaseRecord::definition);
    add_records(merged_.solvers, results.solvers, "solver", &SolverRecord::options);
    for (Study& study : results.studies) add_study(std::move(study), results.shard.has_value());
    for (const PublishedTable& table : results.published) {
      if (std::ranges::count(merged_.published, table.title, &PublishedTable::title) == 0)
        merged_.published.push_back(table);
    }
    merged_.regressions.insert(merged_.regressions.end(), results.regressions.begin(),
                               results.regressions.end());
    append_new(merged_.warnings, results.warnings);
    merged_.benchmark_json = joined_benchmarks(merged_.benchmark_json, results.benchmark_json);
  }

  // In the order of one whole run.
  Results finish() {
    for (Study& study : merged_.studies) {
      std::ranges::stable_sort(study.cells, {}, &CellCount::total);
      std::ranges::stable_sort(study.runs, {}, [&](const Run& run) {
        return std::pair(std::ranges::find(study.solvers, run.solver), run.cells.total());
      });
    }
    judge(merged_);
    return std::move(merged_);
  }

 private:
  [[noreturn]] void refuse(const std::string& what) const {
    throw InputError(
        {origin_}, what + " differs from that in the results before it, so they cannot be merged");
  }

  template <class Record, class Field>
  void add_records(std::vector<Record>& records, const std::vector<Record>& more, const char* kind,
                   Field Record::*field) {
    for (const Record& record : more) {
      const auto known = std::ranges::find(records, record.name, &Record::name);
      if (known == records.end()) {
        records.push_back(record);
      } else if ((*known).*field != record.*field) {
        refuse(fmt::format("the {} '{}'", kind, record.name));
      }
    }
  }

  void add_study(Study study, bool is_shard) {
    for (const Run& run : study.runs) {
      if (!is_shard) break;
      const std::string& build = builds_.emplace(run.solver, solver_fingerprint(run)).first->second;
      if (build != solver_fingerprint(run))
        refuse(fmt::format("the program or a file of the solver '{}'", run.solver));
    }
    const auto known = std::ranges::find_if(
        merged_.studies, [&](const Study& one) { return are_parts_of_one(one, study); });
    if (known == merged_.studies.end()) {
      if (is_shard && names_.contains(study.name))
        refuse(fmt::format("the study '{}'", study.name));
      study.name = unused_name(study.name, names_);
      merged_.studies.push_back(std::move(study));
      return;
    }
    append_new(known->solvers, study.solvers);
    append_new(known->cells, study.cells);
    known->expected_failures.merge(study.expected_failures);
    known->expected_gates.merge(study.expected_gates);
    for (Run& run : study.runs) {
      const Run* twin = find_run(*known, run.solver, run.cells);
      if (twin == nullptr) {
        known->runs.push_back(std::move(run));
      } else if (!have_same_outcome(*twin, run)) {
        refuse(fmt::format("the run {}/{}/{}", study.name, run.solver, to_string(run.cells)));
      }
    }
  }

  static bool have_same_outcome(const Run& a, const Run& b) {
    return a.status == b.status &&
           std::ranges::equal(a.samples, b.samples, {}, &Sample::measures, &Sample::measures);
  }

  Results merged_;
  std::string origin_;
  std::set<std::string> names_;
  std::map<std::string, std::string> builds_;
};

}  // namespace

Results merge_results(std::vector<ResultsPart> parts) {
  refuse_other_splits(parts);
  const auto is_verification = [](const ResultsPart& part) {
    return part.results.verification.has_value();
  };
  if (std::ranges::any_of(parts, is_verification)) return merge_verifications(std::move(parts));
  Merger merger;
  for (ResultsPart& part : parts) merger.add(std::move(part));
  return merger.finish();
}

}  // namespace scree
