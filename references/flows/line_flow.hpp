#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <vector>

#include "cases/flow.hpp"
#include "cases/initial.hpp"

namespace scree::references {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

// A flow in one dimension, in pieces that meet at its shocks, kinks and margins. Build it from left
// to right: each piece starts where the last ended, the first at minus infinity. A piece of no
// length is dropped, and the flow is dry beyond the last.
class LineFlow final : public Flow {
 public:
  using Curve = std::function<State(double x)>;

  explicit LineFlow(double time) : time_(time) {}

  void add_constant(double end, Conserved value);
  // h and hu are polynomials of degree 3 at most.
  void add_cubic(double end, Curve curve);
  // Any curve. `depth` is a typical one, which scales the tolerance of the averages.
  void add_curve(double end, Curve curve, double depth);
  void add_shock(double x) { shocks_.push_back(x); }
  void set_time(double time) { time_ = time; }
  // In place of the ends of the wet pieces.
  void set_margins(std::optional<Interval> margins) { margins_ = margins; }

  double time() const override { return time_; }
  State at(Point point) const override;
  Profile averages(const Grid& grid) const override;
  std::optional<Interval> margins() const override { return margins_; }
  std::vector<double> shocks() const override { return shocks_; }

  // The same within the span, and dry beyond it.
  LineFlow cut_to(Interval span) const;

  // The mean over the span, with a weight that runs linearly from 1 - tilt to 1 + tilt.
  Conserved mean(Interval span, double tilt = 0) const;

 private:
  struct Piece {
    Conserved value{};  // if there is no curve
    Curve curve{};
    double depth = 0;  // 0 for a cubic
  };

  void add(double end, Piece piece);
  std::size_t piece_at(double x) const;
  bool fill_from_series(Profile& profile, std::size_t first, std::size_t last) const;

  double time_;
  std::vector<double> ends_;
  std::vector<Piece> pieces_;
  std::optional<Interval> margins_;
  std::vector<double> shocks_;
};

LineFlow uniform_flow(double time, State state);
LineFlow cap_flow(double time, const initial::ParabolicCap& cap);
// Constant in each cell, and dry beyond them.
LineFlow stepped_flow(const Profile& profile);
// The same means, with limited slopes of h and u in each cell. It goes on beyond a wet end of the
// domain.
LineFlow sloped_flow(const Profile& profile, Interval domain);

// A curve whose wet parts are found by searching the domain. It is dry where its depth is not
// positive, and goes on beyond an end of the domain only if that end is wet.
LineFlow searched_flow(double time, const LineFlow::Curve& curve, Interval domain,
                       std::vector<double> kinks);

inline std::shared_ptr<const LineFlow> shared(LineFlow flow) {
  return std::make_shared<const LineFlow>(std::move(flow));
}

}  // namespace scree::references
