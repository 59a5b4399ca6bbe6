#include "formats/field_writer.hpp"

#include <cmath>

#include "support/error.hpp"

namespace scree::formats {

NamedFields flow_fields(const Profile& profile) {
  NamedFields fields{{"h", "m", profile.h}};
  const auto add_motion = [&](const char* name, double State::*velocity,
                              const std::vector<double>& momentum) {
    if (momentum.empty()) return;
    std::vector<double> values(momentum.size());
    for (std::size_t cell = 0; cell < values.size(); ++cell)
      values[cell] = profile.state(cell).*velocity;
    fields.push_back({name, "m s-1", std::move(values)});
  };
  add_motion("u", &State::u, profile.hu);
  add_motion("v", &State::v, profile.hv);
  if (!profile.hu.empty()) fields.push_back({"hu", "m2 s-1", profile.hu});
  if (!profile.hv.empty()) fields.push_back({"hv", "m2 s-1", profile.hv});
  return fields;
}

double equal_step(const std::vector<double>& edges) {
  const double step = (edges.back() - edges.front()) / static_cast<double>(edges.size() - 1);
  for (std::size_t i = 1; i < edges.size(); ++i) {
    if (!(std::abs(edges[i] - edges[i - 1] - step) <= 1e-6 * step)) {
      throw InputError("a raster needs equal cells, and these are unequal in its coordinates");
    }
  }
  return step;
}

}  // namespace scree::formats
