#include "formats/words.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/binary.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace scree::formats {

std::string_view Words::next() {
  const auto parts_words = [](char letter) {
    return static_cast<unsigned char>(letter) <= ' ' || letter == ',';
  };
  const char* const first = std::ranges::find_if_not(rest_, parts_words);
  const char* const last = std::find_if(first, rest_.end(), parts_words);
  rest_ = {last, rest_.end()};
  return {first, last};
}

std::string_view Words::rest_of_line() {
  const std::size_t end = rest_.find('\n');
  return bytes(end == std::string_view::npos ? rest_.size() : end + 1);
}

std::string_view Words::bytes(std::size_t count) {
  if (count > rest_.size()) source_.fail(0, "the file is cut off within its binary data");
  rest_.remove_prefix(count);
  return {rest_.data() - count, count};
}

Printed Words::parsed(std::string_view word) const {
  if (word.empty()) fail("the file is cut off: more numbers are due");
  const std::optional<Printed> printed = parse_printed(word);
  if (!printed) fail(fmt::format("'{}' is not a number", abridged(word)));
  return *printed;
}

Printed Words::number() { return parsed(next()); }

std::size_t Words::count() {
  const double value = number().value;
  const std::optional<std::size_t> whole = as_count(value, 8 * limits::cells);
  if (!whole)
    fail(fmt::format("{} is no count within the limit of {} cells", value, limits::cells));
  return *whole;
}

Column Words::numbers(std::size_t wanted) {
  Column column;
  if (wanted != all) column.values.reserve(std::min(wanted, rest_.size() / 2 + 1));
  while (column.values.size() < wanted) {
    const std::string_view word = next();
    if (word.empty() && wanted == all) break;
    const Printed printed = parsed(word);
    if (rest_.data() == whole_.data() + whole_.size() && column.precision.is_cut_short(printed)) {
      fail("the file is cut off within a number");
    }
    column.precision.add(printed);
    column.values.push_back(printed.value);
  }
  return column;
}

void Words::fail(const std::string& cause) const {
  const bool is_within = std::less_equal{}(whole_.begin(), rest_.begin()) &&
                         std::less_equal{}(rest_.begin(), whole_.end());
  const auto line = is_within ? 1 + std::count(whole_.begin(), rest_.begin(), '\n') : 0;
  source_.fail(static_cast<std::size_t>(line), cause);
}

}  // namespace scree::formats
