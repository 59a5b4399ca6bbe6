#include "reports/escape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "support/text.hpp"
#include "support/utf8.hpp"

namespace scree::reports {
namespace {

bool is_letter_or_digit(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

bool is_among(char32_t c, std::u32string_view set) { return set.find(c) != set.npos; }

std::u32string line_of(std::string_view text) {
  std::u32string characters = utf8::printable(text);
  std::ranges::replace_if(
      characters, [](char32_t c) { return c < ' '; }, U' ');
  return characters;
}

// Only what pdflatex can set with no package and in its default font encoding.
std::string latex_character(char32_t c) {
  constexpr std::u32string_view accented =
      U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
      U"ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”";
  constexpr std::u32string_view symbols = U"\\<>|~^×±°†…µαβγδεζηθκλμνξπρστφχψωΔ";
  constexpr std::array<const char*, symbols.size()> commands = {
      "backslash", "mathord<",     "mathord>",   "vert",  "sim",   "hat{}", "times",
      "pm",        "relax^\\circ", "dagger",     "ldots", "mu",    "alpha", "beta",
      "gamma",     "delta",        "varepsilon", "zeta",  "eta",   "theta", "kappa",
      "lambda",    "mu",           "nu",         "xi",    "pi",    "rho",   "sigma",
      "tau",       "phi",          "chi",        "psi",   "omega", "Delta"};
  if (is_among(c, symbols)) return fmt::format("$\\{}$", commands.at(symbols.find(c)));
  if (is_among(c, U"#%&_")) return "\\" + utf8::encode(c);
  if (is_among(c, U"{}")) return "$\\" + utf8::encode(c) + "$";
  if (is_among(c, U"$\"`")) return fmt::format("\\texttt{{\\char{}}}", static_cast<unsigned>(c));
  if (is_among(c, U"[]*")) return "{" + utf8::encode(c) + "}";  // `\\` would take them for its own
  if (c < 0x80 || is_among(c, accented)) return utf8::encode(c);
  return fmt::format("{{[U+{:04X}]}}", static_cast<unsigned>(c));
}

}  // namespace

std::string printable(std::string_view text) { return utf8::encode(utf8::printable(text)); }

std::string one_line(std::string_view text) { return utf8::encode(line_of(text)); }

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (const char32_t c : utf8::printable(text)) {
    const bool combining = c >= 0x300 && c < 0x370;
    const bool wide = (c >= 0x2E80 && c < 0xD7A4) || (c > 0xFF00 && c <= 0xFF60) || c >= 0x1F300;
    if (!combining) width += wide ? 2 : 1;
  }
  return width;
}

std::string shortened(std::string_view text, std::size_t characters) {
  const std::u32string line = line_of(text);
  if (line.size() <= characters) return utf8::encode(line);
  const std::size_t head = characters / 2;
  return utf8::encode(line.substr(0, head)) + "…" +
         utf8::encode(line.substr(line.size() + head + 1 - characters));
}

std::string log_text(std::string_view text) {
  constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";
  std::string safe;
  safe.reserve(text.size());
  bool opens_line = true;  // runners skip blanks first, Unicode's among them
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    const std::string_view rest = text.substr(i);
    safe += text[i];
    if (opens_line && rest.starts_with("::")) safe += ' ';
    if (rest.starts_with("##")) {
      const std::size_t end = rest.find_first_not_of(letters, 2);
      if (end != rest.npos && rest[end] == '[') safe += ' ';
    }
    opens_line = byte == '\n' || byte == '\r' || (opens_line && (byte <= ' ' || byte >= 0x80));
  }
  return safe;
}

std::string xml_text(std::string_view text) {
  constexpr std::string_view special = "&<>\"'";
  constexpr std::array entities = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  std::string escaped;
  for (const char c : printable(text)) {
    if (const std::size_t index = special.find(c); index != special.npos) {
      escaped += entities.at(index);
    } else {
      escaped += c;
    }
  }
  return escaped;
}

std::string markdown_text(std::string_view text) {
  const std::u32string line = line_of(trimmed(text));
  const std::size_t after_digits = line.find_first_not_of(U"0123456789");
  std::string escaped;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char32_t c = line[i];
    const char32_t next = i + 1 < line.size() ? line[i + 1] : U' ';
    const bool inside_word = i > 0 && is_letter_or_digit(line[i - 1]) && is_letter_or_digit(next);
    const bool starts_list =
        i == after_digits && is_among(c, U"-+=.)") && !is_letter_or_digit(next);
    if (is_among(c, U"<>&")) {
      escaped += xml_text(utf8::encode(c));
    } else {
      if (is_among(c, U"\\`*[]|#~$") || (c == '_' && !inside_word) || starts_list) escaped += '\\';
      escaped += utf8::encode(c);
    }
  }
  return escaped;
}

std::string latex_text(std::string_view text) {
  std::string escaped;
  for (const char32_t c : line_of(text)) {
    if (is_among(c, U"-'") && escaped.ends_with(static_cast<char>(c))) escaped += "{}";  // ligature
    escaped += latex_character(c);
  }
  return escaped;
}

std::string csv_field(std::string_view text) {
  std::string field = printable(text);
  // A spreadsheet would run it as a formula.
  if (trimmed(field).find_first_of("=+-@") == 0) field.insert(0, 1, '\'');
  if (field.find_first_of(",;\"\n\t") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char c : field) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string gnuplot_string(std::string_view text) {
  // Within double quotes gnuplot runs backticks, but not their octal codes. After a leading 0 it
  // reads four digits, so with fewer it would take the next from the text.
  std::string quoted = "\"";
  char32_t before = 0;
  for (const char32_t c : line_of(text)) {
    // It copies "&#x" and "]]>" into an SVG as they are, so an unseen character parts them.
    if ((before == '&' && c == '#') || (before == ']' && c == '>'))
      quoted += utf8::encode(U'\u2060');
    before = c;
    const bool harmless = c >= 0x80 || is_letter_or_digit(c) || is_among(c, U" -+=.,:()");
    quoted += harmless ? utf8::encode(c) : fmt::format("\\{:04o}", static_cast<unsigned>(c));
  }
  return quoted + '"';
}

std::string UniqueNames::claim(std::string_view text) {
  constexpr std::size_t longest = 100;
  std::string stem;
  for (const char32_t c : line_of(lower_case(text))) {
    if (stem.size() == longest) break;
    if (is_letter_or_digit(c)) {
      stem += static_cast<char>(c);
    } else if (!stem.empty() && stem.back() != '-') {
      stem += '-';
    }
  }
  if (stem.ends_with('-')) stem.pop_back();
  if (stem.empty()) stem = "unnamed";
  std::string name = stem;
  for (int copy = 2; !taken_.insert(name).second; ++copy) name = fmt::format("{}-{}", stem, copy);
  return name;
}

}  // namespace scree::reports
