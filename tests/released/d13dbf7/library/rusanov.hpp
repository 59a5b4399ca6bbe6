#pragma once

#include <vector>

// Advances shallow water on a flat bed with open ends by `duration`, with Rusanov's flux.
// Every cell must be wet.
void advance(std::vector<double>& h, std::vector<double>& hu, double dx, double gravity,
             double duration);
