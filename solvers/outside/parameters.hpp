#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "cases/problem.hpp"

namespace scree::outside {

using Settings = std::map<std::string, std::string>;

// What an outside solver may ask for by name: "cells", "dx", "options.cfl", or any path into the
// case such as "material.basal_friction" and "track.slope.0.1". The reference is kept from it.
class Parameters {
 public:
  Parameters(const Problem& problem, const Settings& options, Sampling sampling);

  // Numbers have the fewest digits that round-trip. A list is JSON, and so is a mapping unless it
  // has a type, which then stands for it.
  const std::string* find(const std::string& name) const;  // null if there is none

  // For a command, which cannot ask whether a value is there. The h, hu and hv of a side always
  // are: "nan" where the side leaves them free.
  std::optional<std::string> filling(const std::string& name,
                                     const std::optional<std::string>& fallback) const;

  // The case with the problem's cells and times, and with what follows from it: sides,
  // earth_pressure, downslope and sampling.
  const std::string& case_json() const { return case_json_; }

  std::vector<std::string> names() const;

  // The names that do not depend on the case, and whether another could be a path into one.
  static std::vector<std::string> fixed_names(const Settings& options);
  static bool is_case_path(const std::string& name);

 private:
  std::map<std::string, std::string> values_;
  std::string case_json_;
};

}  // namespace scree::outside
