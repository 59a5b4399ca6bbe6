// score and converge: the commands that judge other codes' files.

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "harness/cli/actions.hpp"
#include "harness/cli/console.hpp"
#include "harness/judging/grid_convergence.hpp"
#include "harness/measures/idleness.hpp"
#include "harness/measures/inspection.hpp"
#include "harness/measures/remap.hpp"
#include "harness/study/file_reading.hpp"
#include "harness/suites/study_reader.hpp"
#include "references/case_loader.hpp"
#include "reports/content/findings.hpp"
#include "reports/content/study_tables.hpp"
#include "reports/escape.hpp"
#include "reports/table.hpp"
#include "support/memory.hpp"

namespace scree::cli {
namespace {

using Json = nlohmann::ordered_json;

// A list with an object for each row. What a row lacks is null.
Json rows_as_json(const Table& table) {
  Json rows = Json::array();
  for (const TableRow& row : table.rows) {
    Json& object = rows.emplace_back(Json::object());
    for (std::size_t column = 0; column < row.size(); ++column) {
      const TableCell& cell = row[column];
      Json& field = object[table.headings[column].text];
      const Json count = cell.numeric ? Json::parse(cell.text, nullptr, false) : Json();
      if (count.is_number_integer() && count == cell.value.value_or(count)) {
        field = count;
      } else if (cell.value) {
        field = *cell.value;
      } else if (!cell.text.empty() && cell.text != "-") {
        field = cell.text;
      }
    }
  }
  return rows;
}

void print_table(const Table& table, Format format) {
  if (format == Format::json) {
    print(rows_as_json(table).dump(2, ' ', false, Json::error_handler_t::replace) + "\n");
  } else {
    print(format == Format::csv ? to_csv(table) : to_text(table));
  }
}

// People get the chief measures, and programs all of them.
std::vector<std::string> shown_measures(const std::vector<ScoredSeries>& all, Format format) {
  std::vector<const Sample*> samples;
  for (const ScoredSeries& series : all) {
    for (const ScoredFile& file : series.files) samples.push_back(&file.sample);
  }
  std::vector<std::string> names = reports::measure_names(samples);
  const std::vector<std::string> chief{"L1_h",       "Linf_h",    "L1_hu",
                                       "mass_drift", "min_depth", "overlap"};
  std::erase_if(names, [&](const std::string& name) {
    return name == "E" || (format == Format::table && std::ranges::count(chief, name) == 0);
  });
  return names;
}

Table score_table(const std::vector<ScoredSeries>& all, Format format) {
  const std::vector<std::string> measures = shown_measures(all, format);
  Table table{.headings = {"file", "cells", "time", "E", "order"}};
  table.headings.insert(table.headings.end(), measures.begin(), measures.end());
  if (format != Format::table)
    table.headings.insert(table.headings.end(),
                          {"fitted_order", "status", "message", "verdict", "resolution"});
  for (const ScoredSeries& series : all) {
    for (const ScoredFile& file : series.files) {
      const Sample& sample = file.sample;
      TableRow& row = table.rows.emplace_back(
          TableRow{file.file, count_cell(file.cells), number_cell(sample.time),
                   error_cell(find_measure(sample, "E"), 7), order_cell(file.order)});
      for (const std::string& name : measures)
        row.push_back(error_cell(find_measure(sample, name)));
      if (format == Format::table) continue;
      std::string message = file.failure.value_or("");
      for (const std::string& note : sample.notes) message += (message.empty() ? "" : "; ") + note;
      row.insert(row.end(), {order_cell(series.order), file.failure ? "failed" : "finished",
                             message, series.limit ? to_string(series.limit->conclusion) : "",
                             error_cell(series.limit ? std::optional(series.limit->resolution)
                                                     : std::nullopt)});
    }
    if (series.files.size() > 1 && series.order.status != OrderStatus::unknown) {
      table.notes.push_back(fmt::format("Least-squares order at t = {}: {}",
                                        series.files.back().sample.time, to_string(series.order)));
    }
    if (!series.limit) continue;
    table.notes.push_back(
        fmt::format("Verdict: {}: {}", to_string(series.limit->conclusion), series.limit->reason));
    for (const Cause& cause : series.diagnosis)
      table.notes.push_back("Diagnosis: it " + cause.message);
  }
  return table;
}

// Says what was noticed and what failed, and returns whether all is well.
bool tell_findings(const ScoredSeries& series) {
  bool passed = true;
  for (const ScoredFile& file : series.files) {
    for (const std::string& note : file.sample.notes)
      tell(fmt::format("note: {}: {}", file.file, note));
    if (file.failure) tell(fmt::format("FAILED {}: {}", file.file, *file.failure));
    passed = passed && !file.failure;
  }
  for (const Verdict& verdict : series.verdicts) {
    const bool holds = verdict.outcome == Outcome::passed;
    if (!holds || verdict.limit)
      tell((holds ? "passed " : "FAILED ") + reports::describe_with_gate(verdict));
    passed = passed && holds;
  }
  if (!series.limit || series.limit->conclusion == Conclusion::verified) return passed;
  // Files that are too coarse to decide are left to the gates.
  const bool is_wrong = series.limit->conclusion == Conclusion::wrong;
  tell(fmt::format(
      "{} {}: {}{}", is_wrong ? "FAILED" : "note:", to_string(series.limit->conclusion),
      series.limit->reason, is_wrong ? "" : "; a file from a finer grid would decide it"));
  return passed && !is_wrong;
}

struct NamedProfile {
  std::string file;
  ProfileFile read;
};

// Why the two cannot be one flow on two grids, the first the coarser.
std::optional<std::string> find_mismatch(const ProfileFile& coarse, const ProfileFile& fine) {
  const Cells a(coarse.profile);
  const Cells b(fine.profile);
  if (a.dimensions() != b.dimensions()) return "they differ in their number of dimensions";
  if (relative_cell_size(coarse.profile) < relative_cell_size(fine.profile) * (1 + 1e-6)) {
    return a.is_adaptive() || b.is_adaptive() ? "their finest cells are of one size"
                                              : fmt::format("both have {} cells", a.size());
  }
  if (coarse.time && fine.time && !is_same_time(*coarse.time, *fine.time)) {
    return fmt::format("they are for different times, t = {} and t = {}", *coarse.time, *fine.time);
  }
  const auto ends_differ = [&](Interval one, Interval other, std::size_t count) {
    const double cell =
        coarse.profile.polygons ? a.typical_width() : one.length() / static_cast<double>(count);
    return std::abs(one.lower - other.lower) > cell || std::abs(one.upper - other.upper) > cell;
  };
  const Domain of_a = a.extent();
  const Domain of_b = b.extent();
  if (ends_differ(of_a.x, of_b.x, a.count().x) ||
      (of_a.y && ends_differ(*of_a.y, *of_b.y, a.count().y))) {
    return "they do not cover the same domain";
  }
  return std::nullopt;
}

// Why a file cannot be an answer, as far as the call says what it should be.
std::optional<std::string> find_fault(const ProfileFile& read, const ReadOptions& reading,
                                      const std::optional<PosedCase>& posed) {
  const Profile& profile = read.profile;
  if (auto cause = find_malformation(profile)) return cause;
  if (reading.time && !is_same_time(profile.time, *reading.time)) {
    return fmt::format("it is for the wrong time: t = {}, where t = {} was asked for", profile.time,
                       *reading.time);
  }
  if (std::ranges::max(profile.h) <= 0) return "it holds no material: every cell is dry";
  const bool is_later = profile.time > 0 || !(read.time || reading.time);
  if (!posed || posed->reference() != nullptr || !is_later ||
      Cells(profile).dimensions() < posed->setup().domain.dimensions()) {
    return std::nullopt;
  }
  const std::optional<Defect> idleness = find_idleness(Observation(profile, nullptr, *posed));
  return idleness ? std::optional(idleness->cause) : std::nullopt;
}

Table convergence_table(const std::vector<GridEstimate>& estimates) {
  Table table{.headings = {"quantity", "coarse", "middle", "fine", "convergence", "order", "value",
                           "richardson", "error", "GCI"},
              .notes = {"richardson: the value on an infinitely fine grid. error: that of the "
                        "finest grid, relative, "
                        "and for h in the L1 norm. GCI: 1.25 times that."}};
  for (const GridEstimate& one : estimates) {
    table.rows.push_back({one.quantity, count_cell(one.cells[0]), count_cell(one.cells[1]),
                          count_cell(one.cells[2]), to_string(one.trend), fixed_cell(one.order),
                          number_cell(one.value, 9), number_cell(one.extrapolated, 9),
                          error_cell(one.error), error_cell(one.gci)});
  }
  return table;
}

}  // namespace

Status score(const Request& request) {
  keep_freed_memory();
  const PosedCase posed(load_case(request.case_name));
  for (const Gate& gate : request.scoring.gates) check_gate(gate, posed);
  const std::vector<ScoredSeries> all = score_files(request.operands, posed, request.scoring);
  print_table(score_table(all, request.format), request.format);
  if (const ReferenceQuality quality = posed.quality(); quality.kind != ReferenceKind::exact) {
    tell("note: " + reports::describe_reference(
                        {.reference = posed.setup().reference->type, .quality = quality}));
  }
  return std::ranges::count_if(all, tell_findings) == std::ssize(all) ? Status::passed
                                                                      : Status::failed;
}

Status converge(const Request& request) {
  if (request.operands.size() < 3) throw InputError("an order needs files of three grids or more");
  std::optional<PosedCase> posed;
  if (!request.case_name.empty()) posed.emplace(load_case(request.case_name));
  const Case* setup = posed ? &posed->setup() : nullptr;
  std::vector<NamedProfile> files;
  for (const std::string& file : request.operands) {
    const ReadOptions reading = reading_of(request.scoring, files.size(), request.operands.size());
    files.push_back({file, request.scoring.holds_peaks ? read_peaks(file, reading, setup)
                                                       : read_profile(file, reading, setup)});
    for (const std::string& note : files.back().read.profile.notes)
      tell(fmt::format("note: {}: {}", file, note));
    if (const std::optional<std::string> cause = find_fault(files.back().read, reading, posed)) {
      tell(fmt::format("FAILED {}: {}", file, *cause));
      return Status::failed;
    }
  }
  std::ranges::stable_sort(
      files, {}, [](const NamedProfile& one) { return -relative_cell_size(one.read.profile); });
  for (std::size_t fine = 1; fine < files.size(); ++fine) {
    for (std::size_t coarse = 0; coarse < fine; ++coarse) {
      const std::optional<std::string> cause = find_mismatch(files[coarse].read, files[fine].read);
      if (cause)
        throw InputError(fmt::format("{} and {} are no refinement of one flow: {}",
                                     files[coarse].file, files[fine].file, *cause));
    }
  }
  std::vector<Profile> profiles(files.size());
  std::ranges::transform(files, profiles.begin(),
                         [](NamedProfile& one) { return std::move(one.read.profile); });
  const std::vector<GridEstimate> estimates = estimate_convergence(profiles);
  print_table(convergence_table(estimates), request.format);

  const Trend trend =
      std::ranges::find(estimates.rbegin(), estimates.rend(), "h", &GridEstimate::quantity)->trend;
  if (trend == Trend::unchanged) {
    tell(
        "note: the depth is the same on the two finest grids, to its printed digits, so there is "
        "no order; the initial state handed back would look the same");
  }
  if (trend == Trend::monotone || trend == Trend::unchanged) return Status::passed;
  tell(trend == Trend::absent
           ? "FAILED: convergence is absent: the changes from grid to grid do not shrink"
           : "FAILED: convergence is oscillatory, so these grids give no order");
  return Status::failed;
}

}  // namespace scree::cli
