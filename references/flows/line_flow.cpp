#include "references/flows/line_flow.hpp"

#include <algorithm>
#include <cmath>

#include "references/flows/cell_means.hpp"
#include "references/flows/chebyshev.hpp"
#include "references/flows/quadrature.hpp"

namespace scree::references {

void LineFlow::add_constant(double end, Conserved value) { add(end, {.value = value}); }

void LineFlow::add_cubic(double end, Curve curve) { add(end, {.curve = std::move(curve)}); }

void LineFlow::add_curve(double end, Curve curve, double depth) {
  add(end, {.curve = std::move(curve), .depth = depth});
}

void LineFlow::add(double end, Piece piece) {
  const double start = ends_.empty() ? -infinity : ends_.back();
  if (!(end > start)) return;
  if (piece.curve || piece.value.h > 0) {
    margins_ = Interval{margins_ ? margins_->lower : start, end};
  }
  ends_.push_back(end);
  pieces_.push_back(std::move(piece));
}

LineFlow LineFlow::cut_to(Interval span) const {
  LineFlow part(time_);
  part.add_constant(span.lower, {});
  for (std::size_t i = 0; i < pieces_.size(); ++i)
    part.add(std::min(ends_[i], span.upper), pieces_[i]);
  for (const double x : shocks_) {
    if (span.contains(x)) part.add_shock(x);
  }
  return part;
}

std::size_t LineFlow::piece_at(double x) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(ends_, x) - ends_.begin());
}

State LineFlow::at(Point point) const {
  std::size_t index = piece_at(point.x);
  const auto is_dry = [this](std::size_t i) {
    return i == pieces_.size() || (!pieces_[i].curve && pieces_[i].value.h == 0);
  };
  // A margin belongs to the material, so that its velocity can be asked for.
  if (index > 0 && point.x == ends_[index - 1] && is_dry(index)) --index;
  if (is_dry(index)) return {};
  const Piece& piece = pieces_[index];
  if (piece.curve) return piece.curve(point.x);
  const auto [h, hu, hv] = piece.value;
  return h > 0 ? State{h, hu / h, hv / h} : State{h};
}

Conserved LineFlow::mean(Interval span, double tilt) const {
  if (!(span.length() > 0)) return conserved(at({span.centre()}));
  const double rate = 2 * tilt / span.length();
  const auto weight = [&](double x) { return 1 + rate * (x - span.centre()); };
  Conserved sum;
  double start = span.lower;
  for (std::size_t i = piece_at(start); i < pieces_.size() && start < span.upper; ++i) {
    const Piece& piece = pieces_[i];
    const Interval part{start, std::min(ends_[i], span.upper)};
    const double share = part.length() / span.length();
    const auto weighted = [&](double x) { return weight(x) * conserved(piece.curve(x)); };
    if (!piece.curve) {
      sum = sum + share * weight(part.centre()) * piece.value;
    } else if (piece.depth == 0) {
      sum = sum + share * gauss_mean(weighted, part);
    } else {
      sum = sum + share * adaptive_mean(weighted, part, piece.depth);
    }
    start = part.upper;
  }
  return sum;
}

// Within one dear curve, a series that has converged to round-off serves all the cells.
bool LineFlow::fill_from_series(Profile& profile, std::size_t first, std::size_t last) const {
  const Interval span{profile.grid.x_edges[first], profile.grid.x_edges[last]};
  const std::size_t index = piece_at(span.lower);
  if (index == pieces_.size() || pieces_[index].depth == 0 || ends_[index] <= span.upper) {
    return false;
  }
  const Piece& piece = pieces_[index];
  const Conserved base = conserved(piece.curve(span.centre()));
  PatchLine excess;
  for (std::size_t k = 0; k < patch_nodes; ++k) {
    const double x = span.centre() + chebyshev_nodes()[k] * span.length();
    excess[k] = conserved(piece.curve(std::clamp(x, span.lower, span.upper))) - base;
  }
  excess = chebyshev_coefficients(excess);
  const double tolerance = 1e-14 * std::max(piece.depth, largest_part(base));
  for (const std::size_t k : {patch_degree - 1, patch_degree}) {
    if (!(largest_part(excess[k]) <= tolerance)) return false;
  }
  for (std::size_t i = first; i < last; ++i) {
    const Conserved sum =
        base + weighted_sum(chebyshev_means(profile.grid.column(i), span), excess);
    store(profile, i, sum.h <= 0 ? Conserved{} : sum);
  }
  return true;
}

