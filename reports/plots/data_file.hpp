#pragma once

#include <string>
#include <vector>

#include "reports/plots/plot.hpp"

namespace scree::reports {

// The numbers behind a plot, in blocks that gnuplot tells apart by `index`.
class DataFile {
 public:
  // Each returns the index of the new block.
  std::size_t add(const std::string& heading, const std::vector<Point>& points);
  std::size_t add(const std::string& heading, const Map& map);
  std::size_t add(const std::string& heading, const std::vector<const Facet*>& facets);

  const std::string& text() const { return text_; }

 private:
  std::size_t add_block(const std::string& heading, const std::string& numbers);

  std::string text_;
  std::size_t blocks_ = 0;
};

}  // namespace scree::reports
