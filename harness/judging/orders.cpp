#include "harness/judging/orders.hpp"

#include <algorithm>
#include <boost/math/statistics/linear_regression.hpp>
#include <cmath>

namespace scree {

double mesh_size(CellCount cells) {
  const auto total = static_cast<double>(cells.total());
  return 1 / (cells.y == 0 ? total : std::sqrt(total));
}

double mesh_size(const GridError& grid) {
  const bool is_measured = grid.sample != nullptr && grid.sample->mesh_size > 0;
  return is_measured ? grid.sample->mesh_size : mesh_size(grid.cells);
}

std::optional<double> error_for_order(const Sample& sample, const std::string& measure) {
  if (sample.is_adaptive && (measure == "E" || measure == "E_hu")) {
    const auto weighted = find_measure(sample, measure == "E" ? "L1_relative" : "L1_relative_hu");
    if (weighted) return weighted;
  }
  return find_measure(sample, measure);
}

double PowerLaw::operator()(double x) const {
  return std::exp(log_factor + exponent * std::log(x));
}

PowerLaw fit_power_law(std::span<const double> x, std::span<const double> y) {
  const auto logarithms = [](std::span<const double> values) {
    std::vector<double> result(values.size());
    std::ranges::transform(values, result.begin(), [](double value) { return std::log(value); });
    return result;
  };
  try {
    const auto [intercept, slope] =
        boost::math::statistics::simple_ordinary_least_squares(logarithms(x), logarithms(y));
    return {slope, intercept};
  } catch (const std::domain_error&) {  // fewer than two different x
    return {NAN, NAN};
  }
}

std::vector<GridError> grid_errors(const Study& study, const std::string& solver, double time) {
  std::vector<GridError> grids;
  for (const CellCount cells : study.cells) {
    const Run* run = find_run(study, solver, cells);
    const bool finished = run != nullptr && run->status == RunStatus::finished;
    grids.push_back({cells, finished ? find_sample(run->samples, time) : nullptr});
  }
  return grids;
}

Order fitted_order(std::span<const GridError> grids, const std::string& measure) {
  if (grids.size() < 2) return {};
  grids = grids.last(std::min<std::size_t>(grids.size(), 3));
  std::vector<double> sizes;
  std::vector<double> errors;
  bool at_floor = false;
  for (const auto& [cells, sample] : grids) {
    const std::optional<double> error =
        sample != nullptr ? error_for_order(*sample, measure) : std::nullopt;
    if (!error || !std::isfinite(*error)) return {};
    sizes.push_back(mesh_size(GridError{cells, sample}));
    // An error that grows out of round-off still has an order, and a negative one.
    errors.push_back(std::max(*error, 1e-16));
    at_floor = at_floor || (*error <= sample->floor && *error > sample->round_off);
  }
  if (errors.back() <= grids.back().sample->round_off) return {OrderStatus::exact};
  // A mesh that is made afresh for each run may come out the same, to round-off.
  if (const auto [least, most] = std::ranges::minmax(sizes); most < least * (1 + 1e-9)) return {};
  if (at_floor) return {OrderStatus::at_floor};
  const double order = fit_power_law(sizes, errors).exponent;
  return std::isfinite(order) ? Order{OrderStatus::measured, order} : Order{};
}

std::vector<Order> pairwise_orders(std::span<const GridError> grids) {
  std::vector<Order> orders(grids.size());
  for (std::size_t k = 1; k < grids.size(); ++k) orders[k] = fitted_order(grids.subspan(k - 1, 2));
  return orders;
}

}  // namespace scree
