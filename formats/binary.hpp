#pragma once

#include <bit>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "formats/column.hpp"

// Numbers as bytes, and bytes that are packed or spelled as text.
namespace scree::formats {

struct NumberType {
  enum class Kind { real, whole, natural };
  Kind kind = Kind::real;
  std::size_t bytes = 8;  // 4 or 8, and for whole numbers 1 or 2 as well
  std::endian order = std::endian::little;
};

// As many numbers as the bytes hold.
Column decode_numbers(std::string_view bytes, NumberType type);

// A stream of zlib or gzip. Throws InputError if it is damaged or gives more than `most` bytes.
std::string inflated(std::string_view packed, std::size_t most, const std::filesystem::path& file);

// The value of a digit of base64, or -1.
constexpr int base64_digit(char letter) {
  if (letter >= 'A' && letter <= 'Z') return letter - 'A';
  if (letter >= 'a' && letter <= 'z') return letter - 'a' + 26;
  if (letter >= '0' && letter <= '9') return letter - '0' + 52;
  return letter == '+' ? 62 : letter == '/' ? 63 : -1;
}

// A number that a file gives as a count, if it is a whole one from 0 to `most`.
std::optional<std::size_t> as_count(double number, std::size_t most);

}  // namespace scree::formats
