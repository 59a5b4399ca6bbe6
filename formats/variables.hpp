#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/labels.hpp"
#include "formats/source.hpp"

// From a file's named variables to the depth and the momentum, in the same way for every format.
namespace scree::formats {

struct Variable {
  std::string name{};  // the components of a vector are "name:0", "name:1" and so on
  std::function<Column()> read{};
  std::string meaning{};  // another name, such as CF's standard_name, which counts first
  std::string unit{};
};

using Variables = std::vector<Variable>;
using Quantities = std::vector<Quantity>;  // one for each variable

// A variable that is read once at most.
Variable held_variable(std::string name, Column column);

// What the names alone suggest.
Quantities guess_quantities(const Variables& variables);

// The name that `--variable KEY=...` gives, if any.
std::optional<std::string> given_name(const Source& source, std::string_view key);

// The variable that holds the depth, or else the level, if there is one among these.
std::optional<std::size_t> find_depth(const Variables& variables, const Source& source);

// By the names and by `--variable`. Fails, at the line of the header, if there is no depth or if a
// name is in doubt. Positions and times are told only `with_positions`.
Quantities identify(const Variables& variables, const Source& source, bool with_positions = false,
                    std::size_t header_line = 0);

struct CellValues {
  Column h{};
  std::vector<double> hu{};
  std::vector<double> hv{};
};

// Notes what it assumes, and what looks like a velocity but is not read.
CellValues read_flow(const Variables& variables, const Quantities& quantities, bool is_planar,
                     const Source& source);

inline constexpr std::uint32_t dry_cell = std::numeric_limits<std::uint32_t>::max();

// Those at these indices, of which any may be `dry_cell`.
CellValues gathered(const CellValues& values, std::span<const std::uint32_t> indices);

}  // namespace scree::formats