Profile LineFlow::averages(const Grid& grid) const {
  Profile profile = blank_profile(*this, grid);
  const std::size_t columns = grid.cells().x;
  // A series spans so little of the grid that no feature falls between its points.
  constexpr std::size_t least_blocks = 8192;
  const std::size_t width = std::max<std::size_t>(columns / least_blocks, 1);
  in_parallel((columns + width - 1) / width, 20'000 / width, [&](std::size_t block) {
    throw_if_interrupted();
    const std::size_t first = block * width;
    const std::size_t last = std::min(first + width, columns);
    const double share = (grid.x_edges[last] - grid.x_edges[first]) / grid.extent().x.length();
    if (width > 2 && share * least_blocks < 2 && fill_from_series(profile, first, last)) return;
    for (std::size_t i = first; i < last; ++i) store(profile, i, mean(grid.column(i)));
  });
  for (std::size_t j = 1; j < grid.cells().y; ++j) {
    for (std::vector<double>* field : {&profile.h, &profile.hu, &profile.hv}) {
      std::copy_n(field->data(), columns, field->data() + j * columns);
    }
  }
  return profile;
}

LineFlow uniform_flow(double time, State state) {
  LineFlow flow(time);
  flow.add_constant(infinity, conserved(state));
  return flow;
}

LineFlow cap_flow(double time, const initial::ParabolicCap& cap) {
  LineFlow flow(time);
  flow.add_constant(cap.centre - cap.radius, {});
  flow.add_cubic(cap.centre + cap.radius, [cap](double x) {
    const double eta = (x - cap.centre) / cap.radius;
    return State{std::max(0.0, cap.height * (1 - eta) * (1 + eta)),
                 cap.velocity + cap.spreading * eta};
  });
  return flow;
}

LineFlow searched_flow(double time, const LineFlow::Curve& curve, Interval domain,
                       std::vector<double> kinks) {
  constexpr std::size_t probes = 8192;
  std::vector<double> points = kinks;
  std::erase_if(points, [&](double x) { return !domain.contains(x); });
  for (std::size_t i = 0; i <= probes; ++i) points.push_back(point_of(domain, i, probes));
  std::ranges::sort(points);

  const auto is_wet = [&](double x) { return curve(x).h > 0; };
  std::vector<double> shores;
  double deepest = curve(domain.lower).h;
  const bool starts_wet = deepest > 0;
  bool wet = starts_wet;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const double depth = curve(points[i]).h;
    deepest = std::max(deepest, depth);
    if ((depth > 0) == wet) continue;
    const double before =
        find_transition([&](double x) { return is_wet(x) == wet; }, points[i - 1], points[i]);
    shores.push_back(wet ? std::nextafter(before, infinity) : before);
    wet = !wet;
  }
  shores.push_back(infinity);

  // A formula need not make sense outside the domain.
  const LineFlow::Curve guarded = [curve, domain](double x) {
    State state = curve(x);
    if (!std::isfinite(state.h + state.u + state.v)) {
      state = curve(std::clamp(x, domain.lower, domain.upper));
    }
    return state.h <= 0 ? State{} : state;
  };
  std::ranges::sort(kinks);
  LineFlow flow(time);
  auto kink = kinks.begin();
  wet = starts_wet;
  for (const double shore : shores) {
    for (; kink != kinks.end() && *kink < shore; ++kink) {
      if (wet) flow.add_curve(*kink, guarded, deepest);
    }
    wet ? flow.add_curve(shore, guarded, deepest) : flow.add_constant(shore, {});
    wet = !wet;
  }
  return flow;
}

}  // namespace scree::references
