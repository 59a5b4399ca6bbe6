#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "cases/problem.hpp"
#include "tests/faults/plain_physics.hpp"

namespace scree::plain {

// One row or column of the grid, with two ghost cells at each end. In its states u lies along the
// line and v across it.
class Line {
 public:
  Line(const Problem& problem, std::span<const Ground> grounds, std::size_t axis,
       std::size_t number, const Physics& physics, const Variant& variant);

  // Adds the fluxes along the line and the force of its bed. `surroundings` may be null if no
  // boundary is `exact`. Returns the greatest wave speed over the width of a cell.
  double add_rates(std::span<const Cell> cells, const Flow* surroundings, std::span<Cell> rates);

 private:
  static constexpr std::size_t ghosts = 2;

  struct End {
    Boundary boundary{};
    double outward = 1;
    std::array<Point, ghosts> centres{};
    std::array<State, ghosts> initial{};
  };
  // The reconstruction at one side of a cell.
  struct Edge {
    double h = 0;
    double u = 0;
    double v = 0;
    double bed = 0;
  };
  struct Flux {
    double mass = 0;
    double across = 0;
    double along_left = 0;  // as the cell on the left sees it: the bed may step at the face
    double along_right = 0;
    double velocity_left = 0;  // of u_t + (u^2/2 + beta h)_x, which is not a conservation law
    double velocity_right = 0;
    double beta = 0;
    double speed = 0;
  };

  std::size_t ghost(const End& end, std::size_t depth) const;
  std::size_t inner(const End& end, std::size_t depth) const;
  State turned(State state) const;
  void extend_ground(const End& end);
  State ghost_state(const End& end, std::size_t depth, const Flow* surroundings) const;
  bool is_beside_margin(std::size_t j) const;
  double slope(double left, double middle, double right) const;
  std::array<Edge, 2> reconstruct(std::size_t j) const;
  Flux flux(std::size_t j, const Edge& left, const Edge& right) const;

  const Physics* physics_;
  Scheme scheme_;
  int order_;
  double dry_depth_;
  Fault fault_;
  std::size_t axis_;
  std::size_t first_;
  std::size_t stride_;
  std::size_t count_;
  double width_;
  std::array<End, 2> ends_;
  std::vector<double> bed_;
  std::vector<double> weight_;
  std::vector<double> bed_weight_;
  std::vector<State> states_;
};

}  // namespace scree::plain
