#include <algorithm>
#include <cmath>

#include "references/flows/plane_flows.hpp"

namespace scree::references {
namespace {

Interval overlap(Interval a, Interval b) {
  return {std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
}

Domain overlap(const Domain& a, const Domain& b) {
  return {overlap(a.x, b.x), a.y && b.y ? std::optional(overlap(*a.y, *b.y)) : std::nullopt};
}

Interval around(double centre, double length) { return {centre - length / 2, centre + length / 2}; }

}  // namespace

Domain TrackFrame::rectangle_around(const Domain& on_track) const {
  if (!is_turned()) return on_track;
  const auto& [x, y] = on_track;
  const Point middle = place_on_grid({x.centre(), y->centre()});
  const double c = std::abs(direction_.x);
  const double s = std::abs(direction_.y);
  return {around(middle.x, c * x.length() + s * y->length()),
          around(middle.y, s * x.length() + c * y->length())};
}

Domain TrackFrame::rectangle_within(const Domain& on_track) const {
  if (!is_turned()) return overlap(on_track, domain_);
  const double c = std::abs(direction_.x);
  const double s = std::abs(direction_.y);
  const Interval across =
      around(domain_.y->centre(), s * domain_.x.length() + c * domain_.y->length());
  Domain part = overlap(on_track, {reach(), across});
  if (c * s == 0) return overlap(rectangle_around(part), domain_);
  // At a slant, a square about the middle.
  const double side = std::min(part.x.length(), part.y->length()) / (c + s);
  part = rectangle_around(part);
  return overlap({around(part.x.centre(), side), around(part.y->centre(), side)}, domain_);
}

}  // namespace scree::references
