// solve and exact: the commands that write one profile.

#include <fmt/core.h>

#include "formats/profile_writer.hpp"
#include "harness/cli/actions.hpp"
#include "harness/cli/console.hpp"
#include "harness/measures/inspection.hpp"
#include "harness/suites/solver_catalogue.hpp"
#include "references/case_loader.hpp"
#include "support/interrupt.hpp"

namespace scree::cli {
namespace {

double chosen_time(const Request& request, const Case& setup) {
  return request.scoring.reading.time.value_or(setup.times.back());
}

}  // namespace

Status solve(const Request& request) {
  const PosedCase posed(load_case(request.case_name));
  const Candidate candidate =
      SolverCatalogue(request.selection).make(request.selection.solvers).front();
  const Problem problem = posed.problem(request.cells, {chosen_time(request, posed.setup())});
  if (const std::optional<std::string> refusal = candidate.solver->refusal(problem)) {
    throw InputError(fmt::format("{} is not applicable to {}: {}", candidate.record.name,
                                 posed.setup().name, *refusal));
  }
  catch_interrupts();
  try {
    const Solution solution = candidate.solver->solve(problem);
    const Profile& profile = solution.profiles.at(0);
    if (const auto cause = find_malformation(profile)) throw SolverFailure(*cause, solution.log);
    print(profile_csv(profile));
    return Status::passed;
  } catch (const SolverFailure& failure) {
    tell(fmt::format("scree: {} failed: {}", candidate.record.name, failure.what()));
    std::fputs(failure.log().c_str(), stderr);
    return Status::failed;
  }
}

Status exact(const Request& request) {
  const PosedCase posed(load_case(request.case_name));
  const Case& setup = posed.setup();
  const ReadOptions& frame = request.scoring.reading;
  const double time = chosen_time(request, setup);
  const auto sample = [&](const Grid& grid) {
    Profile profile = time == 0 && posed.quality().kind != ReferenceKind::exact
                          ? posed.initial().sample(grid, frame.sampling)
                          : posed.reference_at(time)->sample(grid, frame.sampling);
    if (const auto cause = find_malformation(profile)) {
      throw InputError({setup.file.string()},
                       "the case's numbers are too large or too small to compute with: " + *cause);
    }
    return profile;
  };
  if (request.format != Format::esri) {
    if (request.out) throw InputError("--out goes with --format esri; CSV goes to standard output");
    if (frame.depth != DepthDirection::normal || frame.coordinates != Coordinates::slope ||
        frame.origin.x != 0 || frame.origin.y != 0) {
      throw InputError(
          "--depth, --coordinates and --origin go with --format esri; CSV is in the case's own "
          "coordinates");
    }
    print(profile_csv(sample(Grid::uniform(setup.domain, fit_to(setup.domain, request.cells)))));
    return Status::passed;
  }
  const Profile profile = sample(raster_grid(setup, request.cells, frame));
  for (const auto& file : write_rasters(profile, setup, request.out.value_or("."), frame))
    print(file.string() + "\n");
  return Status::passed;
}

}  // namespace scree::cli
