#pragma once

// The path that version 0.1 gave this header.
#include "reports/record/results.hpp"
