#include "reports/record/results.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace scree {
namespace {

template <class Item, class Predicate>
const Item* first_where(const std::vector<Item>& items, Predicate matches) {
  const auto found = std::ranges::find_if(items, matches);
  return found == items.end() ? nullptr : &*found;
}

bool has_whole_pictures(const std::vector<Sample>& samples) {
  return std::ranges::all_of(samples, [](const Sample& sample) {
    if (!sample.picture) return true;
    const Picture& picture = *sample.picture;
    const std::size_t size = picture.x.size() * std::max<std::size_t>(picture.y.size(), 1);
    const auto fits = [size](const std::vector<double>& field) {
      return field.empty() || field.size() == size;
    };
    return picture.h.size() == size && fits(picture.u) && fits(picture.bed) &&
           fits(picture.error) && fits(picture.u_error) && fits(picture.peak_h) &&
           fits(picture.peak_u);
  });
}

bool is_consistent(const Results& results, const Study& study) {
  const auto is_whole_run = [](const Run& run) {
    return has_whole_pictures(run.samples) && has_whole_pictures(run.frames);
  };
  const auto has_every_grid = [&](const Convergence& convergence) {
    return convergence.pairwise.size() == study.cells.size();
  };
  return find_case(results, study.case_name) != nullptr && !study.solvers.empty() &&
         !study.cells.empty() && !study.times.empty() && has_whole_pictures(study.reference) &&
         std::ranges::all_of(study.runs, is_whole_run) &&
         std::ranges::all_of(study.convergence, has_every_grid);
}

}  // namespace

const Run* find_run(const Study& study, const std::string& solver, CellCount cells) {
  return first_where(study.runs,
                     [&](const Run& run) { return run.cells == cells && run.solver == solver; });
}

const Sample* find_sample(const std::vector<Sample>& samples, double time) {
  return first_where(samples, [time](const Sample& sample) {
    return std::abs(sample.time - time) <= 1e-12 * std::abs(time);
  });
}

const Sample* find_sample(const Run& run, double time) {
  const Sample* sample = find_sample(run.samples, time);
  return sample != nullptr ? sample : find_sample(run.frames, time);
}

const CaseRecord* find_case(const Results& results, const std::string& name) {
  return first_where(results.cases, [&](const CaseRecord& record) { return record.name == name; });
}

std::optional<double> find_measure(const Sample& sample, const std::string& name) {
  const auto found = sample.measures.find(name);
  return found == sample.measures.end() ? std::nullopt : std::optional(found->second);
}

bool is_exact(const Sample& sample) {
  const std::optional<double> error = find_measure(sample, "E");
  return error && *error <= sample.round_off;
}

std::string to_string(const Order& order) {
  switch (order.status) {
    case OrderStatus::measured:
      return fmt::format("{:.2f}", order.value);
    case OrderStatus::exact:
      return "exact";
    case OrderStatus::at_floor:
      return "floor";
    case OrderStatus::unknown:
      break;
  }
  return "-";
}

std::optional<std::string> find_inconsistency(const Results& results) {
  for (const Study& study : results.studies) {
    if (!is_consistent(results, study))
      return fmt::format("a part of study '{}' is missing", study.name);
  }
  for (const PublishedTable& table : results.published) {
    for (const PublishedColumn& column : table.columns) {
      if (column.values.size() == table.times.size()) continue;
      return fmt::format("published column '{}' lacks a value for each time", column.label);
    }
  }
  return std::nullopt;
}

std::size_t count_failures(const Results& results) {
  auto failures = std::ranges::count(results.regressions, Outcome::failed, &Verdict::outcome);
  for (const Study& study : results.studies) {
    failures += std::ranges::count(study.verdicts, Outcome::failed, &Verdict::outcome);
  }
  const bool is_verification = results.verification && !results.shard;
  return static_cast<std::size_t>(failures) +
         (is_verification ? count_failures(*results.verification) : 0);
}

}  // namespace scree
