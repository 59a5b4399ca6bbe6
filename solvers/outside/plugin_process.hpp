#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <vector>

#include "solvers/outside/parameters.hpp"
#include "solvers/outside/start.hpp"
#include "support/descriptor.hpp"

// The child process of a plugin's run, and what it says to its parent. It asks the parent for
// values at points, since another thread may have held their locks at the fork.
namespace scree::outside {

struct PluginMessage {
  enum class Kind : std::int64_t {
    source,        // then `count` Points; the answer is as many PluginAnswers
    surroundings,  // the same
    initial,       // the same
    ground,        // the same
    state,         // after `count` steps; then the arrays of state_arrays
    failure,       // then `count` characters
    declined,
  };

  Kind kind = Kind::failure;
  double time = 0;
  std::int64_t count = 0;
};

using PluginAnswer = std::array<double, 3>;  // h, hu, hv; or bed, slope, curvature

inline constexpr std::int64_t longest_plugin_message = 1 << 16;  // in points or characters

inline std::array<std::vector<double>*, 5> state_arrays(Profile& profile) {
  return {&profile.grid.x_edges, &profile.grid.y_edges, &profile.h, &profile.hu, &profile.hv};
}

template <class Array>
bool send_array(int socket, const Array& array) {
  return send_bytes(socket, array.data(), array.size() * sizeof array[0]);
}

template <class Array>
bool receive_array(int socket, Array& array) {
  return receive_bytes(socket, array.data(), array.size() * sizeof array[0]);
}

// Returns the exit status.
int host_plugin(const std::filesystem::path& library, const Problem& problem,
                const Parameters& parameters, Start start, bool keeps_peaks, int channel);

}  // namespace scree::outside
