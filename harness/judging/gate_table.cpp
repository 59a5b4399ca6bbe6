#include <algorithm>
#include <array>

#include "harness/judging/gates.hpp"
#include "harness/measures/measure_table.hpp"

namespace scree {

const std::vector<GateEntry>& gate_table() {
  using enum GateScope;
  static const std::vector<GateEntry> table{
      {"max_error", "E", finest_grid, "E, the relative error of the depth"},
      {"min_order", "E", order, "the order of E"},
      {"max_error_hu", "E_hu", finest_grid, "the relative error of the momentum"},
      {"min_order_hu", "E_hu", order, "the order of the momentum's error"},
      {"max_l1_relative", "L1_relative", finest_grid, "the depth's L1 error over the exact mass"},
      {"max_l1_h", "L1_h", finest_grid, "the L1 error of the depth"},
      {"max_l2_h", "L2_h", finest_grid, "the L2 error of the depth"},
      {"max_linf_h", "Linf_h", finest_grid, "the greatest error of the depth"},
      {"max_l1_hu", "L1_hu", finest_grid, "the L1 error of the momentum"},
      {"max_l2_hu", "L2_hu", finest_grid, "the L2 error of the momentum"},
      {"max_linf_hu", "Linf_hu", finest_grid, "the greatest error of the momentum"},
      {"max_mass_drift", "mass_drift", every_run, "the share of the mass that is lost or gained"},
      {"min_depth", "min_depth", every_run, "the least depth"},
      {"max_overshoot", "overshoot", finest_grid, "the depth's overshoot of the exact range"},
      {"max_margin_error", "margin_error", finest_grid, "the error of the margins' positions"},
      {"max_shock_error", "shock_error", finest_grid, "the error of the shocks' positions"},
      {"max_runout_error", "runout_error", last_time, "the error of the run-out distance"},
      {"min_runout", "runout", last_time, "the run-out distance"},
      {"max_runout", "runout", last_time, "the run-out distance"},
      {"max_centre_of_mass_error", "centre_of_mass_error", finest_grid,
       "the error of the centre of mass"},
      {"min_centre_of_mass", "centre_of_mass", last_time, "the centre of mass"},
      {"max_centre_of_mass", "centre_of_mass", last_time, "the centre of mass"},
      {"max_stopping_time_error", "stopping_time_error", last_time,
       "the error of the stopping time"},
      {"min_stopping_time", "stopping_time", last_time, "the stopping time"},
      {"max_stopping_time", "stopping_time", last_time, "the stopping time"},
      {"max_residual_speed", "residual_speed", last_time, "the speed left after the stopping time"},
      {"max_creep", "creep", last_time, "the change of the deposit after the stopping time"},
      {"min_overlap", "overlap", finest_grid, "the overlap with the exact wetted area"},
      {"max_area_error", "area_error", finest_grid, "the relative error of the wetted area"},
      {"max_peak_speed_error", "peak_speed_error", finest_grid,
       "the relative error of the peak speeds"},
      {"max_asymmetry", "asymmetry", every_run, "the loss of the case's mirror symmetry"},
  };
  return table;
}

std::vector<std::string> gate_names() {
  std::vector<std::string> names(gate_table().size());
  std::ranges::transform(gate_table(), names.begin(), &GateEntry::name);
  names.emplace_back(errors_fall_gate);
  return names;
}

std::vector<std::string> measure_names() {
  std::vector<std::string> names;
  for (const MeasureEntry& entry : measure_table()) names.emplace_back(entry.name);
  return names;
}

std::string describe(const GateEntry& gate) {
  constexpr std::array scopes{"on the finest grid at every time", "on every grid at every time",
                              "on the finest grid at the last time",
                              "over the three finest grids at the last time"};
  return gate.meaning + ", " + scopes.at(static_cast<std::size_t>(gate.scope));
}

}  // namespace scree
