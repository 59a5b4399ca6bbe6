#include "formats/axis.hpp"

#include <algorithm>

#include "cases/grid.hpp"

namespace scree::formats {
namespace {

// Nothing moves by more than this share of a cell, so that edges are never taken for centres.
constexpr double largest_shift = 0.3;

double magnitude(const Positions& positions) {
  return std::max(std::abs(positions.values.front()), std::abs(positions.values.back()));
}

// What the arithmetic that made the positions may have cost, in double or in single precision.
double arithmetic_slack(const Positions& positions, double step) {
  const double size = magnitude(positions);
  const double digits = std::max(positions.precision.bound(size), 1e-15 * size);
  const bool single = size < 1e30 && std::ranges::all_of(positions.values, [digits](double x) {
                        return std::abs(static_cast<float>(x) - x) <= std::max(digits, 5e-9 * x);
                      });
  return std::min((single ? 2.4e-7 : 1e-12) * size, 0.01 * step);
}

// Whether position i is at first + i steps along the span, to `roundings` times its printed digits.
bool fits(const Positions& positions, Interval span, double first, std::size_t cells,
          double roundings) {
  const double step = span.length() / static_cast<double>(cells);
  const double allowed = std::min(roundings * positions.precision.bound(magnitude(positions)) +
                                      arithmetic_slack(positions, step),
                                  largest_shift * step);
  for (std::size_t i = 0; i < positions.values.size(); ++i) {
    const double expected = span.lower + (first + static_cast<double>(i)) * step;
    if (!(std::abs(positions.values[i] - expected) <= allowed)) return false;
  }
  return true;
}

// The span of the equal cells whose centres (first = 0.5) or edges (0) these are, if there is one.
std::optional<Interval> uniform_span(const Positions& positions, double first) {
  const std::span<const double> x = positions.values;
  const std::size_t cells = first > 0 ? x.size() : x.size() - 1;
  if (lies_on_domain(positions, first, cells)) return positions.domain;
  if (x.size() < 2) return std::nullopt;
  const double step = (x.back() - x.front()) / static_cast<double>(x.size() - 1);
  const Interval through_ends{x.front() - first * step, x.back() + first * step};
  if (!fits(positions, through_ends, first, cells, 2)) return std::nullopt;

  // Round ends are likelier than those that two rounded positions give.
  const double roundings = fits(positions, through_ends, first, cells, 0) ? 0 : 1;
  const double doubt = std::max(roundings * positions.precision.bound(magnitude(positions)),
                                1e-14 * magnitude(positions));
  const double scale = std::pow(10.0, -std::ceil(std::log10(4 * doubt)));
  const Interval rounded{std::round(through_ends.lower * scale) / scale,
                         std::round(through_ends.upper * scale) / scale};
  return fits(positions, rounded, first, cells, roundings) ? rounded : through_ends;
}

// e[i + 1] = 2 c[i] - e[i]; empty if that leaves a cell no width.
std::vector<double> reflected_edges(std::span<const double> centres, double first_edge) {
  std::vector<double> edges{first_edge};
  for (std::size_t i = 0; i < centres.size(); ++i) {
    const double spacing = i == 0 ? centres[1] - centres[0] : centres[i] - centres[i - 1];
    if (!(centres[i] - edges.back() > 1e-3 * spacing)) return {};
    edges.push_back(2 * centres[i] - edges.back());
  }
  return edges;
}

// The first edge from which reflection puts the typical edge half way between two centres.
double smoothest_first_edge(std::span<const double> centres) {
  std::vector<double> estimates;
  double edge = 0;
  for (std::size_t i = 0; i + 1 < centres.size(); ++i) {
    edge = 2 * centres[i] - edge;
    const double miss = 0.5 * (centres[i] + centres[i + 1]) - edge;
    estimates.push_back(i % 2 == 0 ? -miss : miss);
  }
  std::ranges::sort(estimates);
  return 0.5 * (estimates[estimates.size() / 2] + estimates[(estimates.size() - 1) / 2]);
}

// Empty unless every centre stays where the file has it.
std::vector<double> halfway_edges(std::span<const double> c, double rounding) {
  std::vector<double> edges{1.5 * c[0] - 0.5 * c[1]};
  for (std::size_t i = 1; i < c.size(); ++i) edges.push_back(0.5 * (c[i - 1] + c[i]));
  edges.push_back(2 * c.back() - edges.back());
  for (std::size_t i = 0; i < c.size(); ++i) {
    const Interval cell{edges[i], edges[i + 1]};
    const double allowed = std::min(rounding + 0.01 * cell.length(), 0.1 * cell.length());
    if (!(std::abs(cell.centre() - c[i]) <= allowed)) return {};
  }
  return edges;
}

void snap_ends(std::vector<double>& edges, const std::optional<Interval>& domain, double doubt) {
  if (edges.empty() || !domain) return;
  const auto snap = [doubt](double& end, double neighbour, double target) {
    if (std::abs(end - target) <= std::min(doubt, largest_shift * std::abs(end - neighbour))) {
      end = target;
    }
  };
  snap(edges.front(), edges[1], domain->lower);
  snap(edges.back(), edges[edges.size() - 2], domain->upper);
}

}  // namespace

bool lies_on_domain(const Positions& positions, double first, std::size_t cells) {
  return positions.domain && cells > 0 && fits(positions, *positions.domain, first, cells, 1);
}

bool is_uniform(const Positions& positions) { return uniform_span(positions, 0.5).has_value(); }

std::vector<double> edges_around(const Positions& centres) {
  const std::span<const double> c = centres.values;
  if (const auto span = uniform_span(centres, 0.5)) return equal_edges(*span, c.size());
  if (c.size() < 2 || !(magnitude(centres) < 1e100)) return {};

  // Reflection is exact, but it adds up the roundings of all the centres.
  const double rounding =
      std::max(centres.precision.bound(magnitude(centres)), 1e-14 * magnitude(centres));
  const double drift = 4 * rounding * std::sqrt(static_cast<double>(c.size()));
  std::vector<double> edges = halfway_edges(c, rounding);
  const double mean_width = (c.back() - c.front()) / static_cast<double>(c.size());
  if (edges.empty() || drift < 0.02 * mean_width) {
    if (centres.domain) {
      std::vector<double> filling = reflected_edges(c, centres.domain->lower);
      snap_ends(filling, centres.domain, drift);
      if (!filling.empty() && filling.back() == centres.domain->upper) return filling;
    }
    std::vector<double> reflected = reflected_edges(c, smoothest_first_edge(c));
    if (!reflected.empty()) edges = std::move(reflected);
  }
  snap_ends(edges, centres.domain, 2 * rounding + 0.02 * mean_width);
  return edges;
}

std::vector<double> tidied_edges(const Positions& edges) {
  const double rounding = edges.precision.bound(magnitude(edges));
  const std::size_t cells = edges.values.size() - 1;
  if (rounding > 0 || lies_on_domain(edges, 0, cells)) {
    if (const auto span = uniform_span(edges, 0)) return equal_edges(*span, cells);
  }
  std::vector<double> result(edges.values.begin(), edges.values.end());
  snap_ends(result, edges.domain, rounding + 1e-14 * magnitude(edges));
  return result;
}

Interval stated_span(const Printed& start, double offset, const Printed& step, std::size_t cells,
                     const std::optional<Interval>& domain) {
  const auto count = static_cast<double>(cells);
  const double lower = start.value - offset * step.value;
  const Interval span{lower, lower + count * step.value};
  if (!domain) return span;
  const double slack = 1e-12 * std::max(std::abs(span.lower), std::abs(span.upper));
  const double step_doubt = step.digits < 3 ? 0 : step.half_unit();
  const double start_doubt = std::min(start.half_unit() + offset * step_doubt, 0.05 * step.value);
  const bool agrees = std::abs(lower - domain->lower) <= start_doubt + slack &&
                      std::abs(span.length() - domain->length()) <=
                          std::min(count * step_doubt, largest_shift * step.value) + slack;
  return agrees ? *domain : span;
}

std::vector<double> equal_edges(Interval span, std::size_t cells) {
  return Grid::uniform({span}, {cells}).x_edges;
}

}  // namespace scree::formats
