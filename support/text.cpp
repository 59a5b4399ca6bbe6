#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "support/utf8.hpp"

namespace scree {

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n\f\v";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::string abridged(std::string_view text) {
  const std::string_view start = utf8::prefix(text, 60);
  std::string shown(start);
  // Spaces and marks that come with text pasted from a page, and that nobody can see.
  for (const char32_t unseen :
       std::u32string_view(U"\u00A0\u00AD\u2002\u2003\u2007\u2009\u200A\u200B\u200C\u200D\u200E"
                           U"\u200F\u2028\u202F\u2060\u3000\uFEFF")) {
    const std::string bytes = utf8::encode(unseen);
    for (std::size_t at = 0; (at = shown.find(bytes)) != std::string::npos;) {
      shown.replace(at, bytes.size(), fmt::format("<U+{:04X}>", static_cast<unsigned>(unseen)));
    }
  }
  return shown + (start.size() < text.size() ? "..." : "");
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* const first = text.data();
  const char* const last = first + text.size();
  const auto [end, error] = std::from_chars(first, last, value);
  if (error != std::errc{} || end != last || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string shell_quoted(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@";
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string quoted = "'";
  for (const char letter : text) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

}  // namespace scree
