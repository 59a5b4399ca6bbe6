#include "formats/data_file.hpp"

#include <fmt/core.h>

#include <array>
#include <fstream>
#include <utility>

#include "formats/binary.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/text_file.hpp"

namespace scree::formats {
namespace {

constexpr std::size_t head_bytes = 4096;

std::string read_bytes_of(const std::filesystem::path& path, bool head_only) {
  const auto fail = [&](const std::string& cause) { throw InputError({path.string()}, cause); };
  const auto check_size = [&](std::uintmax_t size) {
    if (size <= limits::data_file_bytes) return;
    fail(fmt::format("the file is larger than the limit of {} MB", limits::data_file_bytes >> 20));
  };
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::error_code has_no_size;
  if (const auto size = file_size(path, has_no_size); !has_no_size && !head_only) {
    check_size(size);
    reserve_large(bytes, size);
  }
  std::array<char, 16 * head_bytes> chunk{};
  while (file.read(chunk.data(), head_only ? head_bytes : chunk.size()).gcount() > 0) {
    bytes.append(chunk.data(), static_cast<std::size_t>(file.gcount()));
    check_size(bytes.size());
    // No format starts with so many zeros, and a device may give them without end.
    if (head_only || bytes.find_first_not_of('\0') == std::string::npos) return bytes;
  }
  if (!file.eof()) fail("cannot read it: " + std::generic_category().message(errno));
  return bytes;
}

}  // namespace

DataFile::DataFile(std::filesystem::path path) : path_(std::move(path)) {
  if (std::error_code unreadable; is_regular_file(path_, unreadable)) {
    head_ = read_bytes_of(path_, true);
  } else {
    bytes_ = read_bytes_of(path_, false);
    head_ = bytes_->substr(0, head_bytes);
  }
  if (head_.starts_with("\x1F\x8B")) {
    bytes_ = inflated(take_bytes(), limits::data_file_bytes, path_);
    head_ = bytes_->substr(0, head_bytes);
  }
  if (head_.starts_with("\xFF\xFE") || head_.starts_with("\xFE\xFF")) {  // UTF-16
    bytes_ = decode_text(take_bytes(), path_.string());
    head_ = bytes_->substr(0, head_bytes);
  }
}

std::string DataFile::take_bytes() {
  return bytes_ ? std::exchange(*bytes_, {}) : read_bytes_of(path_, false);
}

std::string_view DataFile::text() {
  if (!text_) text_ = bytes_ ? decode_text(take_bytes(), path_.string()) : read_text_file(path_);
  return *text_;
}

std::filesystem::path DataFile::on_disk() {
  if (!bytes_) return "/." + canonical(path_).string();
  if (!copy_) {
    copy_ = std::make_unique<TemporaryFolder>();
    write_text_file(copy_->path() / "contents", text_ ? *text_ : *bytes_);
  }
  return copy_->path() / "contents";
}

}  // namespace scree::formats
