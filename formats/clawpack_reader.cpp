#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/axis.hpp"
#include "formats/fields.hpp"
#include "formats/labels.hpp"
#include "formats/readers.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"

// fort.qNNNN holds patches, each a header of "value name" lines and then the cells' values with x
// running fastest. fort.tNNNN is such a header for the whole frame.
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
};

struct FrameHeader {
  std::optional<Printed> time{};
  std::optional<double> components{};
  std::optional<double> patches{};
};

// fort.q0001 -> fort.t0001
FrameHeader read_frame_header(const Source& source) {
  std::string name = source.path.filename().string();
  const std::size_t letter = lower_case(name).rfind(".q");
  if (letter == std::string::npos) return {};
  name[letter + 1] = name[letter + 1] == 'q' ? 't' : 'T';
  const std::filesystem::path path = source.path.parent_path() / name;
  if (std::error_code ignored; !std::filesystem::exists(path, ignored)) return {};

  FrameHeader header;
  const std::string text = read_text_file(path);
  for (Lines lines(text); lines.advance();) {
    const Fields words = split_fields(lines.text());
    const std::string entry = entry_name(words);
    if (entry.ends_with("format") && lower_case(words[0]).starts_with("binary")) {
      source.fail(0, "this frame's values are in a binary file; set output_format to 'ascii'");
    }
    const auto number = entry.empty() ? std::nullopt : parse_printed(words[0]);
    if (!number || !std::isfinite(number->value)) continue;
    if (entry == "time") header.time = number;
    if (entry == "meqn" || entry == "num_eqn") header.components = number->value;
    if (entry == "ngrids" || entry == "nstates") header.patches = number->value;
  }
  if (!header.time) throw InputError({path.string()}, "expected a line such as '6.0 time'");
  return header;
}

class PatchReader {
 public:
  explicit PatchReader(const Source& source) : source_(source) {}

  ProfileFile read(std::string_view text) {
    const FrameHeader frame = read_frame_header(source_);
    read_patches(text);
    if (frame.patches && *frame.patches != static_cast<double>(patches_.size())) {
      source_.fail(0, fmt::format("it has {} patches where its fort.t has {}: it is cut off, or "
                                  "from another run",
                                  patches_.size(), *frame.patches));
    }
    const Patch& first = patches_.front();
    planar_ = first.header.contains("my");
    const double components = frame.components.value_or(static_cast<double>(first.first_row_width));
    for (const Patch& patch : patches_) check_patch(patch, components);
    components_ = static_cast<std::size_t>(components);

    ProfileFile file{.format = "clawpack"};
    if (frame.time) file.time = source_.time_meant(*frame.time);
    assemble(file.profile);
    return file;
  }

 private:
  struct Axis {
    std::vector<double> edges{};
    std::vector<std::size_t> offsets{};  // of each patch, in cells
  };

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

  void check_patch(const Patch& patch, double components) const {
    if (patch.header.contains("mz")) source_.fail(patch.line, "this patch has three dimensions");
    const double level = entry(patch, "amr_level").value;
    if (level != entry(patches_.front(), "amr_level").value) {
      source_.fail(patch.line,
                   fmt::format("this is a refinement patch (AMR level {}), and an adaptive mesh "
                               "has no one cell size to converge in; run with amr_levels_max = 1",
                               level));
    }
    const auto cells = static_cast<double>(cells_along(patch, 'x') * cells_along(patch, 'y'));
    const auto found = static_cast<double>(patch.values.size());
    if (components < 1 || components != std::floor(components) || found != cells * components) {
      source_.fail(
          patch.line,
          fmt::format("this patch has {} values for {} cells of {} each{}", found, cells,
                      components, found <= cells * components ? ": the file is cut off" : ""));
    }
  }

  Axis axis(char name, const std::optional<Interval>& domain, std::size_t all_cells) const {
    const std::string low = fmt::format("{}low", name);
    const Printed& step = entry(patches_.front(), {'d', name});
    const auto start_of = [&](const Patch& patch) { return entry(patch, low).value; };
    const Printed& start = entry(*std::ranges::min_element(patches_, {}, start_of), low);
    Axis result;
    std::size_t cells = 0;
    for (const Patch& patch : patches_) {
      const double offset = (start_of(patch) - start.value) / step.value;
      if (!(step.value > 0 && std::abs(entry(patch, {'d', name}).value / step.value - 1) < 1e-6 &&
            std::abs(offset - std::round(offset)) < 0.05 &&
            offset < static_cast<double>(all_cells))) {
        source_.fail(patch.line, "this patch is not on one grid with the others");
      }
      result.offsets.push_back(static_cast<std::size_t>(std::round(offset)));
      cells = std::max(cells, result.offsets.back() + cells_along(patch, name));
    }
    result.edges = equal_edges(stated_span(start, 0, step, cells, domain), cells);
    return result;
  }

