#include "support/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "support/text.hpp"

namespace scree {
namespace {

std::string prefix(const Location& where) {
  if (where.file.empty()) return "";
  if (where.line == 0) return fmt::format("{}: ", where.file);
  if (where.column == 0) return fmt::format("{}:{}: ", where.file, where.line);
  return fmt::format("{}:{}:{}: ", where.file, where.line, where.column);
}

// Levenshtein's distance.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const std::size_t replace = diagonal + (letter == b[j] ? 0 : 1);
      diagonal = row[j + 1];
      row[j + 1] = std::min({replace, row[j] + 1, row[j + 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

InputError::InputError(const Location& where, const std::string& cause)
    : std::runtime_error(prefix(where) + cause) {}

std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known) {
  const std::string shown = abridged(name);
  const std::string typed = lower_case(shown);
  const auto distance = [&](const std::string& other) {
    const std::string lower = lower_case(other);
    const std::size_t edits = edit_distance(typed, lower);
    return edits == 2 && std::ranges::is_permutation(typed, lower) ? 1 : edits;  // one swap
  };
  const auto nearest = std::ranges::min_element(known, {}, distance);
  if (nearest == known.end()) return fmt::format("unknown {} '{}'; there are none", kind, shown);
  if (distance(*nearest) <= (std::max(typed.size(), nearest->size()) + 2) / 3) {
    return fmt::format("unknown {} '{}'; did you mean '{}'?", kind, shown, *nearest);
  }
  return fmt::format("unknown {} '{}'; expected one of: {}", kind, shown, fmt::join(known, ", "));
}

}  // namespace scree
