#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <variant>

#include "harness/measures/norms.hpp"
#include "harness/measures/positions.hpp"
#include "harness/measures/stopping.hpp"

// Every measure, for runs and files alike.
namespace scree {

// A profile, and the sums over it that several measures share.
struct Evidence {
  const Observation* seen = nullptr;
  std::optional<Errors> errors{};  // with a reference
  PositionComparison positions{};
};

// What must be there for a measure to apply.
enum class Needs { nothing, reference, momentum_and_reference, plane, plane_and_reference };

struct MeasureEntry {
  using OfProfile = std::optional<double> (*)(const Evidence&);
  using OfHistory = std::optional<double> (Stopping::*)(std::size_t) const;

  std::string_view name;
  Needs needs;
  std::variant<OfProfile, OfHistory> compute;
  std::string_view why_absent{};  // though it applies

  bool applies_to(const Evidence& evidence) const;
};

std::span<const MeasureEntry> measure_table();

// Why a sample may lack this measure, in words.
std::string why_absent(std::string_view measure);

// Whether it is taken from a run's whole history, and not from one profile.
bool needs_history(std::string_view measure);

}  // namespace scree
