// The options of the commands that judge other codes' files.

#include <fmt/format.h>

#include "harness/cli/arguments.hpp"
#include "harness/cli/options.hpp"

namespace scree::cli {
namespace {

void add_series_options(const Command& command) {
  ScoreSettings& scoring = command.request.scoring;
  add_file_options(command);
  command
      .repeated("--times", "T,...", "The time of each file, in the order of the files",
                [&](Text text) { scoring.times.push_back(read_non_negative(text)); })
      ->delimiter(',');
  command.repeated("--raster", "FIELD=FILE",
                   "A grid of u, v, hu, hv or bed that goes with a grid of the depth; give a field "
                   "once for each file, in their order",
                   [&](Text text) { scoring.reading.rasters.emplace_back(read_assignment(text)); });
  command.choice("--mesh", {"fixed", "moving"},
                 "Whether the cells fill the domain or follow the material",
                 [&](std::size_t index) { scoring.mesh = static_cast<Mesh>(index); });
  command.flag(
      "--peak",
      "The files hold each cell's greatest depth and speed until their time; a grid of the "
      "speed is given as --raster speed=FILE",
      [&] { scoring.holds_peaks = true; });
}

}  // namespace

void define_score(const Command& command) {
  ScoreSettings& scoring = command.request.scoring;
  add_case(command);
  command.operands("FILE", "Another code's output, in any format that scree reads", 1);
  add_series_options(command);
  command.repeated("--gate", "NAME=LIMIT", "One of 'scree list gates'",
                   [&](Text text) { scoring.gates.push_back(read_gate(text)); });
  command.example(
      "scree score ritter out-100.txt out-200.txt --columns x,h,u --gate max_error=5e-3");
}

void define_converge(const Command& command) {
  command.operands("FILE", "One flow on three grids or more", 3);
  add_series_options(command);
  command.option("--case", "CASE", "Gives the domain and terrain, where the files need them",
                 [&r = command.request](Text text) { r.case_name = text; });
  command.example("scree converge out-100.txt out-150.txt out-300.txt --columns x,h,u");
}

}  // namespace scree::cli
