#include "harness/measures/measure_table.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "harness/measures/peaks.hpp"
#include "harness/measures/symmetry.hpp"

namespace scree {
namespace {

using Value = std::optional<double>;

template <double FieldErrors::*norm>
Value of_depth(const Evidence& evidence) {
  return evidence.errors->depth.*norm;
}

template <double FieldErrors::*norm>
Value of_momentum(const Evidence& evidence) {
  return *evidence.errors->momentum.*norm;
}

template <double Errors::*part>
Value of_errors(const Evidence& evidence) {
  return *evidence.errors.*part;
}

template <Value Positions::*position>
Value found(const Evidence& evidence) {
  return evidence.positions.found.*position;
}

template <Value Positions::*position>
Value error_in(const Evidence& evidence) {
  const Value is = evidence.positions.found.*position;
  const Value due = evidence.positions.due.*position;
  return is && due ? Value(std::abs(*is - *due)) : std::nullopt;
}

template <double Interval::*end>
Value margin(const Evidence& evidence) {
  const std::optional<Interval>& margins = evidence.positions.found.margins;
  return margins ? Value(*margins.*end) : std::nullopt;
}

Value margin_error(const Evidence& evidence) {
  Value worst;
  for (const auto margins : {&Positions::margins, &Positions::sides}) {
    const std::optional<Interval>& is = evidence.positions.found.*margins;
    const std::optional<Interval>& due = evidence.positions.due.*margins;
    if (!is || !due) continue;
    worst = std::max(
        {worst.value_or(0), std::abs(is->lower - due->lower), std::abs(is->upper - due->upper)});
  }
  return worst;
}

Value centre_of_mass_error(const Evidence& evidence) {
  const Value along = error_in<&Positions::centre_of_mass>(evidence);
  const Value across = error_in<&Positions::centre_across>(evidence);
  return along && across ? Value(std::hypot(*along, *across)) : along;
}

Value area_error(const Evidence& evidence) {
  const Value error = error_in<&Positions::area>(evidence);
  const double due = evidence.positions.due.area.value_or(0);
  return error && due > 0 ? Value(*error / due) : std::nullopt;
}

// The paper's E sees only the mesh's own cells, so it is no less than the share that the mesh lost.
Value depth_error(const Evidence& evidence) {
  return std::max(evidence.errors->depth.relative, missing_share(*evidence.seen));
}

Value weighted_momentum_error(const Evidence& evidence) {
  const Cells& cells = evidence.seen->cells();
  if (cells.dimensions() == 2 || !cells.is_adaptive()) return std::nullopt;
  return evidence.errors->momentum->weighted;
}

Value no_data_cells(const Evidence& evidence) {
  const std::size_t count = evidence.seen->profile().no_data_cells;
  return count > 0 ? Value(static_cast<double>(count)) : std::nullopt;
}

const MeasureEntry* find_entry(std::string_view measure) {
  const auto entry = std::ranges::find(measure_table(), measure, &MeasureEntry::name);
  return entry == measure_table().end() ? nullptr : &*entry;
}

}  // namespace

std::span<const MeasureEntry> measure_table() {
  using enum Needs;
  using Seen = const Evidence&;
  constexpr const char* no_margins =
      "it needs a body that starts with a margin, in the part that is judged";
  constexpr const char* no_centre =
      "it needs some material, at one time, and more than the inside of a body";
  constexpr const char* no_rest = "the flow did not come to rest, or nothing says when it should";
  static const std::vector<MeasureEntry> table{
      {"E", reference, depth_error},
      {"L1_relative", reference, of_depth<&FieldErrors::weighted>},
      {"L1_h", reference, of_depth<&FieldErrors::l1>},
      {"L2_h", reference, of_depth<&FieldErrors::l2>},
      {"Linf_h", reference, of_depth<&FieldErrors::largest>},
      {"E_hu", momentum_and_reference, of_momentum<&FieldErrors::relative>},
      {"L1_relative_hu", momentum_and_reference, weighted_momentum_error,
       "it is given on an adaptive mesh in one dimension"},
      {"L1_hu", momentum_and_reference, of_momentum<&FieldErrors::l1>},
      {"L2_hu", momentum_and_reference, of_momentum<&FieldErrors::l2>},
      {"Linf_hu", momentum_and_reference, of_momentum<&FieldErrors::largest>},
      {"overshoot", reference, of_errors<&Errors::overshoot>},
      {"min_depth", nothing, [](Seen e) { return Value(std::ranges::min(e.seen->profile().h)); }},
      {"mass_drift", nothing, [](Seen e) { return mass_drift(*e.seen); },
       "material comes or goes, and neither the solver nor an exact reference says how much"},
      {"speed", nothing, [](Seen e) { return greatest_speed(e.seen->profile()); },
       "it needs velocities"},
      {"peak_speed_error", reference, [](Seen e) { return peak_speed_error(*e.seen); },
       "it needs --peak, and the peak speeds"},
      {"tail", nothing, margin<&Interval::lower>, no_margins},
      {"front", nothing, margin<&Interval::upper>, no_margins},
      {"margin_error", reference, margin_error, no_margins},
      {"runout", nothing, found<&Positions::runout>, no_margins},
      {"runout_error", reference, error_in<&Positions::runout>, no_margins},
      {"centre_of_mass", nothing, found<&Positions::centre_of_mass>, no_centre},
      {"centre_of_mass_error", reference, centre_of_mass_error, no_centre},
      {"centre_of_mass_y", plane, found<&Positions::centre_across>, no_centre},
      {"area", plane, found<&Positions::area>},
      {"area_error", plane_and_reference, area_error, "it needs some material, in two dimensions"},
      {"shock_error", reference, [](Seen e) { return e.positions.shock_error; },
       "it needs a shock in the reference, in one dimension"},
      {"overlap", plane_and_reference, of_errors<&Errors::overlap>},
      {"asymmetry", plane, [](Seen e) { return asymmetry(*e.seen); },
       "it needs a mirror symmetry that the case and a rectangular grid share"},
      {"no_data_cells", nothing, no_data_cells, "the file declares none"},
      {"stopping_time", nothing, &Stopping::time, no_rest},
      {"stopping_time_error", nothing, &Stopping::time_error, no_rest},
      {"residual_speed", nothing, &Stopping::residual_speed,
       "it needs velocities, at a time after the flow has stopped"},
      {"creep", nothing, &Stopping::creep, "it needs two times after the flow has stopped"},
  };
  return table;
}

bool MeasureEntry::applies_to(const Evidence& evidence) const {
  const bool is_plane = evidence.seen->setup().domain.y.has_value();
  switch (needs) {
    case Needs::nothing:
      return true;
    case Needs::reference:
      return evidence.errors.has_value();
    case Needs::momentum_and_reference:
      return evidence.errors && evidence.errors->momentum && !evidence.seen->holds_peaks();
    case Needs::plane:
      return is_plane;
    case Needs::plane_and_reference:
      return is_plane && evidence.errors;
  }
  return false;
}

std::string why_absent(std::string_view measure) {
  const MeasureEntry* entry = find_entry(measure);
  if (entry == nullptr) return "there is no such measure";
  if (!entry->why_absent.empty()) return std::string(entry->why_absent);
  if (entry->needs == Needs::momentum_and_reference) return "it needs velocities";
  if (entry->needs == Needs::plane_and_reference) return "it needs a case in two dimensions";
  return "the case or the output does not have it";
}

bool needs_history(std::string_view measure) {
  const MeasureEntry* entry = find_entry(measure);
  return entry != nullptr && std::holds_alternative<MeasureEntry::OfHistory>(entry->compute);
}

}  // namespace scree
