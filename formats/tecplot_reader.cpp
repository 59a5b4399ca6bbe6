// Tecplot's text: ordered and finite-element zones, in points or in blocks. The zones of one time
// are parts of one mesh.

#include <fmt/core.h>

#include <algorithm>

#include "formats/binary.hpp"
#include "formats/column_cells.hpp"
#include "formats/file_mesh.hpp"
#include "formats/readers.hpp"
#include "formats/tecplot_header.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

// The numbers of a zone, one after another. "3*0.5" stands for three.
class ZoneNumbers {
 public:
  ZoneNumbers(const TecplotZone& zone, const Source& source) : zone_(zone), source_(source) {}

  bool has_more() {
    while (repeats_ == 0 && (field_ < fields_.size() || row_ < zone_.rows.size())) {
      if (field_ < fields_.size()) {
        parse(fields_[field_++]);
      } else {
        line_ = zone_.rows[row_++];
        std::ranges::replace(line_, ',', ' ');
        split_fields(line_, blanks, fields_);
        field_ = 0;
      }
    }
    return repeats_ > 0;
  }

  void move_to(Column& column) {
    if (!has_more()) source_.fail(line(), "the zone is cut off: its header promises more values");
    --repeats_;
    const bool ends_file =
        zone_.lacks_line_end && row_ == zone_.rows.size() && field_ == fields_.size();
    if (ends_file && column.precision.is_cut_short(number_)) {
      source_.fail(line(), "the file is cut off within a number");
    }
    column.precision.add(number_);
    column.values.push_back(number_.value);
  }

  std::uint32_t line() const {
    return row_ == 0 ? static_cast<std::uint32_t>(zone_.line) : zone_.row_lines[row_ - 1];
  }

 private:
  void parse(std::string_view word) {
    const std::size_t star = word.starts_with('*') ? std::string_view::npos : word.find('*');
    const std::optional<Printed> number = parse_printed(word.substr(star + 1));
    const std::optional<std::size_t> repeats =
        star == std::string_view::npos
            ? 1
            : as_count(parse_number(word.substr(0, star)).value_or(-1), limits::cells);
    if (!number || !repeats)
      source_.fail(line(), fmt::format("'{}' is not a number", abridged(word)));
    number_ = *number;
    repeats_ = *repeats;
  }

  const TecplotZone& zone_;
  const Source& source_;
  std::size_t row_ = 0;
  std::string line_;
  Fields fields_;
  std::size_t field_ = 0;
  Printed number_;
  std::size_t repeats_ = 0;
};

struct ZoneValues {
  std::vector<Column> columns{};
  std::vector<bool> is_on_cells{};
  std::vector<std::uint32_t> lines{};  // of each node
  std::size_t i = 0;                   // nodes along each index of an ordered zone
  std::size_t j = 0;
  std::size_t corners = 0;  // of each element of a finite-element zone
  Column connectivity{};
};

class TecplotReader {
 public:
  TecplotReader(std::string_view text, const Source& source)
      : text_(split_tecplot(text)),
        source_(source),
        header_{.names = text_.variables,
                .line = text_.variables_line,
                .width = text_.variables.size()},
        quantities_(identify_columns(header_, source)) {}

  Snapshots read() {
    std::vector<std::optional<double>> stated;
    std::vector<double> times;
    for (const TecplotZone& zone : text_.zones) {
      times.push_back(stated.emplace_back(time_of(zone)).value_or(0));
      zones_.push_back(read_zone(zone));
    }
    Snapshots snapshots;
    for (const std::size_t last : source_.chosen(times)) {
      std::vector<const ZoneValues*> parts;
      for (std::size_t k = 0; k < zones_.size(); ++k) {
        if (times[k] == times[last] && !is_repeated(k, times)) parts.push_back(&zones_[k]);
      }
      snapshots.push_back(snapshot(stated[last], parts));
    }
    return snapshots;
  }

