#include "solvers/numerics/dry_friction.hpp"

#include <cstring>
#include <limits>

// The set of masses with u_j > c, for any c > 0, does not change when F|u| is replaced by F u.
// So the forward part of the answer, max(u, 0), is that of a plain weighted fused lasso with the
// momenta w v - F, and the backward part is its mirror image. Each is solved by dynamic
// programming along the chain.
//
// That is slow beside the rest of a step, and most links just go on sliding as they did. Such a
// link passes all that it can, so the chain may be cut there. If the masses at each cut then move
// apart or together as was guessed, the conditions for the minimum hold, and the answer is exact.
namespace scree {

// The impulse r(u) that it takes to hold the latest mass at the velocity u, when all the masses
// before it move as they like: increasing and piecewise linear, with its knots in a deque.
class DryFriction::Resistance {
 public:
  explicit Resistance(std::vector<Knot>& room)
      : room_(room), knots_(room), first_(room.size() / 2), end_(room.size() / 2) {}

  // r(u) <- clamp(r(u) + mass u - momentum, -link, link). Returns where the clamping sets in.
  Bounds add(double mass, double momentum, double link) {
    if (first_ == 0 || end_ == knots_.size()) {
      make_room();
    }
    const Line leftmost{mass, -link_ - momentum};
    const Line rightmost{mass, link_ - momentum};
    link_ = link;

    Line line = leftmost;
    double passed = -std::numeric_limits<double>::infinity();
    while (first_ < end_ && line.slope * knots_[first_].at + line.offset < -link) {
      passed = knots_[first_].at;
      line = bent(line, knots_[first_++].gain, 1, mass);
    }
    if (first_ == end_) {
      line = rightmost;
    }
    double low = std::max((-link - line.offset) / line.slope, passed);
    if (first_ < end_) {
      low = std::min(low, knots_[first_].at);
    }
    knots_[--first_] = {low, {line.slope, line.offset + link}};

    line = rightmost;
    passed = std::numeric_limits<double>::infinity();
    while (end_ > first_ + 1 && line.slope * knots_[end_ - 1].at + line.offset > link) {
      passed = knots_[end_ - 1].at;
      line = bent(line, knots_[--end_].gain, -1, mass);
    }
    const double high =
        std::max(std::min((link - line.offset) / line.slope, passed), knots_[end_ - 1].at);
    knots_[end_++] = {high, {-line.slope, link - line.offset}};
    return {low, high};
  }

 private:
  // No piece is flatter than the latest mass, whatever round-off says beside much heavier ones.
  static Line bent(Line line, Line gain, double sign, double mass) {
    return {std::max(line.slope + sign * gain.slope, mass), line.offset + sign * gain.offset};
  }

  // Few knots are alive at once, but they drift. Move them to the middle, with room on both sides.
  void make_room() {
    const std::size_t count = end_ - first_;
    const std::size_t size = std::max(knots_.size(), 4 * count + 256);
    const std::size_t first = (size - count) / 2;
    room_.resize(size);
    std::memmove(room_.data() + first, room_.data() + first_, count * sizeof(Knot));
    knots_ = room_;
    first_ = first;
    end_ = first + count;
  }

