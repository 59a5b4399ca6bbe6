#include "harness/study/file_scoring.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <iterator>

#include "harness/judging/gates.hpp"
#include "harness/measures/measure_table.hpp"
#include "harness/measures/scoring.hpp"
#include "harness/study/file_reading.hpp"
#include "harness/verify/diagnosis.hpp"

namespace scree {
namespace {

// One file at one time. Its profile is kept for the measures that need a history.
struct FileResult {
  ScoredFile scored;
  Profile profile;

  double time() const { return scored.sample.time; }
  double size() const { return mesh_size(GridError{scored.cells, &scored.sample}); }
};

using FileSeries = std::vector<FileResult>;  // one time, coarse to fine
using FileStudy = std::vector<FileSeries>;   // the same grids at rising times

const GateEntry* entry_of(const Gate& gate) {
  const auto entry = std::ranges::find(gate_table(), gate.name, &GateEntry::name);
  return entry == gate_table().end() ? nullptr : &*entry;
}

FileResult assess_file(const std::string& file, ProfileFile read, std::optional<double> asked,
                       const ScoreSettings& settings, const PosedCase& posed) {
  const std::vector<double>& case_times = posed.setup().times;
  double time = asked.value_or(read.time.value_or(case_times.back()));
  read.profile.time = read.time.value_or(time);
  const auto listed =
      std::ranges::find_if(case_times, [&](double one) { return is_same_time(time, one); });
  const bool is_unlisted = !asked && listed == case_times.end();
  if (!asked && !is_unlisted) time = *listed;

  const CellCount cells = Cells(read.profile).count();
  const Expectation expectation{.time = time,
                                .mesh = settings.mesh,
                                .holds = settings.holds_peaks ? Holds::peaks : Holds::state};
  auto [sample, defect] = assess(read.profile, expectation, posed.reference_at(time).get(), posed);
  if (!defect && is_unlisted && time == 0) {
    defect = Defect{"the file holds the initial state, at t = 0; give --time 0 if that is meant"};
    sample = {};
  } else if (!defect && is_unlisted) {
    sample.notes.push_back(
        fmt::format("it states t = {}, which is none of the case's times", time));
  } else if (!asked && !read.time && find_measure(sample, "E") > 0.2) {
    sample.notes.push_back(fmt::format(
        "it states no time, and is far from the flow at the case's last, t = {}; give --time if it "
        "is for another",
        time));
  }
  return {{.file = file,
           .cells = cells,
           .sample = std::move(sample),
           .failure = defect ? std::optional(defect->cause) : std::nullopt},
          std::move(read.profile)};
}

// A file of several times gives its last, and all after the start if a gate needs a history.
std::vector<FileResult> assess_files(const std::vector<std::string>& files, const PosedCase& posed,
                                     const ScoreSettings& settings) {
  const bool wants_history = std::ranges::any_of(settings.gates, [](const Gate& gate) {
    return entry_of(gate) != nullptr && needs_history(entry_of(gate)->measure);
  });
  std::vector<FileResult> results;
  for (std::size_t k = 0; k < files.size(); ++k) {
    const ReadOptions reading = reading_of(settings, k, files.size());
    std::vector<ProfileFile> reads;
    if (settings.holds_peaks) {
      reads.push_back(read_peaks(files[k], reading, &posed.setup()));
    } else if (wants_history && !reading.time) {
      reads = read_profiles(files[k], reading, &posed.setup());
      if (reads.size() > 1 && reads.front().time == 0.0) reads.erase(reads.begin());
    } else {
      reads.push_back(read_profile(files[k], reading, &posed.setup()));
    }
    for (ProfileFile& read : reads) {
      results.push_back(assess_file(files[k], std::move(read), reading.time, settings, posed));
    }
  }
  return results;
}

bool are_within(double factor, double a, double b) { return a <= factor * b && b <= factor * a; }

// Whether these are further grids of the series, written at about its time.
bool continues(const FileSeries& series, const FileSeries& later) {
  constexpr double about = 1.05;
  return std::ranges::all_of(later, [&](const FileResult& file) {
    return std::ranges::all_of(series, [&](const FileResult& other) {
      return are_within(about, file.time(), other.time()) &&
             !are_within(about, file.size(), other.size());
    });
  });
}

// In the order of their times.
std::vector<FileSeries> group_by_time(std::vector<FileResult> files) {
  std::ranges::stable_sort(files, {}, &FileResult::time);
  std::vector<FileSeries> by_time;
  for (FileResult& file : files) {
    if (by_time.empty() || !is_same_time(file.time(), by_time.back().front().time())) {
      by_time.emplace_back();
    }
    by_time.back().push_back(std::move(file));
  }
  std::vector<FileSeries> joined;
  for (FileSeries& series : by_time) {
    if (joined.empty() || !continues(joined.back(), series)) joined.emplace_back();
    std::ranges::move(series, std::back_inserter(joined.back()));
  }
  return joined;
}

bool has_a_grid_twice(const FileSeries& series) {
  return std::ranges::any_of(series, [&](const FileResult& file) {
    return 1 < std::ranges::count_if(series, [&](const FileResult& other) {
             return file.scored.cells == other.scored.cells ||
                    are_within(1 + 1e-9, file.size(), other.size());
           });
  });
}

// A moving mesh gains and loses some cells on its way.
void add_to_a_study(std::vector<FileStudy>& studies, FileSeries series) {
  const auto study = std::ranges::find_if(studies, [&](const FileStudy& earlier) {
    return !is_same_time(earlier.back().back().time(), series.back().time()) &&
           std::ranges::equal(earlier.back(), series, [](const auto& a, const auto& b) {
             return are_within(1.5, a.size(), b.size());
           });
  });
  (study == studies.end() ? studies.emplace_back() : *study).push_back(std::move(series));
}

std::vector<FileStudy> group_into_studies(std::vector<FileResult> files) {
  std::vector<FileStudy> studies;
  for (FileSeries& series : group_by_time(std::move(files))) {
    std::ranges::stable_sort(series, std::greater(), &FileResult::size);
    if (!has_a_grid_twice(series)) {
      add_to_a_study(studies, std::move(series));
      continue;
    }
    series.back().scored.sample.notes.emplace_back(
        "there is no order, because two files have the same number or size of cells");
    for (FileResult& file : series) {
      FileSeries alone;
      alone.push_back(std::move(file));
      add_to_a_study(studies, std::move(alone));
    }
  }
  return studies;
}

// The record that a run of these grids would have left. A series is at the time of its finest file.
Study record_of(FileStudy& files, const PosedCase& posed, bool holds_peaks) {
  Study study{.solvers = {files.back().back().scored.file}};
  for (const FileSeries& series : files) study.times.push_back(series.back().time());
  for (std::size_t grid = 0; grid < files.back().size(); ++grid) {
    std::vector<Sample*> samples;
    std::vector<const Profile*> profiles;
    std::vector<double> times;
    for (FileSeries& series : files) {
      if (series[grid].scored.failure) continue;
      samples.push_back(&series[grid].scored.sample);
      profiles.push_back(&series[grid].profile);
      times.push_back(series.back().time());
    }
    if (!holds_peaks) add_stopping_measures(samples, profiles, posed);
    study.cells.push_back(files.back()[grid].scored.cells);
    Run& run =
        study.runs.emplace_back(Run{.solver = study.solvers[0], .cells = study.cells.back()});
    for (std::size_t k = 0; k < samples.size(); ++k) {
      run.samples.emplace_back(*samples[k]).time = times[k];
    }
  }
  return study;
}

// Gates that look at the last time alone pass over a study that ends before the others.
std::vector<Verdict> judge_files(const Study& study, std::vector<Gate> gates, bool is_last) {
  std::erase_if(gates, [&](const Gate& gate) {
    const GateEntry* entry = entry_of(gate);
    return !is_last && entry != nullptr &&
           (entry->scope == GateScope::order || entry->scope == GateScope::last_time);
  });
  const auto is_whole = [&](const Run& run) { return run.samples.size() == study.times.size(); };
  if (study.runs.size() > 1 && std::ranges::all_of(study.runs, is_whole)) {
    gates.push_back({errors_fall_gate});
  }
  std::vector<Verdict> verdicts;
  verdicts.reserve(gates.size());
  for (const Gate& gate : gates) verdicts.push_back(judge_gate(study, study.solvers[0], gate));
  return verdicts;
}

void add_limit(ScoredSeries& series, Study record, const PosedCase& posed) {
  const std::string solver = record.solvers.front();
  const Limit limit = find_limit(record, solver);
  if (limit.refinements.size() < 3 || posed.quality().kind == ReferenceKind::approximate) return;
  series.limit = limit;
  const Case& setup = posed.setup();
  record.case_name = setup.name;
  series.diagnosis = diagnose({.cases = {{.name = setup.name,
                                          .definition = setup.json,
                                          .domain = setup.domain,
                                          .quality = posed.quality()}},
                               .studies = {record}},
                              solver);
  // One case shares all its features with itself.
  std::erase_if(series.diagnosis,
                [](const Cause& cause) { return !cause.factor && cause.name != "shift"; });
}

ScoredSeries with_orders(FileSeries& files, const Study& study) {
  const double time = files.back().time();
  const std::vector<GridError> grids = grid_errors(study, study.solvers[0], time);
  const std::vector<Order> orders = pairwise_orders(grids);
  ScoredSeries series{.order = fitted_order(grids)};
  for (std::size_t k = 0; k < files.size(); ++k) {
    series.files.emplace_back(std::move(files[k].scored)).order = orders[k];
  }
  return series;
}

}  // namespace

std::vector<ScoredSeries> score_files(const std::vector<std::string>& files, const PosedCase& posed,
                                      const ScoreSettings& settings) {
  if (settings.holds_peaks && settings.mesh == Mesh::moving) {
    throw InputError("--peak needs cells that stay where they are, and not a moving mesh");
  }
  std::vector<FileStudy> studies = group_into_studies(assess_files(files, posed, settings));
  double last_time = 0;
  for (const FileStudy& study : studies)
    last_time = std::max(last_time, study.back().back().time());
  std::vector<ScoredSeries> all;
  for (FileStudy& study : studies) {
    const Study record = record_of(study, posed, settings.holds_peaks);
    for (FileSeries& series : study) all.push_back(with_orders(series, record));
    all.back().verdicts =
        judge_files(record, settings.gates, is_same_time(record.times.back(), last_time));
    add_limit(all.back(), record, posed);
  }
  return all;
}

}  // namespace scree
