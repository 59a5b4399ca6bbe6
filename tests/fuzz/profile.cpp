#include <algorithm>
#include <array>

#include "cases/cells.hpp"
#include "formats/netcdf_library.hpp"
#include "formats/readers.hpp"
#include "references/case_loader.hpp"
#include "tests/fuzz/fuzz.hpp"

// Every format that scree parses itself. What follows a form feed in a Clawpack frame is its fort.t
// and its fort.b, and the size of the input chooses the options.
void scree::fuzz::examine(const std::string& bytes) {
  static const std::string rest = "\nname: a\ntimes: [6]\ninitial: {type: uniform, h: 1}";
  static const Case line = parse_case("domain: [0, 3]\ntrack: {slope: [[1, 40], [2, 0]]}" + rest);
  static const Case plane = parse_case("domain: {x: [0, 2], y: [0, 2]}" + rest);
  const Case* const setup = std::array<const Case*, 3>{nullptr, &line, &plane}[bytes.size() % 3];
  ReadOptions options;
  if (bytes.size() % 2 == 0) options.sampling = Sampling::points;
  if (bytes.size() % 5 == 0) options.columns = {"x", "h", "u"};
  if (bytes.size() % 7 == 0) options.coordinates = Coordinates::map;

  const std::size_t feed = bytes.starts_with("1 ") ? bytes.find('\f') : std::string::npos;
  as_file("fort.t0001", feed == std::string::npos ? "6 time" : bytes.substr(feed));
  as_file("fort.b0001", feed == std::string::npos ? "" : bytes.substr(bytes.rfind('\f') + 1));
  const auto path = as_file("fort.q0001", bytes.substr(0, feed));
  if (bytes.starts_with("CDF")) formats::check_classic_netcdf(path, path);
  formats::DataFile data(path);
  if (is_netcdf(data) || is_geotiff(data) || is_surfer_grid(data)) return;
  for (const ProfileFile& file : read_profiles(path, options, setup)) {
    const Profile& profile = file.profile;
    require(!profile.h.empty() && profile.h.size() == Cells(profile).size());
    require(profile.hu.empty() || profile.hu.size() == profile.h.size());
    require(profile.hv.size() == (Cells(profile).dimensions() == 2 ? profile.hu.size() : 0));
    require(std::ranges::is_sorted(profile.grid.x_edges) && profile.rounding >= 0);
  }
}
