#include "formats/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "formats/mesh_check.hpp"

namespace scree::formats {
namespace {

std::vector<double> axis_edges(ArrayAxis& axis, char name, const std::optional<Interval>& domain,
                               const Source& source) {
  std::vector<double>& values = axis.positions.values;
  const bool is_finite = std::ranges::all_of(values, [](double x) { return std::abs(x) < 1e100; });
  if (!is_finite || values.size() < (axis.are_edges ? 2U : 1U) ||
      std::ranges::adjacent_find(values, std::greater_equal{}) != values.end()) {
    source.fail(0, fmt::format("the positions in {} are not finite and in order", name));
  }
  const Positions positions{values, axis.positions.precision, domain};
  if (axis.are_edges) return tidied_edges(positions);
  refuse_edges_as_centres(positions, name, 0, source);
  std::vector<double> edges = edges_around(positions);
  if (edges.empty()) source.fail(0, fmt::format("no row of cells has these centres in {}", name));
  return edges;
}

bool make_rising(ArrayAxis& axis) {
  std::vector<double>& values = axis.positions.values;
  const bool falls = !values.empty() && values.front() > values.back();
  if (falls) std::ranges::reverse(values);
  return falls;
}

// The boxes' sides along one axis.
class Spans {
 public:
  Spans(std::vector<Domain>& boxes, bool along_y) : boxes_(boxes), along_y_(along_y) {
    extent_ = (*this)[0];
    finest_ = extent_.length();
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const Interval span = (*this)[i];
      extent_ = {std::min(extent_.lower, span.lower), std::max(extent_.upper, span.upper)};
      finest_ = std::min(finest_, span.length());
    }
  }

  Interval& operator[](std::size_t i) const { return along_y_ ? *boxes_[i].y : boxes_[i].x; }

  // Ends that are on the lattice of the finest cells, but for rounding, are moved on to it.
  void snap(double rounding, const std::optional<Interval>& domain) {
    const double size = std::max(std::abs(extent_.lower), std::abs(extent_.upper));
    const double slack = std::min(4 * (rounding + single_rounding * size), 0.05 * finest_);
    const auto near = [slack](double a, double b) { return std::abs(a - b) <= slack; };
    Interval whole = extent_;
    if (domain && near(whole.lower, domain->lower)) whole.lower = domain->lower;
    if (domain && near(whole.upper, domain->upper)) whole.upper = domain->upper;
    const double steps = std::round(whole.length() / finest_);
    const auto snapped = [&](double end) {
      const double step = std::round((end - whole.lower) / whole.length() * steps);
      return step == steps ? whole.upper : whole.lower + whole.length() * step / steps;
    };
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
      const auto [lower, upper] = (*this)[i];
      if (!near(lower, snapped(lower)) || !near(upper, snapped(upper))) return;
    }
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
      (*this)[i] = {snapped((*this)[i].lower), snapped((*this)[i].upper)};
    }
  }

  // Every end once.
  std::vector<double> edges() const {
    std::unordered_set<double> seen;
    for (std::size_t i = 0; i < boxes_.size(); ++i)
      seen.insert({(*this)[i].lower, (*this)[i].upper});
    std::vector<double> ends(seen.begin(), seen.end());
    std::ranges::sort(ends);
    const auto repeats =
        std::ranges::unique(ends, [&](double a, double b) { return b - a <= seam * finest_; });
    return {ends.begin(), repeats.begin()};
  }

  // The interval between two of the edges that this box takes up, if it takes up just one.
  std::optional<std::size_t> place(std::size_t box, const std::vector<double>& edges) const {
    const auto below = [&](double end) { return std::ranges::upper_bound(edges, end) - 1; };
    const auto lower = below((*this)[box].lower);
    if (below((*this)[box].upper) != lower + 1) return std::nullopt;
    return static_cast<std::size_t>(lower - edges.begin());
  }

 private:
  std::vector<Domain>& boxes_;
  bool along_y_;
  Interval extent_;
  double finest_;
};

std::optional<Layout> grid_of_boxes(const Spans& x, const Spans* y, std::size_t count) {
  Layout layout{{x.edges(), y != nullptr ? y->edges() : std::vector<double>{}}};
  if (layout.grid.size() != count) return std::nullopt;
  layout.order.assign(count, dry_cell);
  for (std::uint32_t box = 0; box < count; ++box) {
    const auto column = x.place(box, layout.grid.x_edges);
    const auto row = y != nullptr ? y->place(box, layout.grid.y_edges) : 0;
    if (!column || !row) return std::nullopt;
    std::uint32_t& cell = layout.order[*column + *row * layout.grid.cells().x];
    if (cell != dry_cell) return std::nullopt;
    cell = box;
  }
  return layout;
}

