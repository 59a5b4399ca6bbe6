#pragma once

#include <vector>

#include "reports/content/curves.hpp"
#include "reports/plots/plot.hpp"

// The plots of one study. One that would have nothing to show is left out.
namespace scree::reports {

// The flow at the last time: depth and velocity, or in two dimensions maps and cuts.
void add_flow_plots(const PlotContext& context, std::vector<Plot>& plots);

// Parts of that, for a picture in two dimensions at the last time. A solver's maps are of its
// depth and peak fields with their errors, and on a terrain it gets a profile too.
void add_solver_maps(const PlotContext& context, const Run& run, const Picture& picture,
                     std::vector<Plot>& plots);
void add_reference_map(const PlotContext& context, const Picture& picture,
                       std::vector<Plot>& plots);

// E against the number of cells, and against the time spent.
void add_error_plots(const PlotContext& context, std::optional<double> target_error,
                     std::vector<Plot>& plots);

// The figures that the suite asks for.
void add_figure_plots(const PlotContext& context, std::vector<Plot>& plots);

}  // namespace scree::reports
