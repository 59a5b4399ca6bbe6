#include "references/flows/plane_flows.hpp"

namespace scree::references {
namespace {

class RestingFlow final : public Flow {
 public:
  RestingFlow(double time, std::shared_ptr<const Flow> start)
      : time_(time), start_(std::move(start)) {}

  double time() const override { return time_; }
  State at(Point point) const override { return start_->at(point); }

  Profile averages(const Grid& grid) const override {
    Profile profile = start_->averages(grid);
    profile.time = time_;
    return profile;
  }

  std::optional<Conserved> mean_within(std::span<const Point> outline) const override {
    return start_->mean_within(outline);
  }

 private:
  double time_;
  std::shared_ptr<const Flow> start_;
};

}  // namespace

std::shared_ptr<const Flow> resting_flow(double time, std::shared_ptr<const Flow> start) {
  return std::make_shared<RestingFlow>(time, std::move(start));
}

}  // namespace scree::references
