#include <fmt/core.h>

#include "harness/cli/actions.hpp"
#include "harness/cli/console.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"

namespace scree::cli {
namespace {

constexpr const char* starter_suite =
    R"(# A starter file for scree. It runs as it stands: then put your own solver in.
#
# First find out whether the solver converges to the true solutions. That needs only `solvers`:
#   scree verify --solver-file FILE
# Then keep it as accurate as it is, with the gates under `studies`:
#   scree run FILE
name: my-ci

solvers:
  # A built-in solver stands in for yours. 'scree list solvers' shows them all.
  - name: mine
    use: finite-volume

  # To judge your own program, put this in its place. It is run without a shell, in a fresh
  # folder, once for each grid and time. Paths are relative to this file.
  # - name: mine
  #   command: [./my-solver, --cells, "{cells}", --time, "{time}", --out, "{output}"]
  #   solves: [1d, dry, outflow, wall]      # 'scree list features' shows them all
  #   claims: [conservative, non-negative]  # optional: verify then holds it to these
  #   columns: [x, h, u]   # what the output file holds, unless it has a header
  #   timeout: 60          # seconds

studies:
  # A case is a name from 'scree list cases', or the path of a YAML file.
  - case: parabolic-cap
    solvers: [mine]
    cells: [90, 180, 360]
    times: [6]               # the case's own, if left out
    gates:                   # 'scree list gates' shows them all
      max_error: 5.0e-3      # relative L1 error of the depth, on the finest grid
      min_order: 1.2         # over the three finest grids
      max_mass_drift: 1.0e-6
      min_depth: 0

  - case: travelling-shock
    solvers: [mine]
    cells: [90, 360, 1440]
    gates:
      max_error: 1.0e-3
      min_order: 0.7         # a shock allows first order at best
      max_shock_error: 0.05
)";

}  // namespace

Status init(const Request& request) {
  std::filesystem::path file = request.operands.empty() ? "" : request.operands.front();
  if (!file.has_filename() || std::filesystem::is_directory(file)) file /= "suite.yaml";
  if (std::filesystem::exists(std::filesystem::symlink_status(file))) {
    throw InputError({file.string()}, "this file is already there; name another");
  }
  std::error_code reported_by_the_write;
  std::filesystem::create_directories(file.parent_path(), reported_by_the_write);
  write_text_file(file, starter_suite);
  print(
      fmt::format("Wrote {0}. Start with: scree verify --solver-file {1}\nThen run its gates with: "
                  "scree run {1}\n",
                  file.string(), shell_quoted(file.string())));
  return Status::passed;
}

}  // namespace scree::cli
