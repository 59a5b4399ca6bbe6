#include "formats/tecplot_header.hpp"

#include <algorithm>

#include "formats/fields.hpp"
#include "formats/readers.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

constexpr std::string_view tecplot_gaps = " \t,";

// Takes the next word, string in quotes or list in brackets off the text.
std::string_view take_token(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t,="), text.size()));
  if (text.empty()) return {};
  const bool is_enclosed = text[0] == '"' || text[0] == '\'' || text[0] == '(';
  const std::size_t end =
      is_enclosed ? text.find(text[0] == '(' ? ')' : text[0], 1) : text.find_first_of(" \t,=");
  const std::string_view token = text.substr(0, end).substr(is_enclosed ? 1 : 0);
  text.remove_prefix(end == std::string_view::npos ? text.size() : end + (is_enclosed ? 1 : 0));
  return token;
}

// The record that this line starts, if it starts one.
std::string record_of_line(std::string_view line) {
  std::string word = lower_case(take_token(line).substr(0, 20));
  for (const char* known : {"title", "variables", "zone", "filetype", "text", "geometry", "auxdata",
                            "datasetauxdata", "varauxdata", "customlabels"}) {
    if (word == known) return word;
  }
  return {};
}

bool starts_with_value(std::string_view line) {
  const std::string_view first = trimmed(line).substr(0, trimmed(line).find_first_of(tecplot_gaps));
  return !first.empty() && ((first[0] >= '0' && first[0] <= '9') || parse_printed(first));
}

void add_zone_entries(TecplotZone& zone, std::string_view line) {
  while (line.find_first_not_of(tecplot_gaps) != std::string_view::npos) {
    const std::string key = lower_case(take_token(line));
    if (trimmed(line).starts_with('=')) zone.entries[key] = lower_case(take_token(line));
  }
}

}  // namespace

std::string TecplotZone::entry(std::initializer_list<const char*> keys) const {
  for (const char* key : keys) {
    if (entries.contains(key)) return entries.at(key);
  }
  return {};
}

bool is_tecplot(DataFile& file) {
  bool has_variables = false;
  for (Lines lines(file.text()); lines.advance();) {
    if (is_comment(lines.text())) continue;
    if (starts_with_value(lines.text())) return false;
    const std::string record = record_of_line(lines.text());
    has_variables = has_variables || record == "variables";
    if (record == "zone") return has_variables;
  }
  return false;
}

TecplotText split_tecplot(std::string_view text) {
  TecplotText file;
  std::string record;
  for (Lines lines(text); lines.advance();) {
    std::string_view line = lines.text();
    if (starts_with_value(line) && record != "text" && record != "geometry" &&
        !file.zones.empty()) {
      file.zones.back().rows.push_back(line);
      file.zones.back().row_lines.push_back(static_cast<std::uint32_t>(lines.number()));
      file.zones.back().lacks_line_end = lines.lacks_line_end();
      continue;
    }
    const bool is_remark = is_comment(line);
    if (const std::string started = is_remark ? "" : record_of_line(line); !started.empty()) {
      take_token(line);
      if (started == "auxdata") continue;
      record = started;
      if (record == "zone") file.zones.push_back({lines.number()});
      if (record == "variables") file.variables.clear();
      if (record == "variables") file.variables_line = lines.number();
    }
    if (is_remark || record == "title") {
      if (const auto times = stated_times(line); !times.empty()) file.times = times;
    } else if (record == "zone" && file.zones.back().rows.empty()) {
      add_zone_entries(file.zones.back(), line);
    } else if (record == "variables") {
      while (line.find_first_not_of(" \t,=") != std::string_view::npos) {
        const bool is_unit = trimmed(line).starts_with('(') || trimmed(line).starts_with('[');
        const std::string name(take_token(line));
        if (is_unit && !file.variables.empty()) {
          file.variables.back() += " (" + name + ")";
        } else {
          file.variables.push_back(name);
        }
      }
    }
  }
  return file;
}

std::vector<std::string> tecplot_assignments(std::string_view list, std::size_t variables) {
  std::vector<std::string> words(variables);
  for (std::size_t open = 0; (open = list.find('[')) != std::string_view::npos;) {
    const std::size_t close = std::min(list.find(']', open), list.size());
    const Fields ranges = split_fields(list.substr(open + 1, close - open - 1), ',');
    list.remove_prefix(std::min(close + 1, list.size()));
    const std::string word(trimmed(list).starts_with('=') ? take_token(list) : "-");
    for (const std::string_view range : ranges) {
      const Fields ends = split_fields(range, '-');
      const double first = parse_number(ends.front()).value_or(0);
      const double last = parse_number(ends.back()).value_or(0);
      for (std::size_t number = 1; number <= variables; ++number) {
        if (Interval{first, last}.contains(static_cast<double>(number))) words[number - 1] = word;
      }
    }
  }
  return words;
}

}  // namespace scree::formats
