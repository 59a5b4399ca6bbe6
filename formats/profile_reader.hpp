#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cases/case.hpp"
#include "cases/profile.hpp"

namespace scree {

// Normal to the slope, as the model has it, or along the plumb line.
enum class DepthDirection { normal, vertical };
// Along the slope, as the model has it, or projected on the horizontal as in a map.
enum class Coordinates { slope, map };

// What a file cannot say about itself.
struct ReadOptions {
  std::vector<std::string> columns{};  // in the file's order; "skip", "-" or "_" passes over one
  Sampling sampling = Sampling::averages;
  DepthDirection depth = DepthDirection::normal;
  Coordinates coordinates = Coordinates::slope;
  Point origin{};  // the file's coordinates of the case's (0, 0)
  // Rasters of further fields: "u", "v", "hu" or "hv", and the file of each. With one of "bed",
  // the main file holds a level.
  std::vector<std::pair<std::string, std::filesystem::path>> rasters{};
  // The time wanted: a file of several times gives the nearest, or with none wanted its last.
  std::optional<double> time{};
  // Where a quantity is in a file of named variables: {"h", "depth"} or {"h", "stage-elevation"}.
  std::vector<std::pair<std::string, std::string>> variables{};
  // Only the cells with centres in it are kept. By default the case's domain.
  std::optional<Domain> window{};
  bool time_from_name = false;    // for a file that states no time
  bool follows_material = false;  // a moving mesh, which is neither cut to the domain nor padded
};

struct ProfileFile {
  Profile profile{};
  std::optional<double> time{};  // if the file states one
  std::string format{};
};

// Reads any format that scree knows, in the model's own coordinates. `setup`, which may be null,
// gives the terrain for map coordinates and the domain to tell centres from edges. Throws
// InputError. NaN and negative values are handed on as they are, for the harness to judge.
ProfileFile read_profile(const std::filesystem::path& path, const ReadOptions& options = {},
                         const Case* setup = nullptr);

// The same for a file that may hold several times: all of them, in rising order.
std::vector<ProfileFile> read_profiles(const std::filesystem::path& path,
                                       const ReadOptions& options = {},
                                       const Case* setup = nullptr);

// The number in a name such as "depth_t5.04.asc" or "h-6.txt": the last after a "t" or "time", else
// the last that stands by itself.
std::optional<double> time_in_name(const std::filesystem::path& path);

// The window X0, X1 or X0, X1, Y0, Y1. Throws InputError, with no location, for any other list.
Domain window_of(const std::vector<double>& ends);

// Throws InputError, with no location, for options that no file could be read with.
void check_read_options(const ReadOptions& options);

}  // namespace scree
