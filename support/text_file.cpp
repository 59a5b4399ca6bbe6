#include "support/text_file.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <system_error>

#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/utf8.hpp"

namespace scree {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

[[noreturn]] void fail_with_errno(const std::filesystem::path& path, std::string_view action) {
  throw InputError({path.string()},
                   fmt::format("cannot {}: {}", action, std::generic_category().message(errno)));
}

std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text;
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  bool valid = true;
  std::array<char, 1 << 14> chunk{};
  while (valid && in_left > 0) {
    char* out = chunk.data();
    std::size_t out_left = chunk.size();
    valid = iconv(converter, &in, &in_left, &out, &out_left) != SIZE_MAX || errno == E2BIG;
    text.append(chunk.data(), out);
  }
  iconv_close(converter);
  return valid ? std::optional(std::move(text)) : std::nullopt;
}

// From the BOM, or else from where the zero bytes of ASCII characters fall.
const char* wide_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

bool is_ascii(std::string_view bytes) {
  unsigned char bits = 0;
  for (const char byte : bytes) bits |= static_cast<unsigned char>(byte);
  return bits < 0x80;
}

std::optional<std::string> as_utf8(std::string bytes) {
  if (const char* encoding = wide_encoding(bytes)) return to_utf8(bytes, encoding);
  if (is_ascii(bytes) || utf8::is_valid(bytes)) return bytes;
  if (bytes.starts_with("\xEF\xBB\xBF")) return std::nullopt;
  return to_utf8(bytes, "WINDOWS-1252");
}

// CRLF, and the CRCRLF of a file converted twice, are one line end; so is a lone CR.
void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    const std::string_view rest = std::string_view(text).substr(i);
    if (rest[0] != '\r') {
      text[kept++] = rest[0];
    } else if (!rest.starts_with("\r\n") && !rest.starts_with("\r\r\n")) {
      text[kept++] = '\n';
    }
  }
  text.resize(kept);
}

}  // namespace

std::string decode_text(std::string bytes, const std::string& file) {
  std::optional<std::string> text = as_utf8(std::move(bytes));
  if (!text) throw InputError({file}, "this is not text in UTF-8, UTF-16 or Windows-1252");
  while (text->starts_with("\xEF\xBB\xBF")) text->erase(0, 3);
  if (text->ends_with('\x1A')) text->pop_back();  // DOS's end-of-file mark
  unify_line_ends(*text);
  if (const std::size_t zero = text->find('\0'); zero != std::string::npos) {
    const auto line = std::ranges::count(std::string_view(*text).substr(0, zero), '\n') + 1;
    throw InputError({file, static_cast<std::size_t>(line)},
                     "this is not a text file: it holds a zero byte");
  }
  return std::move(*text);
}

std::string read_text_file(const std::filesystem::path& path, std::size_t max_bytes) {
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rbe"));
  if (!file) fail_with_errno(path, "read it");
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= max_bytes) return;
    throw InputError({path.string()},
                     fmt::format("the file is larger than the limit of {} MB", max_bytes >> 20));
  };
  std::string bytes;
  std::error_code has_no_size;  // a pipe
  if (const std::uintmax_t size = file_size(path, has_no_size); !has_no_size) {
    check_size(size);
    reserve_large(bytes, size);
  }
  std::array<char, 1 << 16> chunk{};
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), file.get())) {
    check_size(bytes.size() + count);
    bytes.append(chunk.data(), count);
    if (bytes.ends_with(std::string(8, '\0'))) break;  // text in no encoding, and perhaps endless
  }
  if (std::ferror(file.get()) != 0) fail_with_errno(path, "read it");
  return decode_text(std::move(bytes), path.string());
}

void write_text_file(const std::filesystem::path& path, std::string_view text) {
  std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "wbe"));
  if (!file || (!text.empty() && std::fwrite(text.data(), text.size(), 1, file.get()) != 1) ||
      std::fclose(file.release()) != 0) {
    fail_with_errno(path, "write it");
  }
}

}  // namespace scree
