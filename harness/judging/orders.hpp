#pragma once

#include <span>
#include <string>
#include <vector>

#include "reports/record/results.hpp"

namespace scree {

// The mean width of a cell, as a share of the domain's.
double mesh_size(CellCount cells);

// The straight line through (log x, log y) by least squares.
struct PowerLaw {
  double exponent = 0;
  double log_factor = 0;

  double operator()(double x) const;
};
PowerLaw fit_power_law(std::span<const double> x, std::span<const double> y);

// One grid's result; `sample` is null if there is none.
struct GridError {
  CellCount cells{};
  const Sample* sample = nullptr;
};

// The width that this grid's order is taken against, as a share of the domain's.
double mesh_size(const GridError& grid);

// The error that an order is taken from: on an adaptive mesh, the measure's weighted form.
std::optional<double> error_for_order(const Sample& sample, const std::string& measure);

// One for each of the study's grids, coarse to fine.
std::vector<GridError> grid_errors(const Study& study, const std::string& solver, double time);

// The least-squares order of a relative error over the three finest grids, or two if that is all.
Order fitted_order(std::span<const GridError> grids, const std::string& measure = "E");

// The order of each grid against the one before.
std::vector<Order> pairwise_orders(std::span<const GridError> grids);

}  // namespace scree
