#include "harness/posed_case.hpp"

#include "harness/flow_features.hpp"

namespace scree {

PosedCase::PosedCase(Case setup)
    : setup_(std::move(setup)),
      reference_(make_reference(setup_)),
      initial_(initial_flow(setup_, reference_.get())),
      needs_(features_of(setup_) | flow_features(setup_, *initial_, reference_.get())) {}

ReferenceQuality PosedCase::quality() const {
  return reference_ ? reference_->quality() : ReferenceQuality{.kind = ReferenceKind::none};
}

std::shared_ptr<const Flow> PosedCase::reference_at(double time) const {
  if (!reference_) {
    throw InputError({setup_.file.string()},
                     "the case has no reference; 'scree run' and 'scree converge' can judge it "
                     "by self-convergence");
  }
  return reference_->at(time);
}

void PosedCase::check_times(const std::vector<double>& times) const {
  if (!reference_) return;
  for (const double time : times) reference_->at(time);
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
