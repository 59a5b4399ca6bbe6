#include <fmt/format.h>

#include <algorithm>

#include "formats/arrays.hpp"
#include "formats/column_cells.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

// The axes of an array that are left at one time, without those of length 1.
struct SpaceAxes {
  Shape shape{};
  std::vector<std::string> names{};

  bool operator==(const SpaceAxes&) const = default;
};

class GriddedArrays {
 public:
  GriddedArrays(const ArrayFile& file, const Source& source)
      : file_(file), source_(source), clock_(clock_of(file, source)), depth_(find_depth_array()) {
    if (clock_.times.size() > 1 && !time_axis(depth_)) clock_ = {};
    space_ = space_of(depth_);
    if (space_.shape.empty() || space_.shape.size() > 2) {
      source.fail(0, fmt::format("'{}' has the shape {}, which is not that of a line or a plane at "
                                 "each time; if it has times, name them with --variable t=NAME",
                                 abridged(depth_.name), fmt::join(depth_.shape, " x ")));
    }
  }

  Snapshots read() const {
    const Array* const x = coordinate(Quantity::x);
    const bool has_cell_positions = x != nullptr
                                        ? space_of(*x) == space_ && bounds_of(*x) == nullptr
                                        : has_field(Quantity::x_left);
    if (has_cell_positions) {
      return clock_.read_steps([&](std::size_t step, auto time) { return from_rows(step, time); },
                               source_);
    }
    const Layout layout = x != nullptr ? layout_on(*x) : layout_on_domain();
    const auto from_axes = [&](std::size_t step, std::optional<double> time) {
      const Variables variables = fields(step);
      return snapshot_of(
          time, layout,
          read_flow(variables, identify(variables, source_), layout.is_planar(), source_), source_);
    };
    return clock_.read_steps(from_axes, source_);
  }

 private:
  const Array& find_depth_array() const {
    Variables all;
    for (const Array& array : file_.arrays) all.push_back(array.variable());
    const std::optional<std::size_t> index = find_depth(all, source_);
    if (!index) identify(all, source_);  // fails, and lists the names
    return file_.arrays.at(index.value_or(0));
  }

  // Where axes have no names, the time's is the first.
  std::optional<std::size_t> time_axis(const Array& array) const {
    if (clock_.array == nullptr || clock_.array->shape.empty()) return std::nullopt;
    if (!array.dimensions.empty() && !clock_.array->dimensions.empty()) {
      return array.axis_named(clock_.array->dimensions[0]);
    }
    if (array.shape.size() < 2 || array.shape.size() != depth_.shape.size() ||
        array.shape[0] != clock_.times.size()) {
      return std::nullopt;
    }
    return 0;
  }

  SpaceAxes space_of(const Array& array) const {
    SpaceAxes space;
    for (std::size_t axis = 0; axis < array.shape.size(); ++axis) {
      if (axis == time_axis(array) || array.shape[axis] == 1) continue;
      space.shape.push_back(array.shape[axis]);
      if (!array.dimensions.empty()) space.names.push_back(array.dimensions[axis]);
    }
    return space;
  }

  bool has_field(Quantity quantity) const {
    return std::ranges::any_of(file_.arrays, [&](const Array& array) {
      return space_of(array) == space_ && guess_quantities({array.variable()})[0] == quantity;
    });
  }

  Variables fields(std::size_t step) const {
    Variables variables;
    for (const Array& array : file_.arrays) {
      if (&array == clock_.array || space_of(array) != space_) continue;
      const std::optional<std::size_t> axis = time_axis(array);
      variables.push_back(array.variable(axis ? std::optional(Slice{*axis, step}) : std::nullopt));
    }
    const auto is_motion = [](const Variable& one) {
      return looks_like_motion(one.name, one.unit);
    };
    for (const Array& array : file_.arrays) {
      if (array.shape.size() < depth_.shape.size() || !is_motion(array.variable()) ||
          std::ranges::any_of(variables, is_motion)) {
        continue;
      }
      source_.note(
          fmt::format("'{}' was left out: it is not on the depth's cells", abridged(array.name)));
    }
    return variables;
  }

  const Array* coordinate(Quantity quantity) const {
    const std::optional<std::string> given =
        given_name(source_, quantity == Quantity::x ? "x" : "y");
    if (given && file_.find(*given) == nullptr) {
      source_.fail(0, fmt::format("it has no variable '{}'", abridged(*given)));
    }
    if (given) return file_.find(*given);
    const auto is_of_depth = [&](const std::string& name) {
      return depth_.axis_named(name).has_value();
    };
    const Array* found = nullptr;
    for (const Array& array : file_.arrays) {
      if (guess_quantities({array.variable()})[0] != quantity) continue;
      if (found == nullptr || (!std::ranges::all_of(found->dimensions, is_of_depth) &&
                               std::ranges::all_of(array.dimensions, is_of_depth))) {
        found = &array;
      }
    }
    const std::string unit = found != nullptr ? found->attributes.text("units") : "";
    if (unit.starts_with("degree") || !read_label("(" + unit + ")").odd_unit.empty()) {
      source_.fail(0, fmt::format("'{}' is in {}, and scree converts no units; if the case is in "
                                  "the same units, confirm that by naming it with --variable",
                                  abridged(found->name), abridged(unit)));
    }
    return found;
  }

