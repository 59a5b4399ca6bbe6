#pragma once

#include "formats/layout.hpp"

namespace scree::formats {

// Keeps the cells with centres in the frame's window, and notes what it leaves out. True if it
// leaves out any. Fails if it would keep none.
bool cut_to_window(Snapshot& snapshot, const Source& source);

// Some codes write only the box around the flow. Adds dry cells to fill the window, beyond each
// side of a grid of equal cells along which the grid is dry. True if the grid fell short there.
bool pad_to_window(Snapshot& snapshot, const Source& source);

}  // namespace scree::formats
