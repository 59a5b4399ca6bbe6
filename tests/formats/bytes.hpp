#pragma once

#include <zlib.h>

#include <algorithm>
#include <bit>
#include <string>
#include <vector>

namespace scree::testing {

template <class Number>
std::string bytes_of(const std::vector<Number>& numbers, std::endian order = std::endian::little) {
  std::string bytes;
  for (const Number& number : numbers) {
    std::string word(reinterpret_cast<const char*>(&number), sizeof number);
    if (order != std::endian::native) std::ranges::reverse(word);
    bytes += word;
  }
  return bytes;
}

inline std::string deflated(std::string bytes, bool as_gzip) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + (as_gzip ? 16 : 0), 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

inline std::string replaced(std::string text, const std::string& part, const std::string& by) {
  return text.replace(text.find(part), part.size(), by);
}

}  // namespace scree::testing
