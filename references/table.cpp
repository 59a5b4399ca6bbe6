// Profiles that were computed on a fine grid, and are kept in a file.
// Source: the table's own `method` and `command` lines.
// Valid at its times, for the case that it records, and down to its stated uncertainty.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "references/families.hpp"
#include "references/flows/initial_flow.hpp"
#include "references/flows/line_flow.hpp"
#include "references/support/conditions.hpp"
#include "references/table_file.hpp"
#include "support/data_directory.hpp"

namespace scree::references {
namespace {

// Beside the case, or else in the catalogue, so that a copy of a shipped case finds its table.
std::filesystem::path find_table(const yaml::Node& name, const Case& setup) {
  std::filesystem::path beside = setup.file.parent_path() / name.text();
  std::error_code unreadable;
  if (std::filesystem::exists(beside, unreadable)) return beside;
  std::filesystem::path shipped = catalogue_directory() / name.text();
  if (std::filesystem::is_regular_file(shipped, unreadable)) return shipped;
  name.fail(fmt::format("there is no table file '{}'", beside.string()));
}

class TableReference final : public Reference {
 public:
  TableReference(const Case& setup, ProfileTable table)
      : conditions_(setup), table_(std::move(table)) {
    // The case can cast more doubt on a table, but not less.
    if (const auto stated = setup.reference->parameters.find("uncertainty")) {
      table_.uncertainty = std::max(stated->non_negative(), table_.uncertainty.value_or(0));
    }
    conditions_.require(table_.uncertainty.has_value(),
                        "its uncertainty in E: give 'uncertainty' here, or a line "
                        "'# uncertainty: ...' in the table");
    for (const Profile& profile : table_.profiles) {
      const Interval cells = profile.grid.extent().x;
      conditions_.require(cells.lower < setup.domain.x.upper && cells.upper > setup.domain.x.lower,
                          fmt::format("cells in the domain, and at t = {:g} they span [{:g}, {:g}]",
                                      profile.time, cells.lower, cells.upper));
    }
  }

  ReferenceQuality quality() const override {
    std::string note = table_.method;
    if (!table_.command.empty())
      note += (note.empty() ? "Made by: " : " Made by: ") + table_.command;
    return {ReferenceKind::numerical, *table_.uncertainty, note};
  }

  std::optional<double> stopping_time() const override { return table_.stopping_time; }

  std::shared_ptr<const Flow> at(double time) const override {
    conditions_.require_time(time);
    const Case& setup = conditions_.setup();
    if (time == 0 && !std::holds_alternative<initial::FromReference>(setup.initial)) {
      return stated_flow(setup, 0);
    }
    Profile profile = profile_at(time);
    profile.time = time;
    if (setup.domain.y) return profile_flow(std::move(profile));
    return shared(sloped_flow(profile, setup.domain.x));
  }

 private:
  const Profile& profile_at(double time) const {
    const Profile& nearest = *std::ranges::min_element(
        table_.profiles, {}, [time](const Profile& each) { return std::abs(each.time - time); });
    if (agree(nearest.time, time)) return nearest;
    const double stop = table_.stopping_time.value_or(infinity);
    const bool ends_at_rest = table_.profiles.back().time >= stop;
    if (ends_at_rest && time >= stop) return table_.profiles.back();
    std::vector<double> times;
    times.reserve(table_.profiles.size());
    for (const Profile& profile : table_.profiles) times.push_back(profile.time);
    conditions_.refuse_at(
        time, fmt::format("one of the times in its table ({}){}", fmt::join(times, ", "),
                          ends_at_rest ? fmt::format(", or any from {:g} on", stop) : ""));
  }

  Conditions conditions_;
  ProfileTable table_;
};

std::unique_ptr<Reference> make_table(const Case& setup) {
  const Conditions conditions(setup);
  const yaml::Node name = conditions.parameters({"file", "uncertainty"}).at("file");
  ProfileTable table = read_table(find_table(name, setup), setup);
  const int dimensions = table.profiles.at(0).grid.dimensions();
  if (dimensions < setup.domain.dimensions()) return extrude(setup, make_table);
  conditions.require(dimensions == setup.domain.dimensions(), "a table without y, as the case is");
  return std::make_unique<TableReference>(setup, std::move(table));
}

}  // namespace

ReferenceEntry table_entry() {
  return {"table", "Profiles from a file, remapped conservatively. Numerical, not exact.",
          "The times in the file, and any after the flow has stopped; the physics that the file "
          "records; errors above its stated uncertainty.",
          make_table,
          coulomb_plane | any_bed | drag_laws | rheologies | mass_sources |
              Features{Feature::curvature, Feature::active_passive}};
}

}  // namespace scree::references
