// The depth and the momentum, from variables that have been told apart.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats/variables.hpp"
#include "support/text.hpp"

namespace scree::formats {
namespace {

class FlowReader {
 public:
  FlowReader(const Variables& variables, const Quantities& quantities, const Source& source)
      : variables_(variables), quantities_(quantities), source_(source) {
    for (std::size_t i = 0; i < quantities.size(); ++i) index_.emplace(quantities[i], i);
  }

  CellValues read(bool is_planar) {
    settle_motion(is_planar);
    CellValues values{has(h) ? column(h) : level_less_bed()};
    size_ = values.h.values.size();
    if (has(h) && has(bed) && !is_depth_given()) refuse_level_as_depth(values.h);
    values.hu = momentum(values.h, hu, u);
    if (is_planar) values.hv = momentum(values.h, hv, v);
    if (values.hu.empty()) {
      note_unread_motion();
    } else if (!is_planar && (has(v) || has(hv))) {
      const Quantity across = has(v) ? v : hv;
      if (std::ranges::any_of(column(across).values, [](double value) { return value != 0; })) {
        source_.note(fmt::format("'{}' was left out, as the file has one dimension", name(across)));
      }
    }
    return values;
  }

 private:
  using enum Quantity;

  bool has(Quantity quantity) const { return index_.contains(quantity); }
  std::string name(Quantity quantity) const {
    return abridged(variables_[index_.at(quantity)].name);
  }
  bool is_depth_given() const {
    return !source_.options.columns.empty() || given_name(source_, "h");
  }

  Column column(Quantity quantity) const {
    Column read = variables_[index_.at(quantity)].read();
    if (size_ && read.values.size() != *size_) {
      source_.fail(0, fmt::format("'{}' has {} values, and the depth has {}", name(quantity),
                                  read.values.size(), *size_));
    }
    return read;
  }

  // Settles the names whose meaning depends on the number of dimensions. A velocity goes before a
  // discharge, which may be through the whole cell, as FullSWOF's is.
  void settle_motion(bool is_planar) {
    const auto stand_in = [&](Quantity proxy, Quantity meant, Quantity unless) {
      if (!has(proxy) || has(meant) || has(unless)) return;
      index_[meant] = index_[proxy];
      index_.erase(proxy);
    };
    if (!is_planar || has(v)) stand_in(speed, u, u);
    stand_in(qx, hu, u);
    stand_in(qy, hv, v);
    if (!is_planar) {
      stand_in(v, u, hu);
      stand_in(q, hu, u);
    } else if ((has(u) || has(hu)) != (has(v) || has(hv))) {
      source_.fail(0,
                   "the motion is given along one axis only; name both with --columns or "
                   "--variable, or neither, as with --variable u=skip");
    }
  }

  Column level_less_bed() {
    Column depth = column(level);
    size_ = depth.values.size();
    const Column ground = column(bed);
    depth.precision = Precision::stored(
        0, depth.precision.mean_bound(depth.values) + ground.precision.mean_bound(ground.values));
    for (std::size_t i = 0; i < *size_; ++i) {
      depth.values[i] -= ground.values[i];
      if (depth.lacks(i) || ground.lacks(i)) depth.set_no_data(i);
    }
    if (!is_depth_given()) {
      source_.note(fmt::format("the depth is '{}' less '{}'", name(level), name(bed)));
    }
    return depth;
  }

  // Some codes call their level H or height. A level is nowhere below the bed. It equals the bed
  // where that is dry, or the bed plus another variable throughout.
  void refuse_level_as_depth(const Column& depth) const {
    const Column ground = column(bed);
    const auto size_of = [](double value) { return std::abs(value); };
    if (*size_ == 0) return;
    const double highest = std::abs(std::ranges::max(ground.values, {}, size_of));
    const double slack = 1e-5 * std::max(highest, std::ranges::max(depth.values));
    if (!(highest > 100 * slack)) return;
    std::vector<double> above(*size_);
    std::ranges::transform(depth.values, ground.values, above.begin(), std::minus{});
    if (!(std::ranges::min(above) >= -slack)) return;

    std::size_t dry = 0;
    for (std::size_t i = 0; i < *size_; ++i)
      dry += above[i] == 0 && ground.values[i] != 0 ? 1U : 0U;
    const bool has_relief = std::ranges::min(ground.values) < std::ranges::max(ground.values);
    bool is_level = dry > 1 && has_relief;
    for (std::size_t i = 0; !is_level && i < variables_.size(); ++i) {
      if (quantities_[i] != other) continue;
      is_level = std::ranges::equal(variables_[i].read().values, above,
                                    [&](double a, double b) { return std::abs(a - b) <= slack; });
    }
    if (!is_level) return;
    source_.fail(0,
                 fmt::format("'{0}' looks like a level above the bed '{1}', and not a depth; "
                             "say which with --variable h={0}-{1}, --variable h={0} or --columns",
                             name(h), name(bed)));
  }

  // Codes leave out the velocity of a film, but that of the flow itself has gone missing.
  std::vector<double> motion(const Column& depth, Quantity quantity) const {
    if (!has(quantity)) return {};
    Column read = column(quantity);
    if (read.no_data.empty() || read.zero_is_no_data) return std::move(read.values);
    const double film = 0.01 * std::ranges::max(depth.values);
    for (std::size_t i = 0; i < *size_; ++i) {
      if (read.lacks(i) && depth.values[i] > film) read.values[i] = NAN;
    }
    return std::move(read.values);
  }

  // A velocity that is not finite spoils the momentum, even where that is given too.
  std::vector<double> momentum(const Column& depth, Quantity itself, Quantity velocity) const {
    std::vector<double> values = motion(depth, itself);
    const std::vector<double> speeds = motion(depth, velocity);
    const bool is_given = !values.empty();
    if (!is_given) values.resize(speeds.size());
    for (std::size_t i = 0; i < speeds.size(); ++i) {
      if (!is_given || !std::isfinite(speeds[i])) values[i] = depth.values[i] * speeds[i];
    }
    return values;
  }

  void note_unread_motion() const {
    for (const Variable& variable : variables_) {
      if (!looks_like_motion(variable.name + " " + variable.meaning, variable.unit)) continue;
      source_.note(fmt::format(
          "only the depth was read, though '{}' looks like a velocity; name its components with "
          "--variable u=NAME or hu=NAME, and v or hv",
          abridged(variable.name)));
      return;
    }
  }

  const Variables& variables_;
  const Quantities& quantities_;
  const Source& source_;
  std::map<Quantity, std::size_t> index_;
  std::optional<std::size_t> size_;
};

}  // namespace

CellValues read_flow(const Variables& variables, const Quantities& quantities, bool is_planar,
                     const Source& source) {
  return FlowReader(variables, quantities, source).read(is_planar);
}

CellValues gathered(const CellValues& values, std::span<const std::uint32_t> indices) {
  const auto gather = [&](const std::vector<double>& all) {
    std::vector<double> some(all.empty() ? 0 : indices.size());
    for (std::size_t i = 0; i < some.size(); ++i) {
      some[i] = indices[i] == dry_cell ? 0 : all[indices[i]];
    }
    return some;
  };
  CellValues result{{gather(values.h.values), values.h.precision, {}, values.h.zero_is_no_data},
                    gather(values.hu),
                    gather(values.hv)};
  for (std::size_t i = 0; !values.h.no_data.empty() && i < indices.size(); ++i) {
    if (values.h.lacks(indices[i])) result.h.set_no_data(i);
  }
  return result;
}

}  // namespace scree::formats
