#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "cases/geometry.hpp"

// Two accounts of one event, side by side. Each pair is (A, B), and each difference is B less A.
namespace scree {

// Over the area that either of the two reaches.
struct FieldDifference {
  double mean = 0;
  double mean_absolute = 0;
  double relative = 0;  // `mean_absolute` over the mean of the two fields
  double extreme = 0;   // the greatest in size, with its sign
  Point place{};        // of that
};

// The thickness or the speed.
struct ComparedField {
  std::string name{};
  std::array<double, 2> greatest{};
  FieldDifference difference{};

  // For drawing. The maps are on the pixels of the EventMap, and NaN where the flow does not reach.
  std::array<std::vector<double>, 2> maps{};
  std::vector<double> difference_map{};
  std::array<std::vector<Point>, 2> along_path{};  // the greatest in each cross-section
};

// Square pixels, row by row from the south.
struct EventMap {
  std::vector<double> x{};  // of their centres
  std::vector<double> y{};
  std::vector<double> ground{};  // empty without a terrain, and NaN off it
};

struct PathProfile {
  std::vector<Point> vertices{};
  std::array<double, 2> runout{};  // from the first vertex, in the plan
  std::array<Point, 2> runout_place{};
  std::vector<Point> ground{};  // against the distance along the path; empty without a terrain
};

struct EventComparison {
  std::array<std::string, 2> names{};
  std::string threshold{};  // what counts as reached: "the speed is above 1"
  std::array<double, 2> area{};
  double shared_area = 0;
  std::vector<ComparedField> fields{};  // the thickness, and then the speed if it is known
  EventMap map{};
  std::optional<PathProfile> path{};
  std::vector<std::string> notes{};

  // Intersection over union.
  double overlap() const { return shared_area / (area[0] + area[1] - shared_area); }
};

}  // namespace scree
