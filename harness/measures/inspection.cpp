#include "harness/measures/inspection.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "harness/measures/coverage.hpp"
#include "harness/measures/idleness.hpp"

namespace scree {
namespace {

std::string place_of(const Cells& cells, std::size_t cell) {
  const Point centre = cells.centre(cell);
  return cells.dimensions() == 1 ? fmt::format("x = {:g}", centre.x)
                                 : fmt::format("x = {:g}, y = {:g}", centre.x, centre.y);
}

std::optional<std::string> find_bad_polygon(const Polygons& polygons) {
  if (polygons.starts.empty() || polygons.starts.back() != polygons.corners.size() ||
      !std::ranges::is_sorted(polygons.starts) ||
      std::ranges::any_of(polygons.corners, [&](std::uint32_t corner) {
        return corner >= polygons.vertices.size();
      })) {
    return "the output's cells name corners that it does not have";
  }
  for (std::size_t cell = 0; cell < polygons.size(); ++cell) {
    if (const double area = Cells(polygons).volume(cell); !(area > 0 && std::isfinite(area))) {
      return fmt::format(
          "the output's cell {} has the area {:g}; its corners must run anticlockwise", cell, area);
    }
  }
  return std::nullopt;
}

// In two dimensions the momentum may lack hv only where the reference has none.
std::optional<std::string> find_missing_component(const Observation& seen) {
  const Profile& profile = seen.profile();
  if (profile.hu.empty() && !profile.hv.empty()) return "the output has v or hv, but no u or hu";
  if (!seen.setup().domain.y || profile.hu.empty() || !profile.hv.empty()) return std::nullopt;
  if (seen.exact() != nullptr &&
      std::ranges::all_of(seen.expected().hv, [](double hv) { return hv == 0; })) {
    return std::nullopt;
  }
  return "the output has u or hu, but no v or hv; give both components, or the depth alone";
}

std::optional<std::string> find_mismatch(const Observation& seen, const Expectation& expectation) {
  const int dimensions = seen.setup().domain.dimensions();
  if (seen.cells().dimensions() < dimensions) {
    return fmt::format("the output is in {} dimension(s), and the case in {}",
                       seen.cells().dimensions(), dimensions);
  }
  if (!is_same_time(seen.profile().time, expectation.time)) {
    return fmt::format("the output is for the wrong time: t = {}, where t = {} was asked for",
                       seen.profile().time, expectation.time);
  }
  if (expectation.cells) {
    if (auto cause = find_wrong_resolution(seen, *expectation.cells, expectation.mesh))
      return cause;
  }
  if (auto cause = find_gap(seen, expectation.mesh)) return cause;
  return find_missing_component(seen);
}

}  // namespace

bool is_same_time(double stated, double asked) { return std::abs(stated - asked) <= 5e-6 * asked; }

std::optional<std::string> find_malformation(const Profile& profile) {
  if (auto cause = profile.polygons ? find_bad_polygon(*profile.polygons) : std::nullopt)
    return cause;
  const Cells cells(profile);
  const std::size_t size = cells.size();
  const auto fits = [size](const std::vector<double>& field) {
    return field.empty() || field.size() == size;
  };
  if (size == 0 || profile.h.size() != size || !fits(profile.hu) || !fits(profile.hv)) {
    return "the output does not have one value for each of its cells";
  }
  if (!profile.grid.has_rising_edges()) {
    return "the output's cell edges are not finite and rising";
  }
  for (const auto& [name, field] :
       {std::pair{"depth", &profile.h}, std::pair{"momentum", &profile.hu},
        std::pair{"momentum", &profile.hv}}) {
    constexpr double largest = 1e100;  // so that no sum of squares overflows
    const auto wrong =
        std::ranges::find_if_not(*field, [](double value) { return std::abs(value) <= largest; });
    if (wrong == field->end()) continue;
    const char* not_finite = std::isnan(*wrong) ? "NaN" : "infinite";
    return fmt::format("the {} is {} at {}", name,
                       std::isfinite(*wrong) ? fmt::format("{:g}", *wrong) : not_finite,
                       place_of(cells, static_cast<std::size_t>(wrong - field->begin())));
  }
  return std::nullopt;
}

std::optional<Defect> find_defect(const Observation& seen, const Expectation& expectation) {
  if (auto cause = find_mismatch(seen, expectation)) return Defect{*cause};
  return expectation.time > 0 ? find_idleness(seen) : std::nullopt;
}

std::optional<Defect> find_defect(const Profile& profile, const Expectation& expectation,
                                  const Flow* exact, const PosedCase& posed) {
  if (auto cause = find_malformation(profile)) return Defect{*cause};
  return find_defect(Observation(profile, exact, posed), expectation);
}

}  // namespace scree
