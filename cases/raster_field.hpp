#pragma once

#include <memory>
#include <vector>

#include "cases/field.hpp"
#include "cases/profile.hpp"

// Fields from rasters of equal cells, whose values are in Profile::h, with NaN for no data.
namespace scree {

// Passes through the values at the cells' centres, with their central differences for its gradient
// (Catmull-Rom). It is NaN in cells without data and beyond the raster.
Field smooth_field(std::shared_ptr<const Profile> raster);

// Each cell's own value, and 0 beyond the raster.
Field stepped_field(std::shared_ptr<const Profile> raster);

// The cells without data that data encloses. The others lie outside the terrain.
class Holes {
 public:
  explicit Holes(std::shared_ptr<const Profile> raster);

  bool contain(Point point) const;

 private:
  std::shared_ptr<const Profile> raster_;
  std::vector<bool> is_hole_;
};

}  // namespace scree
