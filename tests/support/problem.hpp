#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "cases/problem.hpp"
#include "references/case_loader.hpp"
#include "references/reference.hpp"

namespace scree::testing {

// A catalogue name, or YAML text.
inline Case case_from(const std::string& name_or_yaml) {
  return name_or_yaml.find(':') == std::string::npos ? load_case(name_or_yaml)
                                                     : parse_case(name_or_yaml);
}

// With no times, the case's own.
inline Problem problem_from(const Case& setup, CellCount cells,
                            const std::vector<double>& times = {}) {
  const std::shared_ptr<const Reference> reference = make_reference(setup);
  Problem problem{.setup = setup,
                  .cells = fit_to(setup.domain, cells),
                  .times = times.empty() ? setup.times : times,
                  .initial = initial_flow(setup, reference.get())};
  problem.setup.reference.reset();
  if (!reference) return problem;
  problem.surroundings = [reference](double time) { return reference->at(time); };
  if (reference->is_forced()) {
    problem.forcing = [reference](Point point, double time) {
      return reference->forcing(point, time);
    };
  }
  return problem;
}

// The paper's E.
inline double depth_error(const Case& setup, const Profile& profile) {
  const Profile exact = make_reference(setup)->at(profile.time)->averages(profile.grid);
  double difference = 0;
  double total = 0;
  for (std::size_t cell = 0; cell < exact.h.size(); ++cell) {
    difference += std::abs(profile.h.at(cell) - exact.h[cell]);
    total += exact.h[cell];
  }
  return difference / total;
}

inline double mass_of(const Profile& profile) {
  long double mass = 0;
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    mass += profile.h[cell] * profile.grid.volume(cell);
  }
  return static_cast<double>(mass);
}

}  // namespace scree::testing
