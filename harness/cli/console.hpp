#pragma once

#include <cstddef>
#include <cstdio>
#include <optional>
#include <string>
#include <string_view>

// Nothing that is printed here can be taken for a command by a CI system.
namespace scree::cli {

// Results, to standard output. Throws InputError if they cannot be written.
void print(std::string_view text);

// The same for the contents of a file that holds none of the user's text, byte for byte.
void print_data(std::string_view text);

// One line of progress or warning, to standard error.
void tell(const std::string& message);

// Several lines, such as a solver's log, to standard error.
void tell_lines(const std::string& lines);

// Empty unless the stream is a terminal.
std::optional<std::size_t> terminal_width(std::FILE* stream);

// The line, cut short with "..." if it is wider than that.
std::string fitted(const std::string& line, std::size_t width);

// A bar on a terminal, and plain lines elsewhere.
void show_progress(std::size_t done, std::size_t total, const std::string& what);

}  // namespace scree::cli
