#include "harness/cli/actions.hpp"
#include "harness/cli/publishing.hpp"
#include "harness/verify/verification.hpp"
#include "reports/staged_folder.hpp"

namespace scree::cli {

Status verify(const Request& request) {
  reports::check_can_stage(request.out.value_or(default_folder), {"verdicts.csv", "diagnosis.csv"},
                           {});
  return work_and_publish(request, [&](const RunSettings& running) {
    VerifySettings settings{.effort = static_cast<Effort>(request.effort),
                            .fail_fast = request.fail_fast,
                            .running = running};
    settings.seed = request.seed.value_or(settings.seed);
    return scree::verify(request.selection, settings);
  });
}

}  // namespace scree::cli
