#pragma once

#include <fmt/core.h>

#include <cmath>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "tests/references/dice.hpp"

namespace scree::testing {

// A case on [-8, 8] as it is being written. Its speeds go in units of V = sqrt(gravity epsilon).
class Draft : public Dice {
 public:
  Draft(std::uint32_t seed, std::filesystem::path files)
      : Dice(seed), folder(std::move(files)), is_planar(seed % 4 == 3), has_y(seed % 4 >= 2) {
    add("model: {gravity: <>, epsilon: <>, lambda: <0 2>}", {gravity, epsilon});
    add(has_y ? "domain: {x: [-8, 8], y: [-5, 6]}" : "domain: [-8, 8]");
  }

  // Each <> takes the next value, <a b> a random number between a and b, and <a b V> such a speed.
  void add(std::string line, const std::vector<double>& values = {}) {
    std::size_t used = 0;
    for (auto open = line.find('<'); open != std::string::npos; open = line.find('<')) {
      const std::string hole = line.substr(open + 1, line.find('>', open) - open - 1);
      const double value = hole.empty()
                               ? values.at(used++)
                               : between(std::stod(hole), std::stod(hole.substr(hole.find(' '))));
      line.replace(open, hole.size() + 2,
                   fmt::format("{}", value * (hole.ends_with('V') ? speed : 1)));
    }
    text += line + "\n";
  }

  void add_exact_sides() {
    add(has_y ? "boundaries: {left: exact, right: exact, bottom: exact, top: exact}"
              : "boundaries: {left: exact, right: exact}");
  }

  void turn_if_planar() {
    if (is_planar) add("rotation: <-180 180>");
    add_exact_sides();
  }

  void add_channel(double direction, const std::string& inlet, const std::string& outlet,
                   const std::vector<double>& values) {
    add(direction > 0 ? "boundaries: {left: " + inlet + ", right: " + outlet + "}"
                      : "boundaries: {right: " + inlet + ", left: " + outlet + "}",
        values);
    add("initial: reference");
  }

  // Some of the further laws, as lines of a material.
  void add_rheologies(double probability) {
    add("  density: <200 900>");
    for (const char* law :
         {"  cohesion: <0 30>",
          "  samosat: {r0: <0.1 0.3>, kappa: <0.3 0.5>, roughness: <0.01 0.1>, b: <3 5>}",
          ("  mu_i: {mu1: <0 0.1>, mu2: <0.15 0.3>, i0: <0.1 0.5>, grain_size: <0.01 0.1>, "
           "solid_fraction: <0.5 0.7>}"),
          "  pouliquen: {mu1: <0 0.1>, mu2: <0.15 0.3>, beta: <0.1 0.7>, length: <0.05 0.5>}",
          "  herschel_bulkley: {yield_stress: <0 30>, consistency: <5 50>, index: <0.4 1.3>}"}) {
      if (chance(probability)) add(law);
    }
  }

  void add_sources() {
    add("sources: {rain: <0 0.05>, entrainment: {rate: <0 0.05>, per_distance: <0 0.05>}}");
  }

  void add_dam(double direction, double position) {
    const double depth = between(0.3, 1.5);
    add("initial: {type: riemann, at: <>, left: {h: <>}, right: {h: <>}}",
        {position, direction > 0 ? depth : 0, direction > 0 ? 0 : depth});
  }

  void end_at(double crossings) { add("times: <>", {crossings / speed}); }

  std::filesystem::path folder;
  bool is_planar;
  bool has_y;
  double gravity = between(0.5, 10);
  double epsilon = between(0.3, 1.5);
  double speed = std::sqrt(gravity * epsilon);
  std::string text = "name: random\n";
};

// By the name of the reference that holds for what each writes.
using Generators = std::map<std::string, void (*)(Draft&)>;

Generators generators_from_rest();

}  // namespace scree::testing
