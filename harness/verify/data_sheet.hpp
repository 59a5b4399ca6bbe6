#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/posed_case.hpp"
#include "reports/record/results.hpp"

// The properties of a scheme that do not decide whether it is right, unless it claims them.
namespace scree {

inline constexpr const char* order_property = "second-order";
inline constexpr double least_second_order = 1.5;

// On the three finest grids. Empty unless the flow is smooth and no boundary drives it, since a
// scheme of second order may have boundaries of first.
std::optional<double> order_on_smooth_flow(const PosedCase& posed, const Study& study);

inline constexpr const char* thin_layer_property = "thin-layers";

// Those that this case can show, from a study of one solver.
std::map<std::string, double> measure_properties(const PosedCase& posed, const Study& study);

// The worst of each over the solver's trials.
std::vector<Property> data_sheet(const VerifiedSolver& solver, const std::vector<Trial>& trials);

}  // namespace scree
