#include "harness/posed_case.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "harness/flow_features.hpp"

namespace scree {

// The reference at the case's own times, which every grid asks for again.
struct PosedCase::KeptFlows {
  std::mutex mutex;
  std::map<double, std::shared_ptr<const Flow>> flows;
};

PosedCase::PosedCase(Case setup)
    : setup_(std::move(setup)),
      reference_(make_reference(setup_)),
      initial_(initial_flow(setup_, reference_.get())),
      needs_(features_of(setup_) | flow_features(setup_, *initial_, reference_.get())),
      kept_(std::make_shared<KeptFlows>()) {}

ReferenceQuality PosedCase::quality() const {
  return reference_ ? reference_->quality() : ReferenceQuality{.kind = ReferenceKind::none};
}

std::shared_ptr<const Flow> PosedCase::reference_at(double time) const {
  if (!reference_) {
    throw InputError({setup_.file.string()},
                     "the case has no reference; 'scree run' and 'scree converge' can judge it "
                     "by self-convergence");
  }
  if (std::ranges::count(setup_.times, time) == 0) return reference_->at(time);
  std::unique_lock lock(kept_->mutex);
  if (kept_->flows.contains(time)) return kept_->flows.at(time);
  lock.unlock();
  std::shared_ptr<const Flow> flow = reference_->at(time);
  lock.lock();
  return kept_->flows.emplace(time, std::move(flow)).first->second;
}

void PosedCase::check_times(const std::vector<double>& times) const {
  if (!reference_) return;
  for (const double time : times) reference_at(time);
}

Problem PosedCase::problem(CellCount cells, std::vector<double> times) const {
  Problem problem{.setup = setup_,
                  .cells = fit_to(setup_.domain, cells),
                  .times = std::move(times),
                  .initial = initial_,
                  .needs = needs_};
  problem.setup.reference.reset();
  if (reference_ && reference_->is_forced()) {
    problem.forcing = [reference = reference_](Point point, double time) {
      return reference->forcing(point, time);
    };
  }
  const auto& [left, right, bottom, top] = setup_.boundaries;
  for (const Boundary& side : {left, right, bottom, top}) {
    if (side.kind != BoundaryKind::exact) continue;
    problem.surroundings = [reference = reference_](double time) { return reference->at(time); };
  }
  return problem;
}

}  // namespace scree