[[noreturn]] void fail_at_joint(std::vector<Domain>& boxes, const Source& source) {
  std::ranges::sort(boxes, {}, [](const Domain& box) { return box.x.lower; });
  const auto miss = [&](std::size_t i) { return boxes[i].x.lower - boxes[i - 1].x.upper; };
  std::size_t worst = 1;
  for (std::size_t i = 2; i < boxes.size(); ++i) {
    if (std::abs(miss(i)) > std::abs(miss(worst))) worst = i;
  }
  source.fail(0, fmt::format("its cells {} at x = {}", miss(worst) > 0 ? "leave a hole" : "overlap",
                             boxes[worst].x.lower));
}

}  // namespace

Snapshot snapshot_of(std::optional<double> time, Layout layout, CellValues values,
                     const Source& source) {
  const std::size_t cells = layout.polygons ? layout.polygons->size() : layout.grid.size();
  if (values.h.values.size() != cells || cells == 0) {
    source.fail(0, fmt::format("it has {} values for {} cells", values.h.values.size(), cells));
  }
  if (!layout.order.empty()) values = gathered(values, layout.order);
  layout.order = {};
  return {time, std::move(layout), std::move(values)};
}

Layout layout_of_axes(ArrayAxis x, std::optional<ArrayAxis> y, bool y_runs_fastest,
                      const Source& source) {
  const bool x_falls = make_rising(x);
  const bool y_falls = y && make_rising(*y);
  Layout layout{{axis_edges(x, 'x', source.frame.x_domain(), source)}};
  if (y) layout.grid.y_edges = axis_edges(*y, 'y', source.frame.y_domain(), source);
  if (!x_falls && !y_falls && !y_runs_fastest) return layout;
  const std::size_t columns = layout.grid.cells().x;
  const std::size_t rows = y ? layout.grid.cells().y : 1;
  layout.order.resize(source.checked_cells({columns, rows}));
  for (std::size_t cell = 0; cell < layout.order.size(); ++cell) {
    const std::size_t i = x_falls ? columns - 1 - cell % columns : cell % columns;
    const std::size_t j = y_falls ? rows - 1 - cell / columns : cell / columns;
    layout.order[cell] =
        static_cast<std::uint32_t>(y_runs_fastest ? j + i * rows : i + j * columns);
  }
  return layout;
}

Layout layout_of_boxes(std::vector<Domain> boxes, double rounding, const Source& source) {
  if (boxes.empty()) source.fail(0, "it holds no cells");
  const auto is_sound = [](Interval span) {
    return span.lower < span.upper && span.lower > -1e100 && span.upper < 1e100;
  };
  for (const Domain& box : boxes) {
    if (is_sound(box.x) && (!box.y || is_sound(*box.y))) continue;
    source.fail(0, fmt::format("the cell at x = {} has no finite size above 0", box.x.lower));
  }
  Spans x(boxes, false);
  x.snap(rounding, source.frame.x_domain());
  if (!boxes[0].y) {
    if (auto line = grid_of_boxes(x, nullptr, boxes.size())) return std::move(*line);
    fail_at_joint(boxes, source);
  }
  Spans y(boxes, true);
  y.snap(rounding, source.frame.y_domain());
  if (auto plane = grid_of_boxes(x, &y, boxes.size())) return std::move(*plane);

  Polygons leaves;
  for (const Domain& box : boxes) {
    const auto [left, right] = box.x;
    const auto [bottom, top] = *box.y;
    leaves.vertices.insert(leaves.vertices.end(),
                           {{left, bottom}, {right, bottom}, {right, top}, {left, top}});
    leaves.starts.push_back(static_cast<std::uint32_t>(leaves.vertices.size()));
  }
  leaves.corners.resize(leaves.vertices.size());
  std::iota(leaves.corners.begin(), leaves.corners.end(), 0U);
  const auto area = [](const Domain& box) { return box.x.length() * box.y->length(); };
  const auto [least, greatest] = std::ranges::minmax(boxes, {}, area);
  leaves.is_adaptive = area(greatest) > 1.5 * area(least);
  std::vector<Domain>().swap(boxes);
  check_tiling(leaves, source);
  return {.polygons = std::make_shared<const Polygons>(std::move(leaves))};
}

void refuse_edges_as_centres(const Positions& centres, char axis, std::size_t line,
                             const Source& source) {
  const std::size_t count = centres.values.size();
  const bool on_edges = lies_on_domain(centres, 0, count) || lies_on_domain(centres, 1, count) ||
                        lies_on_domain(centres, 0, count - 1);
  if (!on_edges || source.options.sampling == Sampling::points) return;
  source.fail(line, fmt::format("{} runs from {} to {}, along the edges of the domain's cells and "
                                "not their centres; give --points if the values belong to these "
                                "points{}",
                                axis, centres.values.front(), centres.values.back(),
                                line == 0 || source.frame.y_domain()
                                    ? ""
                                    : ", or name the column x_left or x_right with --columns"));
}

}  // namespace scree::formats
