// The options that say how profiles are read and written.

#include <fmt/format.h>

#include <array>

#include "harness/cli/arguments.hpp"
#include "harness/cli/options.hpp"
#include "support/limits.hpp"

namespace scree::cli {
namespace {

void add_frame_options(const Command& command) {
  ReadOptions& reading = command.request.scoring.reading;
  command.flag("--points", "Values at the cell centres, not cell averages",
               [&] { reading.sampling = Sampling::points; });
  command.choice("--depth", {"normal", "vertical"},
                 "How the files measure depth [normal to the slope]",
                 [&](std::size_t index) { reading.depth = static_cast<DepthDirection>(index); });
  command.choice("--coordinates", {"slope", "map"},
                 "Along the slope, or horizontal as on a map [slope]",
                 [&](std::size_t index) { reading.coordinates = static_cast<Coordinates>(index); });
  command.option("--origin", "X,Y", "The files' coordinates of the case's origin [0,0]",
                 [&](Text text) { reading.origin = read_point(text); });
}

void add_time(const Command& command, Text help) {
  command.option("--time", "T", help, [&r = command.request](Text text) {
    r.scoring.reading.time = read_non_negative(text);
  });
}

void add_grid_and_time(const Command& command) {
  add_grid(command, "The grid, such as 360 or 128x64");
  add_time(command, "[the case's last]");
}

void add_output_options(const Command& command) {
  Request& r = command.request;
  command.choice(
      "--format", {"csv", "esri", "netcdf", "geotiff", "vtu"},
      "CSV on standard output, or files; esri and geotiff add the terrain [by --out, else csv]",
      [&](std::size_t index) {
        r.format = std::array{Format::csv, Format::esri, Format::netcdf, Format::geotiff,
                              Format::vtu}[index];
      });
  command.option("--out", "PATH", "A file that ends in .nc, .tif or .vtu, or else a folder [.]",
                 [&](Text text) {
                   if (text.empty()) throw InputError("the name is empty");
                   r.out = text;
                 });
}

}  // namespace

void add_file_options(const Command& command) {
  Request& r = command.request;
  add_time(command, "The time that the files are for [the one they state, else the case's last]");
  command.flag("--time-from-name", "Each file's time is in its name, as in depth_t5.04.asc",
               [&] { r.scoring.reading.time_from_name = true; });
  command
      .repeated("--columns", "NAME,...",
                "What the columns hold, such as x,h,u; 'skip' passes over one",
                [&](Text text) { r.scoring.reading.columns.push_back(text); })
      ->delimiter(',');
  command.repeated(
      "--variable", "QUANTITY=NAME",
      "Where h, u, v, hu, hv, x, y or t is, such as h=depth or h=stage-elevation",
      [&](Text text) { r.scoring.reading.variables.push_back(read_assignment(text)); });
  command.option("--window", "X0,X1[,Y0,Y1]", "Only the cells with centres in it [the domain]",
                 [&](Text text) { r.scoring.reading.window = read_window(text); });
  add_frame_options(command);
  command.choice("--format", {"table", "csv", "json"}, "Of the output [table]",
                 [&](std::size_t index) { r.format = static_cast<Format>(index); });
}

void define_solve(const Command& command) {
  add_case_and_solver(command);
  add_grid_and_time(command);
  add_solver_settings(command);
  add_output_options(command);
  command.example(
      "scree solve parabolic-cap --solver nft-weno3 --cells 360 --time 6 --set cfl=0.3");
}

void define_exact(const Command& command) {
  add_case(command);
  add_grid_and_time(command);
  add_frame_options(command);
  add_output_options(command);
  command.example("scree exact elliptic-cap --cells 200 --time 0 --format esri --out start");
}

void define_tabulate(const Command& command) {
  Request& r = command.request;
  add_case_and_solver(command);
  add_grid(command, "The finest grid; a half and a quarter of it give the uncertainty");
  add_times(command, "[the case's times]");
  command.option("--rows", "N", "At most, for each time of a case in one dimension [800]",
                 [&](Text text) { r.rows = read_count(text, limits::cells); });
  add_solver_settings(command);
  command.option("--out", "FILE", "Where the table goes [standard output]",
                 [&](Text text) { r.out = text; });
  command.example(
      "scree tabulate chute.yaml --solver lagrangian-shock --cells 1600 --out chute.csv");
}

}  // namespace scree::cli
