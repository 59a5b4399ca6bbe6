#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// All of scree's reading and writing of UTF-8.
namespace scree::utf8 {

bool is_valid(std::string_view bytes);

// The characters of any bytes, fit to be shown: every line end is a line feed, and `replacement`
// stands for each broken byte and each control character other than line feed and tab.
std::u32string printable(std::string_view bytes, char32_t replacement = U'\uFFFD');

std::string encode(std::u32string_view characters);
inline std::string encode(char32_t character) { return encode({&character, 1}); }

// The longest start of the text that fits in so many bytes and cuts no character.
std::string_view prefix(std::string_view text, std::size_t bytes);

}  // namespace scree::utf8
