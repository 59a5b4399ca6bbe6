#pragma once

#include <map>
#include <string>

#include "reports/plots/plot.hpp"
#include "reports/record/results.hpp"

namespace scree::reports {

// One colour and one mark for each solver, throughout a report. Solvers that meet in a study differ
// in both as far as possible, and those that appear most get the clearest.
class Palette {
 public:
  explicit Palette(const Results& results);

  Pen pen(const std::string& solver) const;
  // The pen's mark as a character.
  std::string glyph(const std::string& solver) const;

 private:
  struct Look {
    std::size_t colour = 0;
    std::size_t mark = 0;
  };

  Look look_of(const std::string& solver) const;
  Look freest_look(const Results& results, const std::string& solver) const;

  std::map<std::string, Look> looks_;
};

}  // namespace scree::reports
