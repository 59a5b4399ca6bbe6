// verify poses a case anew by rewriting its keys. With a key left out, that would be another flow,
// or a case that its reference refuses.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "harness/posed_case.hpp"
#include "harness/verify/case_json.hpp"
#include "harness/verify/coarse_error.hpp"
#include "references/case_loader.hpp"

namespace scree::testing {
namespace {

// Where a point goes, and what becomes of the state there.
struct Image {
  std::function<Point(Point)> of_point;
  std::function<State(State)> of_state;
};

std::optional<Domain> last_region(const PosedCase& posed) {
  return posed.reference()->region(posed.setup().times.back());
}

// A region may be so small that verify would have no cell to compare, or only a thin toe.
void expect_something_to_judge(const PosedCase& posed) {
  for (const double time : posed.setup().times) {
    const std::optional<Domain> region = posed.reference()->region(time);
    if (!region) continue;
    const CoarseComparison comparison(posed, *posed.reference_at(time), region);
    Profile dry = comparison.expected();
    std::ranges::fill(dry.h, 0);
    const std::vector<double> missed = comparison.difference(dry);
    double deepest = 0;
    for (std::size_t cell = 0; cell < dry.h.size(); ++cell) {
      if (missed[cell] != 0) deepest = std::max(deepest, comparison.expected().h[cell]);
    }
    EXPECT_GT(deepest, 0.3 * std::ranges::max(comparison.expected().h)) << "at t = " << time;
  }
}

void expect_image(const PosedCase& posed, const CaseJson& json, const Image& image) {
  SCOPED_TRACE(json.dump());
  const PosedCase other(parse_case(json.dump(), posed.setup().file));
  const auto flow = posed.reference_at(posed.setup().times.back());
  const auto found = other.reference_at(other.setup().times.back());
  // Counts that keep the probes off a standing jump in the middle.
  const Domain judged = last_region(posed).value_or(posed.setup().domain);
  const Grid probes = Grid::uniform(judged, judged.y ? CellCount{14, 16} : CellCount{58});
  const Model& model = other.setup().model;
  double difference = 0;
  double total = 0;
  for (std::size_t cell = 0; cell < probes.size(); ++cell) {
    const State due = image.of_state(flow->at(probes.centre(cell)));
    const State is = found->at(image.of_point(probes.centre(cell)));
    total += due.h;
    difference += std::abs(is.h - due.h) + std::hypot(is.u - due.u, is.v - due.v) *
                                               std::sqrt(due.h / (model.gravity * model.epsilon));
  }
  EXPECT_LT(difference, 1e-8 * total);
  EXPECT_EQ(last_region(other).has_value(), last_region(posed).has_value());
  expect_something_to_judge(other);
}

void expect_similar(const PosedCase& posed, const Similarity& change) {
  const double size = std::abs(change.length);
  const auto of_point = [&](Point point) {
    return Point{change.length * point.x + change.offset, size * point.y};
  };
  const auto of_state = [&](State state) {
    return State{change.depth * state.h, change.length / change.time * state.u,
                 size / change.time * state.v};
  };
  expect_image(posed, transformed(json_of(posed.setup()), change), {of_point, of_state});
}

// A plane is turned by a right angle. Over a bed, x and y are exchanged.
void expect_transposed(const PosedCase& posed) {
  const Case& setup = posed.setup();
  const CaseJson json = setup.domain.y ? json_of(setup) : in_strip(json_of(setup), "wall");
  const Domain domain = parse_case(json.dump(), setup.file).domain;
  const Point pivot{domain.x.centre(), domain.y->centre()};
  const Image turned{[&](Point point) {
                       return Point{pivot.x + pivot.y - point.y, pivot.y + point.x - pivot.x};
                     },
                     [](State state) {
                       return State{state.h, -state.v, state.u};
                     }};
  const Image exchanged{[](Point point) {
                          return Point{point.y, point.x};
                        },
                        [](State state) {
                          return State{state.h, state.v, state.u};
                        }};
  expect_image(posed, transposed(json), setup.track.is_plane() ? turned : exchanged);
}

// A track curves and K switches along x only, and a flow on a line is extruded along y only.
bool can_be_transposed(const PosedCase& posed) {
  const Features needs = posed.needs();
  if (needs.has(Feature::curvature) || needs.has(Feature::active_passive)) return false;
  return !needs.has(Feature::bed) ||
         (!needs.has(Feature::slope) &&
          (needs.has(Feature::two_dimensions) || posed.setup().reference->type == "at-rest"));
}

class EveryPosing : public ::testing::TestWithParam<std::string> {};

TEST_P(EveryPosing, HasTheImageOfTheStatedFlowHeavy) {
  const PosedCase posed(load_case(GetParam()));
  const ReferenceKind kind = posed.quality().kind;
  if (kind == ReferenceKind::none || kind == ReferenceKind::numerical || posed.setup().terrain) {
    GTEST_SKIP() << "it has no reference that follows its keys";
  }
  const Interval x = posed.setup().domain.x;
  expect_something_to_judge(posed);
  expect_similar(posed, {.length = -1, .offset = x.lower + x.upper});
  expect_similar(posed, {.length = 1.7, .offset = 0.4 * x.length(), .depth = 0.6, .time = 1.3});
  if (can_be_transposed(posed)) expect_transposed(posed);
}

INSTANTIATE_TEST_SUITE_P(, EveryPosing, ::testing::ValuesIn(catalogue_names()),
                         [](const ::testing::TestParamInfo<std::string>& each) {
                           std::string name = each.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace scree::testing
