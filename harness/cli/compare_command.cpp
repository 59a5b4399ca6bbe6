// compare: two results of scree's, or two codes' rasters of one event.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <memory>

#include "harness/cli/actions.hpp"
#include "harness/cli/console.hpp"
#include "harness/cli/publishing.hpp"
#include "harness/events/event.hpp"
#include "harness/study/provenance.hpp"
#include "reports/escape.hpp"
#include "reports/events/content.hpp"
#include "reports/results_json.hpp"
#include "support/error.hpp"

namespace scree::cli {
namespace {

void print_line(const std::string& line) { print(reports::one_line(line) + "\n"); }

// A report's folder, or JSON under any name. A pipe is not looked into, which would empty it.
bool holds_results(const std::filesystem::path& path) {
  std::error_code absent;
  if (!is_regular_file(path, absent) || path.extension() == ".json") return true;
  std::string start(16, ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  const std::size_t first = start.find_first_not_of(" \t\r\n\xEF\xBB\xBF\xFF\xFE");
  return first != std::string::npos && start[first] == '{';
}

void refuse_options(const Request& request, std::initializer_list<const char*> names,
                    const char* kind) {
  for (const char* name : names) {
    if (request.settings.contains(name))
      throw InputError(fmt::format("--{} does not apply to two {}", name, kind));
  }
}

Status compare_saved_results(const Request& request) {
  const Results before = read_results(request.operands.at(0));
  const Results after = read_results(request.operands.at(1));
  refuse_options(request, {"speed", "path", "terrain", "threshold", "format", "out"}, "results");
  const Comparison comparison = compare_results(before, after, request.tolerances);
  for (const Verdict& verdict : comparison.regressions) {
    print_line(fmt::format("worse: {}{}{}", verdict.solver, verdict.solver.empty() ? "" : ", ",
                           verdict.message));
  }
  for (const std::string& line : comparison.improvements) print_line("better: " + line);
  for (const std::string& line : comparison.remarks) print_line("note: " + line);
  const bool passed = comparison.regressions.empty();
  print_line(fmt::format("{}: {} run(s) compared, {} worse, {} better.",
                         passed ? "Passed" : "Failed", comparison.runs_compared,
                         comparison.regressions.size(), comparison.improvements.size()));
  return passed ? Status::passed : Status::failed;
}

events::Event read_event(const Request& request, std::size_t index,
                         std::vector<std::string>& notes) {
  events::Event event{request.operands.at(index)};
  event.fields.push_back(events::read_field(event.name, notes));
  if (request.event.speeds.empty()) return event;
  const std::string& of_speed = request.event.speeds.at(index);
  event.fields.push_back(events::read_field(of_speed, notes));
  if (!events::have_same_cells(event.grid(), event.fields.back().grid))
    throw InputError({of_speed}, "its cells are not those of " + event.name);
  return event;
}

events::EventSettings event_settings(const EventRequest& asked) {
  events::EventSettings settings;
  if (const auto& threshold = asked.threshold)
    settings.threshold = {threshold->is_on_speed ? 1U : 0U, threshold->value};
  if (asked.path) settings.path = events::read_path(*asked.path);
  if (!asked.terrain) return settings;
  settings.ground = [terrain = std::make_shared<events::Raster>(
                         events::read_ground(*asked.terrain))](Point point) {
    const events::RasterPlace place = terrain->place_of(point);
    return place.is_inside() ? terrain->interpolated(place) : std::nan("");
  };
  return settings;
}

void print_comparison(const EventComparison& comparison, Format format) {
  if (format == Format::table) {
    for (const Table& table : reports::event_tables(comparison))
      print(table.title + "\n" + to_text(table) + "\n");
    return;
  }
  const Table flat = reports::flat_event_table(comparison);
  if (format == Format::csv) return print(to_csv(flat));
  std::vector<std::string> members;
  for (const TableRow& row : flat.rows) {
    const double value = row[1].value.value_or(NAN);
    members.push_back(fmt::format("  \"{}\": {}", row[0].text,
                                  std::isfinite(value) ? fmt::to_string(value) : "null"));
  }
  print(fmt::format("{{\n{}\n}}\n", fmt::join(members, ",\n")));
}

Status compare_rasters(const Request& request) {
  refuse_options(request, {"tolerance", "order-tolerance", "time-tolerance"}, "rasters");
  if (const std::size_t count = request.event.speeds.size(); count != 0 && count != 2)
    throw InputError("give --speed twice: once for each raster of the thickness, in their order");
  if (request.out) reports::check_event_folder(*request.out);
  const events::EventSettings settings = event_settings(request.event);
  std::vector<std::string> notes;
  EventComparison comparison = events::compare_events(
      {read_event(request, 0, notes), read_event(request, 1, notes)}, settings);
  comparison.notes.insert(comparison.notes.begin(), notes.begin(), notes.end());

  const reports::Finding finding = reports::no_verification();
  print_comparison(comparison, request.format);
  for (const std::string& note : comparison.notes) tell("note: " + note);
  const auto say = request.format == Format::table ? print_line : tell;
  say(fmt::format("{}: {}.", finding.word, finding.detail));
  if (!request.out) return Status::passed;
  for (const std::string& warning :
       reports::write_event_folder(comparison, version(), *request.out))
    tell("warning: " + warning);
  say(report_notice(*request.out));
  return Status::passed;
}

}  // namespace

Status compare(const Request& request) {
  const auto results = std::ranges::count_if(request.operands, holds_results);
  if (results == 2) return compare_saved_results(request);
  for (const std::string& operand : request.operands) {
    std::error_code absent;
    if (!holds_results(operand) || !std::filesystem::exists(operand, absent)) continue;
    throw InputError({operand},
                     "this is not a raster, and the other is no results.json; compare takes two "
                     "rasters, or two results");
  }
  return compare_rasters(request);
}

}  // namespace scree::cli
