#include "harness/judging/gates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "harness/measures/measure_table.hpp"
#include "support/error.hpp"

namespace scree {
namespace {

// Errors need not fall below this, where single precision and the case's own digits set them.
constexpr double negligible_error = 1e-6;
// An order below this is no fall at all.
constexpr double least_fall = 0.1;

struct Reading {
  double value = 0;
  CellCount cells{};
  double time = 0;
  const Sample* sample = nullptr;
};

bool is_upper_limit(const GateEntry& gate) { return gate.name.starts_with("max_"); }

// Enough digits to tell the value from the limit.
std::string beside_limit(double value, double limit) {
  const bool close = value != limit && std::abs(value - limit) < 1e-3 * std::abs(limit);
  return close ? fmt::format("{}", value) : fmt::format("{:.4g}", value);
}

void settle(Verdict& verdict, const GateEntry& gate, double value, const std::string& where) {
  const double limit = *verdict.limit;
  const bool holds =
      std::isfinite(value) && (is_upper_limit(gate) ? value <= limit : value >= limit);
  const char* side = is_upper_limit(gate) ? "above" : "below";
  verdict.value = value;
  verdict.outcome = holds ? Outcome::passed : Outcome::failed;
  verdict.message = fmt::format("{}{} = {} {}, {} the limit {}",
                                gate.scope == GateScope::order ? "order of " : "", gate.measure,
                                beside_limit(value, limit), where, holds ? "within" : side, limit);
}

bool is_lost_in_digits(const Reading& reading, const std::string& measure) {
  const Sample& sample = *reading.sample;
  return (measure == "E" || measure == "L1_relative" || measure == "mass_drift") &&
         sample.round_off > 0 && sample.floor > sample.round_off && reading.value <= sample.floor;
}

void judge_values(Verdict& verdict, const Study& study, const GateEntry& gate) {
  const std::size_t first_time = gate.scope == GateScope::last_time ? study.times.size() - 1 : 0;
  const std::size_t first_grid = gate.scope == GateScope::every_run ? 0 : study.cells.size() - 1;
  std::optional<Reading> worst;
  std::optional<double> unmeasured;
  for (const double time : std::span(study.times).subspan(first_time)) {
    const std::vector<GridError> grids = grid_errors(study, verdict.solver, time);
    for (const auto& [cells, sample] : std::span(grids).subspan(first_grid)) {
      if (sample == nullptr) {
        verdict.message =
            fmt::format("there is no result on {} cells at t = {}", to_string(cells), time);
        return;
      }
      const std::optional<double> value = find_measure(*sample, gate.measure);
      // A shock may form, or leave, between two times. Any other measure must always be there.
      if (!value && gate.measure != "shock_error") unmeasured = time;
      if (!value || (worst && !std::isfinite(worst->value))) continue;
      if (!worst || !std::isfinite(*value) ||
          (is_upper_limit(gate) ? *value > worst->value : *value < worst->value)) {
        worst = {*value, cells, time, sample};
      }
    }
  }
  if (!worst || unmeasured) {
    verdict.message =
        fmt::format("nothing to judge: there is no {} at t = {}; {}", gate.measure,
                    unmeasured.value_or(study.times.back()), why_absent(gate.measure));
    return;
  }
  settle(verdict, gate, worst->value,
         fmt::format("on {} cells at t = {}", to_string(worst->cells), worst->time));
  if (verdict.outcome == Outcome::failed && is_lost_in_digits(*worst, gate.measure)) {
    verdict.message += "; the output's printed digits could cause that much, so print more";
  }
}

// Of a grid on which there is an order.
double error_on(const GridError& grid, const std::string& measure) {
  return error_for_order(*grid.sample, measure).value_or(NAN);
}

// By least squares. Errors that are too small to fall are no stagnation.
bool falls_slower_than(double order, std::span<const GridError> grids, const std::string& measure) {
  if (fitted_order(grids, measure).status == OrderStatus::unknown) return false;
  std::vector<double> sizes;
  std::vector<double> errors;
  for (const GridError& grid : grids) {
    sizes.push_back(mesh_size(grid));
    errors.push_back(std::max(error_on(grid, measure), 1e-16));
  }
  return errors.back() > std::max(negligible_error, grids.back().sample->floor) &&
         fit_power_law(sizes, errors).exponent < order;
}

// A large error on the coarsest grid must not hide that the finest brought nothing. But the error
// at a shock depends on its place in the cell, and a table's on its own errors, so these may rise
// a little, as may that of grids that hardly differ. A greater rise must be one that the shock's
// place in its cell can explain.
bool stalls_on_finest(std::span<const GridError> pair, const std::string& measure) {
  if (!falls_slower_than(least_fall, pair, measure)) return false;
  const Sample& finest = *pair.back().sample;
  const double ratio = mesh_size(pair.front()) / mesh_size(pair.back());
  const bool is_erratic =
      finest.measures.contains("shock_error") || finest.round_off < 0 || ratio < 1.4;
  const double before = error_on(pair.front(), measure);
  const double allowed = std::clamp(before + finest.shock_noise, 1.5 * before, 3 * before);
  return !is_erratic || error_on(pair.back(), measure) > allowed;
}

std::string describe_stagnation(std::span<const GridError> grids, const std::string& measure) {
  return fmt::format("the errors do not fall: {}{} is {:.3g} on {} cells and {:.3g} on {}",
                     grids.back().sample->is_adaptive ? "weighted " : "", measure,
                     error_on(grids.front(), measure), to_string(grids.front().cells),
                     error_on(grids.back(), measure), to_string(grids.back().cells));
}

void judge_order(Verdict& verdict, const Study& study, const GateEntry& gate) {
  const std::vector<GridError> grids = grid_errors(study, verdict.solver, study.times.back());
  const Order order = fitted_order(grids, gate.measure);
  switch (order.status) {
    case OrderStatus::measured:
      settle(verdict, gate, order.value, fmt::format("at t = {}", study.times.back()));
      // A slope through three points says nothing if the last has turned back.
      if (const auto pair = std::span(grids).last(2); verdict.outcome == Outcome::passed &&
                                                      verdict.limit > 0 &&
                                                      stalls_on_finest(pair, gate.measure)) {
        verdict.outcome = Outcome::failed;
        verdict.message += ", but " + describe_stagnation(pair, gate.measure);
      }
      break;
    case OrderStatus::exact:
      verdict.outcome = Outcome::passed;
      verdict.message = gate.measure + " is exact on the finest grid";
      break;
    case OrderStatus::at_floor:
      verdict.message = fmt::format(
          "nothing to judge: {} sits on the floor set by the printed digits or by the reference's "
          "uncertainty",
          gate.measure);
      break;
    case OrderStatus::unknown:
      verdict.message = fmt::format(
          "nothing to judge: an order needs {} on two grids or more, the finest among them",
          gate.measure);
      break;
  }
}

// The grids, among the three finest, on which this error does not fall; none if it does.
std::span<const GridError> stagnant_grids(std::span<const GridError> grids, const char* measure) {
  grids = grids.last(std::min<std::size_t>(grids.size(), 3));
  if (fitted_order(grids, measure).status == OrderStatus::unknown) return {};
  if (falls_slower_than(least_fall, grids, measure)) return grids;
  return grids.last(stalls_on_finest(grids.last(2), measure) ? 2 : 0);
}

// An earlier time counts where its error dwarfs the last, as it does if the time was ignored.
std::optional<std::string> find_stagnation(const Study& study, const std::string& solver) {
  const Sample& last = *grid_errors(study, solver, study.times.back()).back().sample;
  for (auto time = study.times.rbegin(); time != study.times.rend(); ++time) {
    const std::vector<GridError> all = grid_errors(study, solver, *time);
    for (const char* measure : {"E", "L1_relative", "E_hu"}) {
      const std::span<const GridError> grids = stagnant_grids(all, measure);
      if (grids.empty()) continue;
      const double at_last = error_for_order(last, measure).value_or(0);
      if (time != study.times.rbegin() && error_on(grids.back(), measure) <= 10 * at_last) continue;
      return fmt::format("{}, at t = {}", describe_stagnation(grids, measure), *time);
    }
  }
  return std::nullopt;
}

void judge_fall(Verdict& verdict, const Study& study) {
  verdict.limit.reset();
  const std::vector<GridError> grids = grid_errors(study, verdict.solver, study.times.back());
  if (fitted_order(grids).status == OrderStatus::unknown) {
    verdict.message =
        "nothing to judge: it needs results on two grids or more that differ, the finest among "
        "them";
  } else if (const auto stagnation = find_stagnation(study, verdict.solver)) {
    verdict.message = *stagnation;
  } else {
    verdict.outcome = Outcome::passed;
    verdict.message = "the errors fall as the grid is refined, or are too small to";
  }
}

}  // namespace

Verdict judge_gate(const Study& study, const std::string& solver, const Gate& gate) {
  Verdict verdict{.solver = solver, .gate = gate.name, .limit = gate.limit};
  const auto entry = std::ranges::find(gate_table(), gate.name, &GateEntry::name);
  if (gate.name == errors_fall_gate) {
    judge_fall(verdict, study);
  } else if (entry == gate_table().end()) {
    throw InputError(unknown_name("gate", gate.name, gate_names()));
  } else if (entry->scope == GateScope::order) {
    judge_order(verdict, study, *entry);
  } else {
    judge_values(verdict, study, *entry);
  }
  return verdict;
}

}  // namespace scree
