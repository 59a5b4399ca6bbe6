#pragma once

#include <optional>
#include <span>
#include <vector>

#include "cases/geometry.hpp"
#include "formats/printed_number.hpp"

// The edges of the cells along one axis, from what a file printed of them. Positions that agree
// with a uniform grid, or with the case's domain, to their printed digits are moved onto it.
namespace scree::formats {

struct Positions {
  std::span<const double> values{};  // rising
  Precision precision{};
  std::optional<Interval> domain{};  // the case's, in the file's coordinates
};

// Whether the positions are the points first + i of an axis that divides the domain into `cells`
// equal steps.
bool lies_on_domain(const Positions& positions, double first, std::size_t cells);

bool is_uniform(const Positions& positions);

// Empty if no cells have these centres.
std::vector<double> edges_around(const Positions& centres);

std::vector<double> tidied_edges(const Positions& edges);

// Equal cells as a header states them. `start` is the first edge (offset 0) or centre (0.5).
Interval stated_span(const Printed& start, double offset, const Printed& step, std::size_t cells,
                     const std::optional<Interval>& domain);

std::vector<double> equal_edges(Interval span, std::size_t cells);

}  // namespace scree::formats