  std::vector<Knot>& room_;
  std::span<Knot> knots_;
  std::size_t first_;
  std::size_t end_;
  double link_ = 0;
};

namespace {

// A wall resists its neighbour as the bed does.
double coulomb_impulse_on(const FrictionChain& chain, std::size_t j) {
  return chain.coulomb_impulse[j] + (j == 0 ? chain.links.front() : 0) +
         (j + 1 == chain.mass.size() ? chain.links.back() : 0);
}

}  // namespace

void DryFriction::apply(const FrictionChain& chain, std::span<double> velocity) {
  const std::size_t n = velocity.size();
  if (trial_.size() < n) {
    trial_.resize(n);
    bounds_.resize(n);
  }
  if (chain.guess.empty()) return apply_to_span(chain, 0, n, velocity);
  given_.assign(velocity.begin(), velocity.end());
  guess_sliding(chain);
  // The answer for a mass between two cuts. The others are solved again below.
  for (std::size_t j = 0; j < n; ++j) {
    const double momentum = chain.mass[j] * velocity[j] + (pull_[j + 1] - pull_[j]);
    const double limit = chain.coulomb_impulse[j];
    velocity[j] = (momentum - std::min(std::max(momentum, -limit), limit)) / chain.mass[j];
  }
  const auto cut_from = [&](std::size_t j) {
    while (j < n && pull_[j] == 0) ++j;
    return std::min(j, n);
  };
  for (std::size_t first = 0, end = 0; first < n; first = end) {
    end = cut_from(first + 1);
    if (end > first + 1 || first == 0 || end == n) apply_between_cuts(chain, first, end, velocity);
    // The piece grows by a share of its length, so that wrong guesses too cost O(n) in all.
    while (first > 0 && pull_[first] * (velocity[first] - velocity[first - 1]) < 0) {
      first -= std::min(first, end - first);
      while (first > 0 && pull_[first] == 0) --first;
      end = cut_from(end + (end - first) / 4 + 1);
      std::ranges::fill(std::span(pull_).subspan(first + 1, end - first - 1), 0);
      apply_between_cuts(chain, first, end, velocity);
    }
  }
}

// A link is cut only if those near it slid the same way, since it is at the ends of
// such a stretch that links lock.
void DryFriction::guess_sliding(const FrictionChain& chain) {
  const std::span<const double> u = chain.guess;
  pull_.assign(u.size() + 1, 0);
  for (std::size_t j = 3; j + 2 < u.size(); ++j) {
    const double behind = u[j - 2] - u[j - 3];
    const double here = u[j] - u[j - 1];
    const double ahead = u[j + 2] - u[j + 1];
    const double link = chain.links[j];
    const double mass = std::min(chain.mass[j - 1], chain.mass[j]);
    const bool stretches = std::min(std::min(behind, ahead), std::min(here, mass)) > 0;
    const bool closes = std::max(std::max(behind, ahead), std::max(here, -mass)) < 0;
    pull_[j] = (stretches ? link : 0) + (closes ? -link : 0);
  }
}

void DryFriction::apply_between_cuts(const FrictionChain& chain, std::size_t first, std::size_t end,
                                     std::span<double> velocity) {
  std::ranges::copy(std::span(given_).subspan(first, end - first), &velocity[first]);
  if (pull_[first] != 0) velocity[first] -= pull_[first] / chain.mass[first];
  if (pull_[end] != 0) velocity[end - 1] += pull_[end] / chain.mass[end - 1];
  apply_to_span(chain, first, end, velocity);
}

void DryFriction::apply_to_span(const FrictionChain& chain, std::size_t from, std::size_t to,
                                std::span<double> velocity) {
  for (std::size_t first = from, end = from + 1; first < to; first = end++) {
    if (!(chain.mass[first] > 0)) {
      velocity[first] = 0;
      continue;
    }
    while (end < to && chain.links[end] > 0 && chain.mass[end] > 0) {
      ++end;
    }
    if (end == first + 1) {
      velocity[first] =
          soft_threshold(velocity[first], coulomb_impulse_on(chain, first) / chain.mass[first]);
    } else {
      apply_to_linked(chain, first, velocity.subspan(first, end - first));
    }
  }
}

// `velocity` holds the masses from `first` on.
void DryFriction::apply_to_linked(const FrictionChain& chain, std::size_t first,
                                  std::span<double> velocity) {
  std::ranges::copy(velocity, trial_.begin());
  std::ranges::fill(velocity, 0.0);
  add_motion(chain, first, 1, velocity);
  add_motion(chain, first, -1, velocity);
}

void DryFriction::add_motion(const FrictionChain& chain, std::size_t first, double direction,
                             std::span<double> velocity) {
  const std::size_t n = velocity.size();
  const auto momentum = [&](std::size_t j) {
    return chain.mass[first + j] * direction * trial_[j] - coulomb_impulse_on(chain, first + j);
  };
  double fastest = 0;
  for (std::size_t j = 0; j < n; ++j) {
    fastest = std::max(fastest, momentum(j) > 0 ? direction * trial_[j] : 0);
  }
  if (fastest == 0) {
    return;
  }

  Resistance resistance(knots_);
  for (std::size_t j = 0; j < n; ++j) {
    const double link = j + 1 < n ? chain.links[first + j + 1] : 0;
    bounds_[j] = resistance.add(chain.mass[first + j], momentum(j), link);
  }
  // Each mass follows the next one as far as the link between them can make it.
  double u = bounds_[n - 1].low;
  for (std::size_t j = n; j-- > 0;) {
    u = std::clamp(u, bounds_[j].low, bounds_[j].high);
    velocity[j] += direction * std::clamp(u, 0.0, fastest);
  }
}

}  // namespace scree
