#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "formats/labels.hpp"

namespace scree::formats {

// A zone of Tecplot's text: the KEY=VALUE pairs of its header, and the lines of numbers below.
struct TecplotZone {
  std::size_t line = 0;
  std::map<std::string, std::string> entries{};  // in lower case, without quotes or brackets
  std::vector<std::string_view> rows{};
  std::vector<std::uint32_t> row_lines{};
  bool lacks_line_end = false;

  // The value of the first of these keys that it has, else nothing.
  std::string entry(std::initializer_list<const char*> keys) const;
};

struct TecplotText {
  std::vector<std::string> variables{};
  std::size_t variables_line = 0;
  std::vector<StatedTime> times{};  // in its title or comments
  std::vector<TecplotZone> zones{};
};

TecplotText split_tecplot(std::string_view text);

// For each variable, the word that follows its number in a list such as "[1-2,4]=cellcentered".
// That is "-" where there is no word, and empty where the variable is not listed.
std::vector<std::string> tecplot_assignments(std::string_view list, std::size_t variables);

}  // namespace scree::formats
