#pragma once

#include <memory>

#include "cases/case_parser.hpp"

// The keys of a case on terrain. All of these throw InputError.
namespace scree {

// The case's `terrain`, if that is a raster. It comes first, for it can stand for the domain.
std::shared_ptr<const Profile> read_terrain_raster(const yaml::Node& root, const Case& setup,
                                                   RasterReader read_raster);

// Empty if the case has no `terrain`. `setup` has all that precedes the initial state.
std::optional<Terrain> read_terrain(const yaml::Node& root, const Case& setup,
                                    std::shared_ptr<const Profile> raster,
                                    RasterReader read_raster);

// Refuses material that starts where the terrain has no data, or a raster of it that leaves the
// domain.
void check_release(const yaml::Node& initial, const Case& setup);

}  // namespace scree
