#include <fmt/core.h>

#include "reports/events/content.hpp"

namespace scree::reports {
namespace {

struct PairedValue {
  std::string name;
  std::array<double, 2> values;
};

std::vector<PairedValue> paired_values(const EventComparison& comparison) {
  std::vector<PairedValue> pairs{{"area", comparison.area}};
  if (comparison.path) pairs.push_back({"runout", comparison.path->runout});
  for (const ComparedField& field : comparison.fields)
    pairs.push_back({"max_" + field.name, field.greatest});
  return pairs;
}

}  // namespace

Finding no_verification() {
  return {"Agreement is no verification", Tone::muted,
          "two codes can share a fault, and two sound ones can solve different equations. 'scree "
          "verify' tells whether a code solves its own"};
}

std::vector<Table> event_tables(const EventComparison& comparison) {
  Table sizes{.title = "The two side by side", .headings = {"", "A", "B", "B - A"}};
  for (const auto& [name, values] : paired_values(comparison)) {
    sizes.rows.push_back(
        {name, number_cell(values[0]), number_cell(values[1]), number_cell(values[1] - values[0])});
  }
  sizes.notes = {fmt::format("A is {}, and B is {}.", comparison.names[0], comparison.names[1]),
                 fmt::format("The flow has reached the cells in which {}.", comparison.threshold),
                 fmt::format("Overlap: {:.3f} of the area that either reaches is reached by both.",
                             comparison.overlap())};

  Table differences{.title = "B less A, over the area that either reaches",
                    .headings = {"", "mean", "mean size", "relative", "extreme", "at x", "y"},
                    .notes = {"relative: the mean size, over the mean of the two fields."}};
  for (const ComparedField& field : comparison.fields) {
    const auto& [mean, mean_absolute, relative, extreme, place] = field.difference;
    differences.rows.push_back({field.name, number_cell(mean, 3), number_cell(mean_absolute, 3),
                                number_cell(relative, 3), number_cell(extreme, 3),
                                number_cell(place.x, 8), number_cell(place.y, 8)});
  }
  return {sizes, differences};
}

Table flat_event_table(const EventComparison& comparison) {
  Table table{.headings = {"measure", "value"}};
  const auto add = [&](const std::string& name, double value) {
    table.rows.push_back({name, number_cell(value)});
  };
  add("overlap", comparison.overlap());
  add("shared_area", comparison.shared_area);
  for (const auto& [name, values] : paired_values(comparison)) {
    add(name + "_a", values[0]);
    add(name + "_b", values[1]);
    add(name + "_difference", values[1] - values[0]);
  }
  for (const ComparedField& field : comparison.fields) {
    add(field.name + "_mean_difference", field.difference.mean);
    add(field.name + "_mean_absolute_difference", field.difference.mean_absolute);
    add(field.name + "_relative_difference", field.difference.relative);
    add(field.name + "_extreme_difference", field.difference.extreme);
  }
  return table;
}

}  // namespace scree::reports
