#include "harness/cli/arguments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "formats/fields.hpp"
#include "formats/profile_reader.hpp"
#include "harness/judging/gates.hpp"
#include "support/error.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace scree::cli {
namespace {

[[noreturn]] void expected(const std::string& what, const std::string& text) {
  throw InputError(fmt::format("expected {}, but found '{}'", what, abridged(text)));
}

std::pair<std::string, std::string> split_at(char separator, const std::string& text,
                                             const char* form) {
  const std::size_t at = text.find(separator);
  if (at == std::string::npos || at == 0) expected(form, text);
  return {text.substr(0, at), text.substr(at + 1)};
}

}  // namespace

double read_number(const std::string& text) {
  const std::optional<double> number = parse_number(text);
  if (!number) expected("a finite number", text);
  return *number;
}

double read_non_negative(const std::string& text) {
  if (read_number(text) < 0) expected("a number that is not negative", text);
  return std::abs(read_number(text));
}

double read_positive(const std::string& text) {
  if (read_number(text) <= 0) expected("a positive number", text);
  return read_number(text);
}

std::size_t read_count(const std::string& text, std::size_t most) {
  const double number = parse_number(text).value_or(0);
  if (number < 1 || number > static_cast<double>(most) || number != std::floor(number)) {
    expected(fmt::format("a whole number from 1 to {}", most), text);
  }
  return static_cast<std::size_t>(number);
}

std::pair<std::string, std::string> read_assignment(const std::string& text) {
  return split_at('=', text, "KEY=VALUE");
}

Gate read_gate(const std::string& text) {
  const auto [name, limit] = split_at('=', text, "NAME=LIMIT");
  if (name == errors_fall_gate) throw InputError(name + " takes no limit, and is always judged");
  const std::vector<std::string> names = gate_names();
  if (std::ranges::count(names, name) == 0) throw InputError(unknown_name("gate", name, names));
  return {name, read_number(limit)};
}

Shard read_shard(const std::string& text) {
  const auto [index, count] = split_at('/', text, "I/N, such as 2/8");
  const std::size_t shards = read_count(count, limits::runs);
  return {read_count(index, shards), shards};
}

Point read_point(const std::string& text) {
  const auto [x, y] = split_at(',', text, "X,Y");
  return {read_number(x), read_number(y)};
}

Domain read_window(const std::string& text) {
  std::vector<double> ends;
  for (const std::string_view end : formats::split_fields(text, ',')) {
    ends.push_back(read_number(std::string(end)));
  }
  return window_of(ends);
}

}  // namespace scree::cli
