#include "solvers/outside/plugin_process.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <scree/plugin.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <mutex>
#include <optional>

#include "support/text.hpp"

namespace scree::outside {
namespace {

// What the callbacks need. The process serves one run, so they take no handle.
struct PluginHost {
  const Parameters* parameters = nullptr;
  int channel = -1;
  std::mutex channel_in_use;  // the plugin may call from many threads
};

PluginHost plugin_host;

[[noreturn]] void abandon_run(std::string cause) {
  cause.resize(std::min<std::size_t>(cause.size(), longest_plugin_message));
  const PluginMessage message{.count = std::ssize(cause)};
  const std::scoped_lock lock(plugin_host.channel_in_use);
  send_bytes(plugin_host.channel, &message, sizeof message);
  send_array(plugin_host.channel, cause);
  _exit(1);
}

const char* look_up_text(const char* name) {
  const std::string* const value = plugin_host.parameters->find(name);
  return value == nullptr ? nullptr : value->c_str();
}

double look_up_number(const char* name, double fallback) {
  const char* const text = look_up_text(name);
  if (text == nullptr) return fallback;
  if (const std::optional<double> number = parse_number(text)) return *number;
  abandon_run(fmt::format("asked for '{}' as a number, but it is '{}'", name, abridged(text)));
}

template <PluginMessage::Kind kind>
void ask_parent(double time, std::int64_t count, const double* x, const double* y, double* h,
                double* hu, double* hv) {
  const std::scoped_lock lock(plugin_host.channel_in_use);
  const int channel = plugin_host.channel;
  for (std::int64_t first = 0; first < count; first += longest_plugin_message) {
    const PluginMessage message{kind, time, std::min(count - first, longest_plugin_message)};
    std::vector<Point> points;
    for (std::int64_t i = first; i < first + message.count; ++i) {
      points.push_back({x[i], y == nullptr ? 0 : y[i]});
    }
    std::vector<PluginAnswer> values(points.size());
    if (!send_bytes(channel, &message, sizeof message) || !send_array(channel, points) ||
        !receive_array(channel, values)) {
      _exit(1);
    }
    for (std::int64_t i = first; const PluginAnswer& value : values) {
      if (h != nullptr) h[i] = value[0];
      if (hu != nullptr) hu[i] = value[1];
      if (hv != nullptr) hv[i] = value[2];
      ++i;
    }
  }
}

void ask_for_ground(std::int64_t count, const double* x, const double* y, double* bed,
                    double* slope, double* curvature) {
  ask_parent<PluginMessage::Kind::ground>(0, count, x, y, bed, slope, curvature);
}

template <class Function>
Function* plugin_function(void* library, const char* name) {
  void* const symbol = dlsym(library, name);
  if (symbol == nullptr) abandon_run(fmt::format("does not define {} with C linkage", name));
  return reinterpret_cast<Function*>(symbol);
}

decltype(scree_advance)* load_plugin(const std::filesystem::path& path) {
  setenv("GFORTRAN_UNBUFFERED_PRECONNECTED", "y", 0);  // or a crash loses the log
  void* const library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) abandon_run(fmt::format("could not be loaded: {}", dlerror()));
  const int version =
      plugin_function<decltype(scree_plugin_version)>(library, "scree_plugin_version")();
  if (version != SCREE_PLUGIN_VERSION) {
    abandon_run(fmt::format("was built for version {} of plugin.h, and this scree has version {}",
                            version, SCREE_PLUGIN_VERSION));
  }
  return plugin_function<decltype(scree_advance)>(library, "scree_advance");
}

// What the plugin raises, and the same as the fields of a profile.
class PeakArrays {
 public:
  explicit PeakArrays(const Profile& flow)
      : depth_(flow.h), product_(flow.h), zeros_(flow.hv.size()) {
    for (std::size_t cell = 0; cell < flow.h.size(); ++cell) {
      speed_.push_back(std::hypot(flow.state(cell).u, flow.state(cell).v));
    }
  }

  void lend_to(scree_state& state) {
    state.peak_h = depth_.data();
    state.peak_speed = speed_.data();
  }

  scree_state in_place_of_flow(scree_state state) {
    for (std::size_t cell = 0; cell < product_.size(); ++cell) {
      product_[cell] = state.peak_h[cell] * state.peak_speed[cell];
    }
    state.h = state.peak_h;
    state.hu = product_.data();
    state.hv = zeros_.data();
    return state;
  }

 private:
  std::vector<double> depth_;
  std::vector<double> speed_;
  std::vector<double> product_;
  std::vector<double> zeros_;
};

}  // namespace

int host_plugin(const std::filesystem::path& library, const Problem& problem,
                const Parameters& parameters, Start start, bool keeps_peaks, int channel) {
  using Kind = PluginMessage::Kind;
  plugin_host.parameters = &parameters;
  plugin_host.channel = channel;
  const auto advance = load_plugin(library);

  Profile& flow = start.flow;
  const scree_problem given{
      .cells_x = static_cast<std::int64_t>(flow.grid.cells().x),
      .cells_y = static_cast<std::int64_t>(flow.grid.cells().y),
      .bed = start.bed.data(),
      .slope = start.slope.data(),
      .case_json = parameters.case_json().c_str(),
      .number = look_up_number,
      .text = look_up_text,
      .source = problem.forcing ? ask_parent<Kind::source> : nullptr,
      .surroundings = problem.surroundings ? ask_parent<Kind::surroundings> : nullptr,
      .curvature = start.curvature.data(),
      .ground = ask_for_ground,
      .initial = ask_parent<Kind::initial>};
  const bool planar = given.cells_y > 0;
  scree_state state{.time = 0,
                    .steps = 0,
                    .x_edges = flow.grid.x_edges.data(),
                    .y_edges = planar ? flow.grid.y_edges.data() : nullptr,
                    .h = flow.h.data(),
                    .hu = flow.hu.data(),
                    .hv = planar ? flow.hv.data() : nullptr,
                    .peak_h = nullptr,
                    .peak_speed = nullptr};
  std::optional<PeakArrays> peaks;
  if (keeps_peaks) peaks.emplace(flow).lend_to(state);
  for (const double until : problem.times) {
    const int status = until > 0 ? advance(&given, &state, until) : 0;
    if (status == SCREE_DECLINE) {
      const PluginMessage message{Kind::declined};
      send_bytes(channel, &message, sizeof message);
      return 0;
    }
    if (status != 0) {
      abandon_run(
          fmt::format("returned {} at t = {:g}, on its way to t = {}", status, state.time, until));
    }
    // From the plugin's pointers, which it may have swapped for its own.
    const scree_state result = peaks ? peaks->in_place_of_flow(state) : state;
    const std::array arrays{result.x_edges, result.y_edges, result.h, result.hu, result.hv};
    const PluginMessage message{Kind::state, state.time, state.steps};
    send_bytes(channel, &message, sizeof message);
    for (std::size_t i = 0; i < arrays.size(); ++i) {
      send_bytes(channel, arrays[i], state_arrays(flow)[i]->size() * sizeof(double));
    }
  }
  return 0;
}

}  // namespace scree::outside
