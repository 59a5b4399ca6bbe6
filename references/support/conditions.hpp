#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "cases/case.hpp"
#include "references/support/physics.hpp"

namespace scree::references {

// Numbers in a case file that agree to this relative difference are taken to be meant as equal.
inline constexpr double as_written = 1e-6;

bool agree(double a, double b, double scale = 0);

// A pair of numbers, [x, y].
Point read_point(const yaml::Node& node);

// One of the two or four sides of a domain.
struct Side {
  std::string name;
  Boundary boundary;
  double position = 0;
  double outward = 1;  // -1 on the lower side
  bool is_along_x = true;
};

std::vector<Side> sides_of(const Case& setup);

// Points along a side, each with the one that faces it on the opposite side.
std::vector<std::pair<Point, Point>> points_on(const Side& side, const Domain& domain);

// What a solution on the whole line does at one end of the domain, at one time.
struct EndState {
  State state{};
  bool is_reached = false;     // a wave or a margin has got to the end, or past it
  bool is_in_own_fan = false;  // only a fan that runs towards this end has done so
};

// A layer at rest that ends at a wall of material, with dry ground beyond.
struct Dam {
  double position = 0;
  double depth = 0;
  double direction = 1;  // +1 if the dry side is on the right
};

// The checks by which a reference refuses a case. Each throws InputError at the reference's place
// in the file, and names the condition.
class Conditions {
 public:
  explicit Conditions(Case setup) : setup_(std::move(setup)) {}

  const Case& setup() const { return setup_; }

  // `need` completes the sentence "the reference needs ...".
  [[noreturn]] void refuse(const std::string& need) const;
  [[noreturn]] void refuse_at(double time, const std::string& need) const;
  void require(bool condition, const std::string& need) const;

  // The reference's own parameters, of which there are none but these.
  const yaml::Node& parameters(std::vector<std::string> keys = {}) const;

  template <class Start>
  const Start& start(const std::string& type) const {
    const auto* found = std::get_if<Start>(&setup_.initial);
    if (found == nullptr) refuse("an initial state of type " + type);
    return *found;
  }

  Dam dam() const;
  // By how much the bed rises from left to right at x. It must be flat on each side.
  double step_at(double x) const;
  double last_time() const { return setup_.times.empty() ? 0 : setup_.times.back(); }

  void require_time(double time) const;
  // For a reference that handles no curvature.
  Incline incline() const { return {setup_, setup_.track.slope({})}; }
  // The widest span around x on which the track is a plane. It is endless on a side where it
  // reaches the end of the domain.
  Interval plane_around(double x) const;
  // Refuses a K that switches.
  double constant_earth_pressure() const;
  void require_only(Features handled) const;

  // Up to `time`. The refusal goes on "..., and `breach` at t = ...".
  void require_until(double time, const std::function<bool(double time)>& holds,
                     const std::string& need, const std::string& breach) const;

  // The boundary lets a flow that stays in this state there be.
  void require_steady_side(const Side& side, State state, double beta) const;

  // Up to `time`, the boundary leaves a solution on the whole line as it is. That solution is
  // uniform in space at the end until it is reached.
  void require_passive_end(const Side& side, double time, double beta,
                           const std::function<EndState(double time)>& history) const;

 private:
  Case setup_;
};

}  // namespace scree::references
