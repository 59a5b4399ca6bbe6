#include <algorithm>
#include <array>

#include "formats/profile_reader.hpp"
#include "references/case_loader.hpp"
#include "tests/fuzz/fuzz.hpp"

// Columns, Clawpack's frames and ESRI grids. What follows a form feed is the frame's fort.t, and
// the size of the input chooses the options.
void scree::fuzz::examine(const std::string& bytes) {
  static const std::string rest = "\nname: a\ntimes: [6]\ninitial: {type: uniform, h: 1}";
  static const Case line = parse_case("domain: [0, 3]\ntrack: {slope: [[1, 40], [2, 0]]}" + rest);
  static const Case plane = parse_case("domain: {x: [0, 2], y: [0, 2]}" + rest);
  const Case* const setup = std::array<const Case*, 3>{nullptr, &line, &plane}[bytes.size() % 3];
  ReadOptions options;
  if (bytes.size() % 2 == 0) options.sampling = Sampling::points;
  if (bytes.size() % 5 == 0) options.columns = {"x", "h", "u"};
  if (bytes.size() % 7 == 0) options.coordinates = Coordinates::map;

  const std::size_t feed = bytes.find('\f');
  as_file("fort.t0001", feed == std::string::npos ? "6 time" : bytes.substr(feed));
  const auto path = as_file("fort.q0001", bytes.substr(0, feed));
  for (const ProfileFile& file : read_profiles(path, options, setup)) {
    const Profile& profile = file.profile;
    require(!profile.h.empty() && profile.h.size() == profile.grid.size());
    require(profile.hu.empty() || profile.hu.size() == profile.h.size());
    require(profile.hv.size() == (profile.grid.dimensions() == 2 ? profile.hu.size() : 0));
    require(std::ranges::is_sorted(profile.grid.x_edges) && profile.rounding >= 0);
  }
}