  // h, hu and in two dimensions hv, unless --columns names the components.
  std::vector<Quantity> component_names() const {
    std::vector<Quantity> names = given_quantities(source_.options.columns);
    if (names.empty() || std::ranges::count(names, Quantity::x) > 0) {
      names = {Quantity::h, Quantity::hu, Quantity::hv};
      names.resize(components_ < (planar_ ? 3 : 2) ? 1 : planar_ ? 3 : 2);
    }
    std::ranges::replace(names, Quantity::q, Quantity::hu);
    std::ranges::replace(names, Quantity::qx, Quantity::hu);
    std::ranges::replace(names, Quantity::qy, Quantity::hv);
    if (names.size() > components_ || std::ranges::count(names, Quantity::h) == 0) {
      source_.fail(0, fmt::format("--columns must name h among its {} components", components_));
    }
    return names;
  }

  // For each cell of the whole grid, where its components start.
  std::vector<const double*> tile(Grid& grid) const {
    std::size_t total = 0;
    for (const Patch& patch : patches_) total += patch.values.size() / components_;
    const Axis x = axis('x', source_.frame.x_domain(), total);
    const Axis y = planar_ ? axis('y', source_.frame.y_domain(), total) : Axis{};
    grid = {x.edges, y.edges};
    if (grid.size() != total) source_.fail(0, "its patches overlap or leave gaps");
    std::vector<const double*> cells(total, nullptr);
    for (std::size_t p = 0; p < patches_.size(); ++p) {
      const std::size_t width = cells_along(patches_[p], 'x');
      for (std::size_t k = 0; k * components_ < patches_[p].values.size(); ++k) {
        const std::size_t row = planar_ ? y.offsets[p] + k / width : 0;
        const double*& cell = cells[x.offsets[p] + k % width + row * grid.cells().x];
        if (cell != nullptr) source_.fail(patches_[p].line, "this patch overlaps another");
        cell = &patches_[p].values[k * components_];
      }
    }
    return cells;
  }

  void assemble(Profile& profile) const {
    const std::vector<const double*> cells = tile(profile.grid);
    const std::vector<Quantity> names = component_names();
    const auto component = [&](Quantity quantity) {
      std::vector<double> values;
      const auto name = std::ranges::find(names, quantity);
      if (name == names.end()) return values;
      values.reserve(cells.size());
      for (const double* cell : cells) values.push_back(cell[name - names.begin()]);
      return values;
    };
    const auto momentum = [&](Quantity itself, Quantity velocity) {
      std::vector<double> values = component(velocity);
      for (std::size_t i = 0; i < values.size(); ++i) values[i] *= profile.h[i];
      return values.empty() ? component(itself) : values;
    };
    profile.h = component(Quantity::h);
    profile.hu = momentum(Quantity::hu, Quantity::u);
    if (planar_) profile.hv = momentum(Quantity::hv, Quantity::v);
    if (planar_ && profile.hu.size() != profile.hv.size()) {
      source_.fail(0, "--columns must name the motion along both axes, or neither");
    }
    profile.rounding = precision_.mean_bound(profile.h);
  }

  const Source& source_;
  std::vector<Patch> patches_;
  Precision precision_;  // Clawpack prints every component in one format
  bool planar_ = false;
  std::size_t components_ = 0;
};

}  // namespace

bool is_clawpack(std::string_view text) {
  Lines lines(text);
  std::vector<std::string> names;
  while (names.size() < 2 && lines.advance()) {
    if (is_comment(lines.text())) continue;
    names.push_back(entry_name(split_fields(lines.text().substr(0, 200))));
  }
  names.resize(2);
  return starts_patch(names[0]) ||
         (names[0] == "time" && (names[1] == "meqn" || names[1] == "num_eqn"));
}

ProfileFile read_clawpack(std::string_view text, const Source& source) {
  return PatchReader(source).read(text);
}

}  // namespace scree::formats
