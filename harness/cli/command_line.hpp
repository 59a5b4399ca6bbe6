#pragma once

namespace scree::cli {

// Does what the arguments ask, and returns the exit status.
int run_command_line(int argc, const char* const* argv) noexcept;

// Tells the user of the exception that is being handled, and returns the exit status for it.
int report_exception() noexcept;

}  // namespace scree::cli
