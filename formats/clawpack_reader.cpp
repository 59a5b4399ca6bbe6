#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "cases/cells.hpp"
#include "formats/axis.hpp"
#include "formats/binary.hpp"
#include "formats/fields.hpp"
#include "formats/labels.hpp"
#include "formats/readers.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

// fort.qNNNN holds patches, each a header of "value name" lines and then the cells' values with x
// running fastest. fort.tNNNN is such a header for the whole frame. A binary frame has only the
// headers in fort.qNNNN, and the values with their ghost cells in fort.bNNNN.
namespace scree::formats {
namespace {

// The name on a "value name" line, else nothing.
std::string entry_name(const Fields& words) {
  const bool named = words.size() == 2 && !words[1].empty() && !parse_printed(words[1]) &&
                     (words[1].front() | 0x20) >= 'a' && (words[1].front() | 0x20) <= 'z';
  return named ? lower_case(words[1]) : "";
}

bool starts_patch(const std::string& name) {
  return name == "grid_number" || name == "patch_number";
}

struct Patch {
  std::size_t line = 0;
  std::map<std::string, Printed> header{};
  std::vector<double> values{};
  std::size_t first_row_width = 0;
  double level = 0;
  Grid grid{};
};

struct FrameHeader {
  std::optional<Printed> time{};
  std::optional<double> components{};
  std::optional<double> patches{};
  std::size_t ghosts = 0;
};

// fort.q0001 -> fort.t0001, if that is there.
std::optional<std::filesystem::path> frame_file(const Source& source, char kind) {
  std::string name = source.path.filename().string();
  const std::size_t dot = lower_case(name).rfind(".q");
  if (dot == std::string::npos) return std::nullopt;
  name[dot + 1] = static_cast<char>(name[dot + 1] - 'q' + kind);
  std::filesystem::path path = source.path.parent_path() / name;
  std::error_code ignored;
  if (exists(path, ignored)) return path;
  if (path.extension() == ".gz" && exists(path.replace_extension(), ignored)) return path;
  return std::nullopt;
}

FrameHeader read_frame_header(const Source& source) {
  const std::optional<std::filesystem::path> path = frame_file(source, 't');
  if (!path) {
    if (!source.options.time && !source.options.time_from_name) {
      source.note("the fort.t file that has this frame's time is missing; copy it, or give --time");
    }
    return {};
  }
  FrameHeader header;
  DataFile file(*path);
  for (Lines lines(file.text()); lines.advance();) {
    const Fields words = split_fields(lines.text());
    const std::string entry = entry_name(words);
    const auto number = entry.empty() ? std::nullopt : parse_printed(words[0]);
    if (!number || !std::isfinite(number->value)) continue;
    if (entry == "time") header.time = number;
    if (entry == "meqn" || entry == "num_eqn") header.components = number->value;
    if (entry == "ngrids" || entry == "nstates") header.patches = number->value;
    if (entry == "nghost") header.ghosts = as_count(number->value, 100).value_or(0);
  }
  if (!header.time) throw InputError({path->string()}, "expected a line such as '6.0 time'");
  return header;
}

class PatchReader {
 public:
  explicit PatchReader(const Source& source) : source_(source) {}

  Snapshot read(std::string_view text) {
    const FrameHeader frame = read_frame_header(source_);
    read_patches(text);
    if (frame.patches && *frame.patches != static_cast<double>(patches_.size())) {
      source_.fail(0, fmt::format("it has {} patches where its fort.t has {}: it is cut off, or "
                                  "from another run",
                                  patches_.size(), *frame.patches));
    }
    planar_ = patches_.front().header.contains("my");
    const double components =
        frame.components.value_or(static_cast<double>(patches_.front().first_row_width));
    components_ = as_count(components, 1000).value_or(0);
    if (const auto binary = frame_file(source_, 'b'); binary && patches_.front().values.empty()) {
      read_binary(*binary, frame.ghosts);
    }
    for (Patch& patch : patches_) place_patch(patch);

    Layout layout = arrange();
    const Variables variables = component_variables();
    return snapshot_of(frame.time ? std::optional(source_.time_meant(*frame.time)) : std::nullopt,
                       std::move(layout),
                       read_flow(variables, component_quantities(variables), planar_, source_),
                       source_);
  }

