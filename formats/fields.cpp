#include "formats/fields.hpp"

#include <algorithm>

namespace scree::formats {
namespace {

bool is_blank(char letter) { return static_cast<unsigned char>(letter) <= ' '; }
bool is_quote(char letter) { return letter == '"' || letter == '\''; }

std::string_view unpadded(std::string_view field) {
  constexpr std::string_view no_break_space = "\u00A0";
  while (!field.empty() && (is_blank(field.front()) || field.starts_with(no_break_space))) {
    field.remove_prefix(is_blank(field.front()) ? 1 : no_break_space.size());
  }
  while (!field.empty() && (is_blank(field.back()) || field.ends_with(no_break_space))) {
    field.remove_suffix(is_blank(field.back()) ? 1 : no_break_space.size());
  }
  return field;
}

std::string_view unquoted(std::string_view field) {
  const auto is_plain = [](char letter) { return letter > '\'' && letter < 0x7F; };
  if (field.empty() || (is_plain(field.front()) && is_plain(field.back()))) return field;
  field = unpadded(field);
  const bool quoted = field.size() > 1 && is_quote(field.front()) && field.back() == field.front();
  return quoted ? unpadded(field.substr(1, field.size() - 2)) : field;
}

// Where to look for the end of the field that starts at `start`: past its quotes, if it has any.
std::size_t after_quotes(std::string_view line, std::size_t start) {
  std::size_t open = start;
  while (open < line.size() && line[open] == ' ') ++open;
  if (open == line.size() || !is_quote(line[open])) return start;
  std::size_t close = line.find(line[open], open + 1);
  while (close < line.size() - 1 && line[close + 1] == line[open]) {
    close = line.find(line[open], close + 2);
  }
  return close == std::string_view::npos ? line.size() : close + 1;
}

// The second minus sign of "-1.5E-01-2.5E-01", but not that of "-2.9-241".
bool starts_next_number(std::string_view line, std::size_t minus) {
  if (line[minus - 1] < '0' || line[minus - 1] > '9') return false;
  const std::size_t point = line.find_first_not_of("0123456789", minus + 1);
  return point != std::string_view::npos && line[point] == '.';
}

// Fortran's stars and negative numbers may fill their field, and touch their neighbours.
void split_at_blanks(std::string_view line, Fields& fields) {
  const bool has_stars = line.find("**") != std::string_view::npos;
  for (std::size_t start = 0, end = 0;; start = end) {
    while (start < line.size() && is_blank(line[start])) ++start;
    if (start == line.size()) return;
    end = after_quotes(line, start);
    const bool stars = line[start] == '*';
    while (end < line.size() && !is_blank(line[end]) &&
           (!has_stars || (line[end] == '*') == stars)) {
      if (line[end] == '-' && end > start && starts_next_number(line, end)) break;
      ++end;
    }
    fields.push_back(unquoted(line.substr(start, end - start)));
  }
}

}  // namespace

bool Lines::advance() {
  while (!rest_.empty()) {
    const std::size_t end = rest_.find('\n');
    lacks_line_end_ = end == std::string_view::npos;
    line_ = rest_.substr(0, end);
    rest_.remove_prefix(lacks_line_end_ ? rest_.size() : end + 1);
    ++number_;
    if (!std::ranges::all_of(line_, is_blank)) return true;
  }
  return false;
}

void split_fields(std::string_view line, char separator, Fields& fields) {
  fields.clear();
  if (separator == blanks) {
    split_at_blanks(line, fields);
    return;
  }
  for (std::size_t start = 0; start <= line.size();) {
    const std::size_t end = std::min(line.find(separator, after_quotes(line, start)), line.size());
    fields.push_back(unquoted(line.substr(start, end - start)));
    start = end + 1;
  }
}

Fields split_fields(std::string_view line, char separator) {
  Fields fields;
  split_fields(line, separator, fields);
  return fields;
}

bool is_comment(std::string_view line) {
  while (!line.empty() && (is_blank(line.front()) || line.front() == '"')) line.remove_prefix(1);
  if (line.empty()) return true;
  const char first = line.front();
  if (first >= '0' && first <= '9') return false;
  for (const char* spreadsheet_error : {"#DIV/0!", "#N/A", "#NAME?", "#NUM!", "#REF!", "#VALUE!"}) {
    if (line.starts_with(spreadsheet_error)) return false;
  }
  return first == '#' || first == '%' || first == '!' || line.starts_with("//") ||
         line.starts_with("```") ||
         line.find_first_not_of(" \t-=_*~+:|,;\"") == std::string_view::npos;
}

}  // namespace scree::formats
