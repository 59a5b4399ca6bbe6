#pragma once

#include <optional>
#include <string>
#include <string_view>

// Text handling that never depends on the locale.
namespace scree {

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);

// At most 60 bytes of a user's text, for a message.
std::string abridged(std::string_view text);

// The whole text as a finite decimal number, such as -1.5e-3.
std::optional<double> parse_number(std::string_view text);

// The text as one word of a POSIX shell command.
std::string shell_quoted(std::string_view text);

}  // namespace scree