 private:
  void read_patches(std::string_view text) {
    Fields words;
    for (Lines lines(text); lines.advance();) {
      if (is_comment(lines.text()) && lines.text().find('*') == std::string_view::npos) continue;
      split_fields(lines.text(), blanks, words);
      const std::string name = entry_name(words);
      if (starts_patch(name)) patches_.push_back({lines.number()});
      if (patches_.empty()) {
        source_.fail(lines.number(),
                     "this is no fort.q file; give that, and keep fort.t beside it");
      }
      Patch& patch = patches_.back();
      const bool in_header = !name.empty() && patch.values.empty();
      if (in_header) words.resize(1);
      if (!in_header && patch.values.empty()) patch.first_row_width = words.size();
      for (const std::string_view& word : words) {
        const std::optional<Printed> number = parse_printed(word);
        if (!number) source_.fail(lines.number(), "'" + abridged(word) + "' is not a number");
        if (in_header) {
          patch.header[name] = *number;
          continue;
        }
        if (lines.lacks_line_end() && precision_.is_cut_short(*number)) {
          source_.fail(lines.number(), "the file is cut off within a number");
        }
        precision_.add(*number);
        patch.values.push_back(number->value);
      }
    }
    if (patches_.empty()) source_.fail(0, "it holds no patch");
  }

  const Printed& entry(const Patch& patch, const std::string& name) const {
    const auto found = patch.header.find(name);
    if (found == patch.header.end() || !std::isfinite(found->second.value)) {
      source_.fail(patch.line, "this patch's header lacks " + name);
    }
    return found->second;
  }

  std::size_t cells_along(const Patch& patch, char axis) const {
    if (axis == 'y' && !planar_) return 1;
    const double count = entry(patch, {'m', axis}).value;
    if (count < 1 || count > limits::cells || count != std::floor(count)) {
      source_.fail(patch.line, fmt::format("m{} = {} is not a number of cells", axis, count));
    }
    return static_cast<std::size_t>(count);
  }

  std::size_t cells_with(const Patch& patch, std::size_t ghosts) const {
    return source_.checked_cells(
        {cells_along(patch, 'x') + 2 * ghosts, planar_ ? cells_along(patch, 'y') + 2 * ghosts : 1});
  }

  // Older frames do not state their precision, and fgout's have no ghost cells whatever they state.
  void read_binary(const std::filesystem::path& path, std::size_t stated_ghosts) {
    if (components_ == 0) source_.fail(0, "a binary frame cannot be read without its fort.t file");
    const std::string bytes = DataFile(path).take_bytes();
    for (const std::size_t ghosts : {stated_ghosts, std::size_t{0}}) {
      std::size_t count = 0;
      for (const Patch& patch : patches_) count += cells_with(patch, ghosts) * components_;
      if (bytes.size() != 8 * count && bytes.size() != 4 * count) continue;
      take_interiors(decode_numbers(bytes, {.bytes = bytes.size() / count}), ghosts);
      return;
    }
    throw InputError({path.string()},
                     "this binary file is not of the size that its frame's patches have: it is cut "
                     "off, or from another run");
  }

  void take_interiors(const Column& all, std::size_t ghosts) {
    precision_ = all.precision;
    std::span<const double> rest = all.values;
    for (Patch& patch : patches_) {
      const std::size_t columns = cells_along(patch, 'x');
      for (std::size_t j = 0; j < cells_along(patch, 'y'); ++j) {
        const std::size_t first = ghosts + (planar_ ? j + ghosts : 0) * (columns + 2 * ghosts);
        const auto row = rest.subspan(first * components_, columns * components_);
        patch.values.insert(patch.values.end(), row.begin(), row.end());
      }
      rest = rest.subspan(cells_with(patch, ghosts) * components_);
    }
  }

  void place_patch(Patch& patch) const {
    if (patch.header.contains("mz")) source_.fail(patch.line, "this patch has three dimensions");
    const std::size_t cells = cells_with(patch, 0);
    const std::size_t found = patch.values.size();
    if (found == 0) {
      source_.fail(patch.line,
                   "this patch has no values: the file is cut off, or is of a binary "
                   "frame whose fort.b file is missing");
    }
    if (found != cells * components_) {
      source_.fail(
          patch.line,
          fmt::format("this patch has {} values for {} cells of {} each{}", found, cells,
                      components_, found < cells * components_ ? ": the file is cut off" : ""));
    }
    const auto edges = [&](char axis, const std::optional<Interval>& domain) {
      const std::size_t count = cells_along(patch, axis);
      return equal_edges(stated_span(entry(patch, fmt::format("{}low", axis)), 0,
                                     entry(patch, {'d', axis}), count, domain),
                         count);
    };
    patch.level = entry(patch, "amr_level").value;
    patch.grid.x_edges = edges('x', source_.frame.x_domain());
    if (planar_) patch.grid.y_edges = edges('y', source_.frame.y_domain());
    if (!patch.grid.has_rising_edges()) source_.fail(patch.line, "this patch's cells have no size");
  }