 private:
  std::optional<double> time_of(const TecplotZone& zone) const {
    if (const std::string text = zone.entry({"solutiontime"}); !text.empty()) {
      const std::optional<Printed> time = parse_printed(text);
      if (!time || !std::isfinite(time->value))
        source_.fail(zone.line, "SOLUTIONTIME is no number");
      return source_.time_meant(*time);
    }
    std::vector<StatedTime> times = stated_times(zone.entry({"t"}));
    if (times.empty()) times = text_.times;
    return times.empty() ? std::nullopt : std::optional(source_.time_meant(times.back().number));
  }

  // Codes often write their last time twice.
  bool is_repeated(std::size_t zone, const std::vector<double>& times) const {
    return zone + 1 < zones_.size() && times[zone + 1] == times[zone] &&
           std::ranges::equal(zones_[zone].columns, zones_[zone + 1].columns, {}, &Column::values,
                              &Column::values);
  }

  std::size_t count(const TecplotZone& zone, std::initializer_list<const char*> keys) const {
    const std::string text = zone.entry(keys);
    const auto number = text.empty() ? 0 : as_count(parse_number(text).value_or(-1), limits::cells);
    if (!number) {
      source_.fail(zone.line, fmt::format("'{}' is no count within the limit of {}", abridged(text),
                                          limits::cells));
    }
    return *number;
  }

  // The zone with this number, or with "-" the one before.
  const ZoneValues& shared_zone(const TecplotZone& zone, const std::string& word) const {
    const auto number =
        word == "-" ? zones_.size() : as_count(parse_number(word).value_or(0), zones_.size());
    if (number.value_or(0) == 0) source_.fail(zone.line, "it shares values with no earlier zone");
    return zones_[*number - 1];
  }

  std::size_t corners_of(const TecplotZone& zone) const {
    const std::string type = zone.entry({"zonetype", "et"});
    if (type.empty() || type == "ordered") return 0;
    for (const auto& [name, corners] :
         {std::pair{"lineseg", 2U}, {"triangle", 3U}, {"quadrilateral", 4U}}) {
      if (type.ends_with(name)) return corners;
    }
    source_.fail(zone.line, fmt::format("scree reads no zones of the type '{}'", abridged(type)));
  }

  ZoneValues read_zone(const TecplotZone& zone) const {
    const std::size_t width = header_.width;
    ZoneValues values{.columns = std::vector<Column>(width),
                      .i = count(zone, {"i"}),
                      .j = std::max<std::size_t>(count(zone, {"j"}), 1),
                      .corners = corners_of(zone)};
    if (count(zone, {"k"}) > 1) source_.fail(zone.line, "this zone has three dimensions");
    const bool is_ordered = values.corners == 0;
    const std::size_t nodes =
        is_ordered ? source_.checked_cells({values.i, values.j}) : count(zone, {"n", "nodes"});
    const std::size_t cells = is_ordered ? (std::max<std::size_t>(values.i, 1) - 1) *
                                               std::max<std::size_t>(values.j - 1, 1)
                                         : count(zone, {"e", "elements"});
    const auto shared = tecplot_assignments(zone.entry({"varsharelist"}), width);
    for (const std::string& place : tecplot_assignments(zone.entry({"varlocation"}), width)) {
      values.is_on_cells.push_back(place == "cellcentered");
    }
    ZoneNumbers numbers(zone, source_);
    const bool is_block = zone.entry({"datapacking", "f"}).ends_with("block") ||
                          std::ranges::count(values.is_on_cells, true) > 0;
    for (std::size_t k = 0; is_block && k < width; ++k) {
      const std::size_t size = !shared[k].empty() ? 0 : values.is_on_cells[k] ? cells : nodes;
      while (values.columns[k].values.size() < size) numbers.move_to(values.columns[k]);
    }
    const bool has_own = std::ranges::count(shared, "") > 0;
    while (!is_block && has_own &&
           (nodes == 0 ? numbers.has_more() : values.lines.size() < nodes)) {
      for (std::size_t k = 0; k < width; ++k) {
        if (shared[k].empty()) numbers.move_to(values.columns[k]);
      }
      values.lines.push_back(numbers.line());
    }
    for (std::size_t k = 0; k < width; ++k) {
      if (!shared[k].empty()) values.columns[k] = shared_zone(zone, shared[k]).columns[k];
    }
    if (const std::string other = zone.entry({"connectivitysharezone"}); !other.empty()) {
      values.connectivity = shared_zone(zone, other).connectivity;
    }
    while (values.connectivity.values.size() < cells * values.corners)
      numbers.move_to(values.connectivity);
    if (numbers.has_more())
      source_.fail(numbers.line(), "the zone has more values than its header promises");
    if (values.lines.empty()) values.lines.resize(nodes, static_cast<std::uint32_t>(zone.line));
    return values;
  }

