#include "formats/vtk_xml_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "formats/words.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace scree::formats {

// Bytes, raw or in base64. Writers may pad the base64 between a header and its data.
class VtkXmlFile::Payload {
 public:
  Payload(std::string_view text, bool is_base64, const Source& source)
      : rest_(text), is_base64_(is_base64), source_(source) {}

  std::string take(double size) {
    const std::optional<std::size_t> count = as_count(size, rest_.size());
    if (!count) fail_cut_off();
    std::string bytes;
    bytes.reserve(*count);
    if (!is_base64_) {
      bytes = rest_.substr(0, *count);
      rest_.remove_prefix(*count);
    }
    while (bytes.size() < *count) {
      if (rest_.empty()) fail_cut_off();
      const char letter = rest_.front();
      rest_.remove_prefix(1);
      if (letter == '=') bit_count_ = 0;
      if (letter == '=' || static_cast<unsigned char>(letter) <= ' ') continue;
      const int digit = base64_digit(letter);
      if (digit < 0) source_.fail(0, "its base64 data are cut off or corrupt");
      bits_ = bits_ << 6 | static_cast<unsigned>(digit);
      bit_count_ += 6;
      if (bit_count_ < 8) continue;
      bit_count_ -= 8;
      bytes.push_back(static_cast<char>(bits_ >> bit_count_));
    }
    return bytes;
  }

 private:
  [[noreturn]] void fail_cut_off() const {
    source_.fail(0, "the file is cut off: an array is shorter than its header promises");
  }

  std::string_view rest_;
  bool is_base64_;
  const Source& source_;
  unsigned bits_ = 0;
  int bit_count_ = 0;
};

VtkXmlFile::VtkXmlFile(std::string bytes, Source source)
    : bytes_(std::move(bytes)), source_(std::move(source)) {
  // Raw appended data are not XML, so the document is closed before them.
  const std::size_t mark = bytes_.find('_', bytes_.find('>', bytes_.find("<AppendedData")));
  pugi::xml_parse_result result;
  if (mark == std::string::npos) {
    result = document_.load_buffer_inplace(bytes_.data(), bytes_.size(),
                                           pugi::parse_minimal | pugi::parse_escapes,
                                           pugi::encoding_utf8);
  } else {
    appended_ = std::string_view(bytes_).substr(mark + 1);
    result = document_.load_string((bytes_.substr(0, mark) + "</AppendedData></VTKFile>").c_str());
  }
  if (!result) {
    const std::string_view before =
        std::string_view(bytes_).substr(0, static_cast<std::size_t>(result.offset));
    source_.fail(1 + static_cast<std::size_t>(std::ranges::count(before, '\n')),
                 fmt::format("its XML is cut off or corrupt ({})", result.description()));
  }
  root_ = document_.child("VTKFile");
  if (data_set().empty()) source_.fail(0, fmt::format("it has no element '{}'", abridged(type())));
}

NumberType VtkXmlFile::number_type(std::string_view name) const {
  using enum NumberType::Kind;
  const bool is_big = std::string_view(root_.attribute("byte_order").value()) == "BigEndian";
  for (const auto& [kind, prefix] : {std::pair{real, "Float"}, {whole, "Int"}, {natural, "UInt"}}) {
    for (std::size_t bytes = kind == real ? 4 : 1; bytes <= 8; bytes *= 2) {
      if (name != fmt::format("{}{}", prefix, 8 * bytes)) continue;
      return {kind, bytes, is_big ? std::endian::big : std::endian::little};
    }
  }
  source_.fail(0, fmt::format("'{}' is no type of number", abridged(name)));
}

// The header of plain data is their size. That of compressed data is the number of blocks, the
// size of each and of the last, and the compressed size of each.
std::string VtkXmlFile::unpacked(Payload payload) const {
  const NumberType word = number_type(root_.attribute("header_type").as_string("UInt32"));
  const auto header = [&](double words) {
    return decode_numbers(payload.take(words * static_cast<double>(word.bytes)), word).values;
  };
  const std::string_view compressor = root_.attribute("compressor").value();
  if (compressor.empty()) return payload.take(header(1)[0]);
  if (compressor != "vtkZLibDataCompressor") {
    source_.fail(0, fmt::format("it is compressed by {}; write it with zlib, or with none",
                                abridged(compressor)));
  }
  const double blocks = header(3)[0];
  std::string bytes;
  for (const double size : header(blocks)) {
    bytes += inflated(payload.take(size), limits::data_file_bytes - bytes.size(), source_.path);
  }
  return bytes;
}

Column VtkXmlFile::numbers(pugi::xml_node data_array) const {
  if (data_array.empty()) source_.fail(0, "it lacks an array of its points or cells");
  const std::string_view format = data_array.attribute("format").as_string("ascii");
  const NumberType type = number_type(data_array.attribute("type").value());
  std::string_view text = data_array.text().get();
  if (format == "ascii") return Words(text, bytes_, source_).numbers(Words::all);
  bool is_base64 = true;
  if (format == "appended") {
    const auto offset = parse_number(trimmed(data_array.attribute("offset").value()));
    text = appended_.substr(
        as_count(offset.value_or(-1), appended_.size()).value_or(appended_.size()));
    is_base64 =
        std::string_view(root_.child("AppendedData").attribute("encoding").value()) != "raw";
  }
  const std::string bytes = unpacked({text, is_base64, source_});
  source_.checked_cells({bytes.size() / type.bytes / 4});
  return decode_numbers(bytes, type);
}

}  // namespace scree::formats
