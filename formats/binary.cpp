#include "formats/binary.hpp"

#include <fmt/core.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <memory>

#include "support/error.hpp"

namespace scree::formats {
namespace {

template <class Number>
std::vector<double> decode_as(std::string_view bytes, std::endian order) {
  std::vector<double> values(bytes.size() / sizeof(Number));
  std::array<char, sizeof(Number)> word{};
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::memcpy(word.data(), bytes.data() + i * word.size(), word.size());
    if (order != std::endian::native) std::ranges::reverse(word);
    values[i] = static_cast<double>(std::bit_cast<Number>(word));
  }
  return values;
}

template <class Whole>
Column decode_whole(std::string_view bytes, NumberType type) {
  return {type.kind == NumberType::Kind::whole
              ? decode_as<Whole>(bytes, type.order)
              : decode_as<std::make_unsigned_t<Whole>>(bytes, type.order)};
}

}  // namespace

Column decode_numbers(std::string_view bytes, NumberType type) {
  if (type.kind == NumberType::Kind::real) {
    if (type.bytes == 8) return {decode_as<double>(bytes, type.order)};
    return {decode_as<float>(bytes, type.order), Precision::stored(single_rounding)};
  }
  if (type.bytes == 1) return decode_whole<std::int8_t>(bytes, type);
  if (type.bytes == 2) return decode_whole<std::int16_t>(bytes, type);
  if (type.bytes == 4) return decode_whole<std::int32_t>(bytes, type);
  return decode_whole<std::int64_t>(bytes, type);
}

std::string inflated(std::string_view packed, std::size_t most, const std::filesystem::path& file) {
  z_stream stream{};
  constexpr int zlib_or_gzip = MAX_WBITS + 32;
  if (inflateInit2(&stream, zlib_or_gzip) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  std::string bytes;
  std::array<char, 1 << 16> chunk;
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    const std::size_t count = chunk.size() - stream.avail_out;
    if (bytes.size() + count > most) {
      throw InputError(
          {file.string()},
          fmt::format("its compressed data give more than the limit of {} bytes", most));
    }
    bytes.append(chunk.data(), count);
    if (status == Z_STREAM_END) {
      const std::string_view rest = packed.substr(packed.size() - stream.avail_in);
      if (rest.find_first_not_of('\0') == std::string_view::npos) return bytes;
      inflateReset(&stream);  // gzip files may be joined
    } else if (status != Z_OK) {
      throw InputError({file.string()}, status == Z_BUF_ERROR
                                            ? "the file is cut off within its compressed data"
                                            : "its compressed data are corrupt");
    }
  }
}

std::optional<std::size_t> as_count(double number, std::size_t most) {
  if (!(number >= 0 && number <= static_cast<double>(most)) || number != std::floor(number)) {
    return std::nullopt;
  }
  return static_cast<std::size_t>(number);
}

}  // namespace scree::formats
