#include "support/utf8.hpp"

#include <boost/locale/utf.hpp>
#include <iterator>

namespace scree::utf8 {
namespace {

using Codec = boost::locale::utf::utf_traits<char>;

constexpr char32_t last_character = 0x10FFFF;  // the codec's marks of an error lie above it

bool is_unprintable(char32_t c) {
  const bool control = (c < 0x20 && c != '\n' && c != '\t') || (c >= 0x7F && c < 0xA0);
  const bool reorders_text = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
  return control || reorders_text || c == 0xFFFE || c == 0xFFFF || c > last_character;
}

}  // namespace

bool is_valid(std::string_view bytes) {
  for (auto next = bytes.begin(); next != bytes.end();) {
    if (Codec::decode(next, bytes.end()) > last_character) return false;
  }
  return true;
}

std::u32string printable(std::string_view bytes, char32_t replacement) {
  std::u32string characters;
  for (auto next = bytes.begin(); next != bytes.end();) {
    const auto start = next;
    char32_t c = Codec::decode(next, bytes.end());
    if (c > last_character) next = start + 1;
    if (c == '\r' && next != bytes.end() && *next == '\n') continue;
    if (c == '\r') c = '\n';
    characters += is_unprintable(c) ? replacement : c;
  }
  return characters;
}

std::string encode(std::u32string_view characters) {
  std::string text;
  for (const char32_t c : characters) Codec::encode(c, std::back_inserter(text));
  return text;
}

std::string_view prefix(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return text;
  while (bytes > 0 && Codec::is_trail(text[bytes])) --bytes;
  return text.substr(0, bytes);
}

}  // namespace scree::utf8
