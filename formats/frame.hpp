#pragma once

#include <optional>
#include <vector>

#include "formats/profile_reader.hpp"

namespace scree::formats {

// How a file's coordinates and depths relate to the model's. On a map
//
//   X = origin + integral from 0 to x of cos(zeta),   U = u cos(zeta),
//
// and a vertical depth is h / cos(zeta), so that the volume is the same in both. A case on terrain
// is on a map already, and a vertical depth is its own times its area factor.
class Frame {
 public:
  // Throws InputError if the options need a case and have none, or one that does not suit.
  Frame(const ReadOptions& options, const Case* setup);

  // The case's domain in the file's coordinates.
  std::optional<Interval> x_domain() const;
  std::optional<Interval> y_domain() const;

  // The region whose cells are scored, if they are restricted: in the model's coordinates, and in
  // the file's.
  std::optional<Domain> model_window() const { return window_; }
  std::optional<Domain> window() const;

  double file_x(double x) const;
  double model_x(double file_x) const;
  double drop(double x) const;  // of the track below its height at x = 0

  void to_model(Profile& profile) const;
  void to_file(Profile& profile) const;

 private:
  // The integrals of cos(zeta) and sin(zeta) from `from` to `to`.
  Point run_and_drop(double from, double to) const;
  Point run_and_drop(double x) const;
  void scale_fields(Profile& in_model_grid, int power) const;

  const Case* setup_;
  std::optional<Domain> window_;
  Point origin_;
  bool is_map_;
  bool is_vertical_;
  std::vector<double> stations_;  // rising, with 0 and every kink of the slope among them
  std::vector<Point> integrals_;  // from 0 to each station
};

}  // namespace scree::formats
