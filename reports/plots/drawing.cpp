#include "reports/plots/drawing.hpp"

#include <fmt/core.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <span>

#include "reports/escape.hpp"
#include "reports/plots/script.hpp"
#include "support/error.hpp"
#include "support/own_files.hpp"
#include "support/parallel.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace scree::reports {
namespace {

// Starting gnuplot costs as much as several plots, so one process draws many.
constexpr std::size_t fewest_per_gnuplot = 4;
constexpr std::size_t most_per_gnuplot = 200;

ProcessOutcome run_gnuplot(std::span<Drawing* const> drawings,
                           const std::filesystem::path& folder) {
  ProcessRequest request{.arguments = {"gnuplot", "--default-settings"},
                         .directory = folder,
                         .timeout_seconds = 120 + 2 * static_cast<double>(drawings.size())};
  for (const Drawing* drawing : drawings) request.arguments.push_back(drawing->name + ".gp");
  return run_process(request);
}

// Empty, and removed, unless it is whole: gnuplot does not notice a full disk.
std::string whole_picture(const std::filesystem::path& file, std::string_view ending) {
  std::string bytes = file_bytes(file).value_or("");
  if (std::string_view(bytes).substr(0, bytes.find_last_not_of("\r\n") + 1).ends_with(ending)) {
    return bytes;
  }
  std::error_code ignored;
  remove(file, ignored);
  return "";
}

// Whether both pictures are there.
bool collect(Drawing& drawing, const std::filesystem::path& folder) {
  drawing.svg = whole_picture(folder / (drawing.name + ".svg"), "</svg>");
  drawing.has_pdf = !whole_picture(folder / (drawing.name + ".pdf"), "%%EOF").empty();
  return !drawing.svg.empty() && drawing.has_pdf;
}

// Returns the last failure, if any.
ProcessOutcome draw_batch(std::span<Drawing* const> batch, const std::filesystem::path& folder) {
  ProcessOutcome last_failure;
  while (!batch.empty()) {
    const ProcessOutcome outcome = run_gnuplot(batch, folder);
    if (!outcome.started) return outcome;
    const auto unfinished = std::ranges::find_if_not(
        batch, [&folder](Drawing* drawing) { return collect(*drawing, folder); });
    if (unfinished == batch.end()) break;
    if (!outcome.failure) {
      throw InputError(fmt::format("gnuplot could not write the plot {} whole; is the disk full?",
                                   (*unfinished)->name));
    }
    // gnuplot stops at its first error; the scripts after that one may be sound.
    last_failure = outcome;
    batch = {unfinished + 1, batch.end()};
  }
  return last_failure;
}

std::string failure_warning(const ProcessOutcome& outcome, const std::vector<Drawing*>& drawings) {
  if (!outcome.started) {
    return fmt::format(
        "no plots were drawn, because gnuplot {}. The tables are complete. Install gnuplot "
        "(gnuplot-nox on Debian), and draw the report again with scree report",
        *outcome.failure);
  }
  const auto missing = std::ranges::count_if(
      drawings, [](const Drawing* drawing) { return drawing->svg.empty() || !drawing->has_pdf; });
  const std::string_view log =
      std::string_view(outcome.log).substr(0, outcome.log.find_last_not_of(" \n") + 1);
  return fmt::format("{} of {} plots were not drawn in full, because gnuplot {}{}{}", missing,
                     drawings.size(), *outcome.failure, log.empty() ? "" : ": ",
                     shortened(trimmed(log.substr(log.rfind('\n') + 1)), 200));
}

}  // namespace

Drawing stage_plot(const Plot& plot, const std::string& name, const StagedFolder& staged) {
  const Layout layout = lay_out(plot);
  const PlotSource source = plot_source(plot, layout, name);
  staged.write("plots/" + name + ".gp", source.script);
  staged.write("plots/" + name + ".dat", source.data);
  return {.name = name,
          .title = plot.title,
          .caption = plot.caption,
          .wide = plot.columns > 1,
          .width = std::lround(layout.width * pixels_per_point),
          .height = std::lround(layout.height * pixels_per_point)};
}

std::vector<std::string> draw(const std::vector<Drawing*>& drawings, const StagedFolder& staged) {
  if (drawings.empty()) return {};
  const auto cores = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  const std::size_t count = std::max(std::min(cores, drawings.size() / fewest_per_gnuplot),
                                     drawings.size() / most_per_gnuplot + 1);
  // Dealt in turn, since neighbours cost alike.
  std::vector<std::vector<Drawing*>> batches(count);
  for (std::size_t i = 0; i < drawings.size(); ++i) batches[i % count].push_back(drawings[i]);
  std::vector<ProcessOutcome> outcomes(count);
  in_parallel(count, 1, [&](std::size_t i) {
    outcomes[i] = draw_batch(batches[i], staged.staging() / "plots");
  });
  for (const ProcessOutcome& outcome : outcomes) {
    if (outcome.failure) return {failure_warning(outcome, drawings)};
  }
  return {};
}

}  // namespace scree::reports