  // The cells whose centres are under a patch of a higher level.
  std::vector<bool> refined_cells(const Patch& patch) const {
    const auto under = [](const std::vector<double>& edges, const std::vector<double>& finer) {
      if (edges.empty()) return std::pair<std::size_t, std::size_t>(0, 1);
      const auto cells = static_cast<double>(edges.size() - 1);
      const auto nearest = [&](double end) {
        const double steps = (end - edges.front()) / (edges.back() - edges.front()) * cells;
        return static_cast<std::size_t>(std::round(std::clamp(steps, 0.0, cells)));
      };
      return std::pair(nearest(finer.front()), nearest(finer.back()));
    };
    std::vector<bool> is_refined(patch.grid.size());
    for (const Patch& finer : patches_) {
      if (finer.level <= patch.level) continue;
      const auto [left, right] = under(patch.grid.x_edges, finer.grid.x_edges);
      if (left == right) continue;
      const auto [bottom, top] = under(patch.grid.y_edges, finer.grid.y_edges);
      for (std::size_t j = bottom; j < top; ++j) {
        for (std::size_t i = left; i < right; ++i) is_refined[i + j * patch.grid.cells().x] = true;
      }
    }
    return is_refined;
  }

  // Each place once, on its finest patch.
  Layout arrange() {
    std::vector<Domain> boxes;
    for (const Patch& patch : patches_) {
      const std::vector<bool> is_refined = refined_cells(patch);
      for (std::size_t cell = 0; cell < is_refined.size(); ++cell) {
        if (is_refined[cell]) continue;
        leaves_.push_back(&patch.values[cell * components_]);
        if (patches_.size() > 1) boxes.push_back(Cells(patch.grid).bounds(cell));
      }
    }
    return boxes.empty() ? Layout{patches_.front().grid}
                         : layout_of_boxes(std::move(boxes), 0, source_);
  }

  Variables component_variables() const {
    Variables variables;
    for (std::size_t k = 0; k < components_; ++k) {
      variables.push_back({fmt::format("component {}", k + 1), [this, k] {
                             Column column{{}, precision_};
                             for (const double* leaf : leaves_) column.values.push_back(leaf[k]);
                             return column;
                           }});
    }
    return variables;
  }

  // h, hu and in two dimensions hv, unless --columns names the components.
  Quantities component_quantities(const Variables& variables) const {
    Quantities names = given_quantities(source_.options.columns);
    const auto has = [&](Quantity one) { return std::ranges::count(names, one) > 0; };
    if (names.empty() || has(Quantity::x)) {
      names = {Quantity::h, Quantity::hu, Quantity::hv};
      names.resize(components_ < (planar_ ? 3 : 2) ? 1 : planar_ ? 3 : 2);
      if (patches_.front().level == 0 && components_ > 1) {
        source_.note(
            "the components of an fgout frame are as q_out_vars chose them, and were taken "
            "for h, hu, hv; name others with --columns, as in h,skip,skip");
      }
    }
    if (names.size() > components_ ||
        !(has(Quantity::h) || (has(Quantity::level) && has(Quantity::bed)))) {
      source_.fail(0, fmt::format("--columns must name h among its {} components", components_));
    }
    names.resize(variables.size());
    return names;
  }

  const Source& source_;
  std::vector<Patch> patches_;
  Precision precision_;  // Clawpack prints every component in one format
  bool planar_ = false;
  std::size_t components_ = 0;
  std::vector<const double*> leaves_;  // the components of each cell that counts
};

}  // namespace

bool is_clawpack(DataFile& file) {
  Lines lines(file.text());
  std::vector<std::string> names;
  while (names.size() < 2 && lines.advance()) {
    if (is_comment(lines.text())) continue;
    names.push_back(entry_name(split_fields(lines.text().substr(0, 200))));
  }
  names.resize(2);
  return starts_patch(names[0]) ||
         (names[0] == "time" && (names[1] == "meqn" || names[1] == "num_eqn"));
}

Snapshots read_clawpack(DataFile& file, const Source& source) {
  return only(PatchReader(source).read(file.text()));
}

}  // namespace scree::formats