  const Array* bounds_of(const Array& coordinate) const {
    const Array* const bounds = file_.find(coordinate.attributes.text("bounds"));
    const bool fits = bounds != nullptr && coordinate.shape.size() == 1 &&
                      bounds->shape == Shape{coordinate.shape[0], 2} && coordinate.shape[0] > 0;
    return fits ? bounds : nullptr;
  }

  ArrayAxis axis_from(const Array& coordinate, std::size_t cells) const {
    const Array* const bounds = bounds_of(coordinate);
    ArrayAxis axis{(bounds != nullptr ? *bounds : coordinate).read({})};
    std::vector<double>& values = axis.positions.values;
    if (bounds != nullptr) {
      const bool rises = values.size() < 4 || values[0] + values[1] < values[2] + values[3];
      std::vector<double> edges{(values[0] < values[1]) == rises ? values[0] : values[1]};
      for (std::size_t i = 0; i < values.size(); i += 2) {
        edges.push_back((values[i] < values[i + 1]) == rises ? values[i + 1] : values[i]);
      }
      values = std::move(edges);
    }
    axis.are_edges = values.size() == cells + 1;
    if (!axis.are_edges && values.size() != cells) {
      source_.fail(0, fmt::format("'{}' has {} values, for {} cells", abridged(coordinate.name),
                                  values.size(), cells));
    }
    return axis;
  }

  // By the names of the axes, else by their lengths, else as in h[y, x].
  bool y_runs_fastest(const Array& x, const Array& y) const {
    const SpaceAxes along_x = space_of(x);
    const SpaceAxes along_y = space_of(y);
    if (along_x.shape.size() != 1 || along_y.shape.size() != 1) return false;
    if (!space_.names.empty() && !along_x.names.empty()) {
      if (along_x.names[0] == space_.names[0]) return true;
      if (along_x.names[0] == space_.names[1]) return false;
    }
    const auto fits = [&](std::size_t x_axis) {
      const std::size_t extra = along_x.shape[0] - space_.shape[x_axis];
      return extra <= 1 && along_y.shape[0] - space_.shape[1 - x_axis] == extra;
    };
    if (fits(0) && fits(1)) source_.note("its axes have no names, and were taken as in h[y, x]");
    return fits(0) && !fits(1);
  }

  Layout layout_on(const Array& x) const {
    const Array* const y = coordinate(Quantity::y);
    if (space_.shape.size() == 1) {
      const bool is_strip = y != nullptr && source_.frame.y_domain();
      return layout_of_axes(axis_from(x, space_.shape[0]),
                            is_strip ? std::optional(axis_from(*y, 1)) : std::nullopt, false,
                            source_);
    }
    if (y == nullptr) source_.fail(0, "found no positions in y; name them with --variable y=NAME");
    const bool is_turned = y_runs_fastest(x, *y);
    return layout_of_axes(axis_from(x, space_.shape[is_turned ? 0 : 1]),
                          axis_from(*y, space_.shape[is_turned ? 1 : 0]), is_turned, source_);
  }

  Layout layout_on_domain() const {
    const std::optional<Interval> x = source_.frame.x_domain();
    const std::optional<Interval> y = source_.frame.y_domain();
    const bool has_unread_axis = std::ranges::any_of(
        space_.names, [&](const std::string& name) { return file_.find(name) != nullptr; });
    if (!x || has_unread_axis || space_.shape.size() != (y ? 2U : 1U)) {
      source_.fail(0, fmt::format("found no positions for the {} values of '{}'; name them with "
                                  "--variable x=NAME or --columns, or give a case that they fill",
                                  fmt::join(space_.shape, " x "), abridged(depth_.name)));
    }
    const bool is_turned =
        y && !space_.names.empty() && read_label(space_.names[0]).quantity == Quantity::x;
    source_.checked_cells(space_.shape);
    source_.note(fmt::format("it has no positions, and was taken to fill the domain{}",
                             y && !is_turned ? " as h[y, x], from the lowest y up" : ""));
    const auto filling = [](Interval span, std::size_t cells) {
      return ArrayAxis{{equal_edges(span, cells)}, true};
    };
    if (!y) return layout_of_axes(filling(*x, space_.shape[0]), {}, false, source_);
    return layout_of_axes(filling(*x, space_.shape[is_turned ? 0 : 1]),
                          filling(*y, space_.shape[is_turned ? 1 : 0]), is_turned, source_);
  }

  Snapshot from_rows(std::size_t step, std::optional<double> time) const {
    ReadOptions options = source_.options;
    std::erase_if(options.variables, [](const auto& given) { return given.first == "t"; });
    Variables variables = fields(step);
    const std::size_t cells = source_.checked_cells(space_.shape);
    if (const Array* y = coordinate(Quantity::y); y != nullptr && y->shape == Shape{1}) {
      variables.push_back(held_variable(y->name, {std::vector(cells, y->read({}).values.at(0))}));
    }
    const Quantities quantities =
        identify(variables, {source_.path, options, source_.frame, source_.notes}, true);
    return snapshot_of_rows(time, variables, quantities, std::vector<std::uint32_t>(cells),
                            source_);
  }

  const ArrayFile& file_;
  const Source& source_;
  Clock clock_;
  const Array& depth_;
  SpaceAxes space_;
};

}  // namespace

Snapshots read_gridded_arrays(const ArrayFile& file, const Source& source) {
  return GriddedArrays(file, source).read();
}

}  // namespace scree::formats
