#pragma once

#include <optional>
#include <string>

#include "formats/profile_reader.hpp"
#include "solvers/outside/start.hpp"

// The tables that a command is handed, as CSV under one header line, with x running fastest. Those
// in time hold `steps` + 1 equally spaced times from 0 to `end`, and throw SolverFailure if that
// makes too many rows.
namespace scree::outside {

// The columns of profile_csv, then bed,slope.
std::string initial_table(const Start& start);

// The same with a column curvature, and with three layers of cells around the domain.
std::string padded_table(const Problem& problem, Sampling sampling);

// x,bed,slope,curvature or x,y,bed,slope,curvature at every half cell of that larger grid: at its
// centres, the middles of its faces and its vertices.
std::string ground_table(const Problem& problem);

// t,x,h,hu or t,x,y,h,hu,hv: the manufactured source at the cell centres. It is 0 in other cases.
std::string source_table(const Problem& problem, double end, std::optional<std::size_t> steps);

// The same columns: the flow at the centres of three layers of cells around the domain. Only the
// header if the case has no exact boundary.
std::string surroundings_table(const Problem& problem, double end,
                               std::optional<std::size_t> steps);

// Square cells in the frame's coordinates: the problem's columns, and as many rows as cover the
// domain. They overhang its bottom and top by less than half a cell each.
Grid square_raster_grid(const Problem& problem, const ReadOptions& frame);

}  // namespace scree::outside
