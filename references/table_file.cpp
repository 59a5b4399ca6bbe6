#include "references/table_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "formats/profile_reader.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"

namespace scree {
namespace {

// All of a case that its solution depends on, each part as one line of JSON.
std::vector<std::pair<std::string, std::string>> physics_of(const Case& setup) {
  const yaml::Node root = yaml::parse(setup.json, setup.file.string());
  std::vector<std::pair<std::string, std::string>> parts;
  for (const char* key : {"model", "material", "sources", "constants", "track", "initial"}) {
    parts.emplace_back(key, root.find(key).value_or(yaml::Node()).json());
  }
  // Side by side, so that the ends of a track are the same in a case that is extruded from it.
  const auto add_side = [&](const char* key, const char* axis, double position) {
    parts.emplace_back(key, fmt::format(R"({{"{}":{},"boundary":{}}})", axis, position,
                                        root.at("boundaries").at(key).json()));
  };
  add_side("left", "x", setup.domain.x.lower);
  add_side("right", "x", setup.domain.x.upper);
  if (setup.domain.y) {
    add_side("bottom", "y", setup.domain.y->lower);
    add_side("top", "y", setup.domain.y->upper);
  }
  parts.emplace_back("rotation", root.at("rotation").json());
  return parts;
}

struct TableNote {
  std::string text;
  Location location;
};

class TableNotes {
 public:
  explicit TableNotes(const std::filesystem::path& path) {
    const std::string text = read_text_file(path);
    std::size_t number = 0;
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      rest.remove_prefix(std::min(line.size() + 1, rest.size()));
      add(trimmed(line), {path.string(), ++number});
    }
  }

  const TableNote* find(const std::string& key) const {
    const auto [first, last] = notes_.equal_range(key);
    for (auto other = first; other != last; ++other) {
      if (other->second.text == first->second.text) continue;
      throw InputError(other->second.location,
                       fmt::format("'{}' is stated twice, with different values", key));
    }
    return first == last ? nullptr : &first->second;
  }

  std::string text(const std::string& key) const {
    const TableNote* note = find(key);
    return note != nullptr ? note->text : "";
  }

  std::optional<double> non_negative(const std::string& key) const {
    const TableNote* note = find(key);
    if (note == nullptr) return std::nullopt;
    std::string digits = note->text;
    std::ranges::replace(digits, ',', '.');
    const std::optional<double> value = parse_number(digits);
    if (value && *value >= 0) return value;
    throw InputError(note->location,
                     fmt::format("'{}' must be a number that is not negative, and is '{}'", key,
                                 abridged(note->text)));
  }

 private:
  // A spreadsheet pads such a line with separators, and may put it in quotes.
  void add(std::string_view line, const Location& location) {
    if (!line.starts_with('#') && !line.starts_with("\"#")) return;
    std::string note(line.substr(0, line.find_last_not_of(",;\t ") + 1));
    if (note.starts_with('"') && note.ends_with('"')) {
      note = note.substr(1, note.size() - 2);
      for (auto at = note.find("\"\""); at != std::string::npos; at = note.find("\"\"", at + 1)) {
        note.erase(at, 1);
      }
    }
    const std::size_t colon = note.find_first_of(":=");
    if (colon == std::string::npos) return;
    notes_.emplace(lower_case(trimmed(note.substr(1, colon - 1))),
                   TableNote{std::string(trimmed(note.substr(colon + 1))), location});
  }

  std::multimap<std::string, TableNote> notes_;
};

// The words of a remark such as "# model: my own code" are no record of a case.
void require_same_physics(const TableNotes& notes, const Case& setup) {
  if (notes.find("made for") == nullptr) return;
  for (const auto& [key, value] : physics_of(setup)) {
    const TableNote* note = notes.find(key);
    // Early tables have no line for the sources, and had none.
    if (note == nullptr && key != "sources") continue;
    const std::string recorded = note != nullptr ? note->text : "{}";
    if (recorded == value) continue;
    throw InputError((note != nullptr ? note : notes.find("made for"))->location,
                     fmt::format("the table was made for another case: its '{}' is {}, and this "
                                 "case has {}. Make a table with 'scree tabulate', or leave out "
                                 "the reference",
                                 key, recorded, value));
  }
}

void require_sound_values(const Profile& profile, const Location& file) {
  const bool is_planar = profile.grid.dimensions() == 2;
  if (profile.hu.empty() || (is_planar && profile.hv.empty())) {
    throw InputError(file, is_planar ? "a table needs the columns u and v, or hu and hv"
                                     : "a table needs a column u or hu");
  }
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    const double h = profile.h[cell];
    const bool is_finite = std::isfinite(h + profile.hu[cell] + (is_planar ? profile.hv[cell] : 0));
    if (is_finite && h >= 0) continue;
    const Point centre = profile.grid.centre(cell);
    throw InputError(
        file,
        fmt::format("the table has {} at t = {:g}, x = {:g}{}",
                    is_finite ? "a negative depth" : "a value that is not finite", profile.time,
                    centre.x, is_planar ? fmt::format(", y = {:g}", centre.y) : ""));
  }
}

void append_rows(std::string& text, const Profile& profile, int digits) {
  const Grid& grid = profile.grid;
  for (std::size_t cell = 0; cell < profile.h.size(); ++cell) {
    const bool is_planar = grid.dimensions() == 2;
    std::vector<double> row{is_planar ? grid.centre(cell).x : grid.x_edges[cell],
                            is_planar ? grid.centre(cell).y : grid.x_edges[cell + 1],
                            profile.h[cell], profile.hu.at(cell)};
    if (is_planar) row.push_back(profile.hv.at(cell));
    text += fmt::format("{},{:.{}g}\n", profile.time, fmt::join(row, ","), digits);
  }
}

}  // namespace

std::string table_text(const ProfileTable& table, const Case& setup, int digits) {
  std::string text;
  const auto note = [&text](std::string_view key, std::string value) {
    std::ranges::replace_if(
        value, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
    if (!value.empty()) text += fmt::format("# {}: {}\n", key, value);
  };
  if (table.uncertainty) note("uncertainty", fmt::format("{}", *table.uncertainty));
  if (table.stopping_time) note("stopping_time", fmt::format("{}", *table.stopping_time));
  note("method", table.method);
  note("command", table.command);
  note("made for", setup.name);
  for (const auto& [key, value] : physics_of(setup)) note(key, value);
  text += setup.domain.y ? "time,x,y,h,hu,hv\n" : "time,x_left,x_right,h,hu\n";
  for (const Profile& profile : table.profiles) append_rows(text, profile, digits);
  return text;
}

ProfileTable read_table(const std::filesystem::path& path, const Case& setup) {
  const TableNotes notes(path);
  ProfileTable table{.uncertainty = notes.non_negative("uncertainty"),
                     .stopping_time = notes.non_negative("stopping_time"),
                     .method = notes.text("method"),
                     .command = notes.text("command")};
  require_same_physics(notes, setup);
  const ReadOptions uncut{.follows_material = true};
  for (ProfileFile& file : read_profiles(path, uncut, &setup)) {
    if (!file.time) {
      throw InputError({path.string()}, "a table needs a column 'time', or a line '# time: ...'");
    }
    file.profile.time = *file.time;
    require_sound_values(file.profile, {path.string()});
    table.profiles.push_back(std::move(file.profile));
  }
  return table;
}

}  // namespace scree