  std::optional<std::size_t> index_of(Quantity quantity) const {
    const auto found = std::ranges::find(quantities_, quantity);
    if (found == quantities_.end()) return std::nullopt;
    return static_cast<std::size_t>(found - quantities_.begin());
  }

  CellList cells_of(const std::vector<const ZoneValues*>& parts) const {
    const auto x = index_of(Quantity::x);
    const auto y = index_of(Quantity::y);
    if (!x) source_.fail(header_.line, "found no position (x) of the nodes");
    CellList list;
    for (const ZoneValues* zone : parts) {
      const std::size_t first =
          list.add_vertices(zone->columns[*x], y ? zone->columns[*y] : Column{}, source_);
      if (zone->corners == 0) list.add_lattice(zone->i, zone->j, first, source_);
      for (std::span<const double> rest = zone->connectivity.values;
           zone->corners > 0 && rest.size() >= zone->corners; rest = rest.subspan(zone->corners)) {
        const bool is_triangle = zone->corners == 4 && rest[2] == rest[3];
        list.add_cell(rest.first(is_triangle ? 3 : zone->corners), first, 1, source_);
      }
    }
    return list;
  }

  Snapshot snapshot(std::optional<double> time, const std::vector<const ZoneValues*>& parts) const {
    Variables variables = variables_of(header_);
    for (std::size_t k = 0; k < variables.size(); ++k) {
      variables[k].read = [&parts, k] {
        Column joined{{}, parts[0]->columns[k].precision};
        for (const ZoneValues* zone : parts) {
          const std::vector<double>& values = zone->columns[k].values;
          joined.values.insert(joined.values.end(), values.begin(), values.end());
        }
        return joined;
      };
    }
    const ZoneValues& first = *parts[0];
    const bool is_on_cells =
        first.is_on_cells[index_of(Quantity::h).value_or(index_of(Quantity::level).value_or(0))];
    if (first.corners == 0 && !is_on_cells) {
      std::vector<std::uint32_t> lines;
      for (const ZoneValues* zone : parts)
        lines.insert(lines.end(), zone->lines.begin(), zone->lines.end());
      return snapshot_of_rows(time, variables, quantities_, std::move(lines), source_);
    }
    Quantities quantities = quantities_;
    for (std::size_t k = 0; k < quantities.size(); ++k) {
      if (first.is_on_cells[k] != is_on_cells) quantities[k] = Quantity::other;
    }
    const FileMesh mesh(cells_of(parts), source_);
    return mesh.snapshot(time, read_flow(variables, quantities, mesh.is_planar(), source_),
                         !is_on_cells);
  }

  TecplotText text_;
  const Source& source_;
  TableHeader header_;
  Quantities quantities_;
  std::vector<ZoneValues> zones_;
};

}  // namespace

Snapshots read_tecplot(DataFile& file, const Source& source) {
  return TecplotReader(file.text(), source).read();
}

}  // namespace scree::formats
