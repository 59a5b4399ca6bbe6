#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "support/limits.hpp"

namespace scree {

// UTF-8, UTF-16 or Windows-1252 bytes, as valid UTF-8 with no BOM and with "\n" line ends.
// Throws InputError, naming `file`, if they are not text.
std::string decode_text(std::string bytes, const std::string& file);

// The decoded contents of a file. Throws InputError if it is unreadable or too large.
std::string read_text_file(const std::filesystem::path& path,
                           std::size_t max_bytes = limits::data_file_bytes);

// Writes the whole file, or throws InputError with the system's reason.
void write_text_file(const std::filesystem::path& path, std::string_view text);

}  // namespace scree
