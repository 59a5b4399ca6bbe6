#include "formats/profile_writer.hpp"

#include <fmt/compile.h>

#include "cases/cells.hpp"

namespace scree {

std::string profile_csv(const Profile& profile) {
  const Grid& grid = profile.grid;
  const Cells cells(profile);
  const bool planar = cells.dimensions() == 2;
  fmt::memory_buffer text;
  const auto out = fmt::appender(text);
  fmt::format_to(out, "{}\n", planar ? "x,y,h,u,v,hu,hv" : "x_left,x_right,x,h,u,hu");
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    const Point centre = cells.centre(cell);
    const State state = profile.state(cell);
    const double hu = profile.hu.empty() ? 0 : profile.hu[cell];
    const double hv = profile.hv.empty() ? 0 : profile.hv[cell];
    if (planar) {
      fmt::format_to(out, FMT_COMPILE("{},{},{},{},{},{},{}\n"), centre.x, centre.y, state.h,
                     state.u, state.v, hu, hv);
    } else {
      fmt::format_to(out, FMT_COMPILE("{},{},{},{},{},{}\n"), grid.x_edges[cell],
                     grid.x_edges[cell + 1], centre.x, state.h, state.u, hu);
    }
  }
  return fmt::to_string(text);
}

}  // namespace scree
