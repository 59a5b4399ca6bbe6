#include "solvers/outside/plugin.hpp"

#include <fmt/core.h>

#include <future>

#include "solvers/outside/plugin_process.hpp"
#include "support/temporary_folder.hpp"

namespace scree::outside {
namespace {

// The parent's end of the channel. It believes no size that the child sends.
class PluginListener {
 public:
  PluginListener(const Problem& problem, const Profile& start, int channel)
      : problem_(problem), start_(start), channel_(channel) {}

  // Until the child ends. Returns the failure that it reported, or met here.
  std::optional<std::string> listen(Solution& solution) {
    try {
      PluginMessage message;
      while (receive_bytes(channel_, &message, sizeof message) && handle(message, solution)) {
      }
    } catch (const std::exception& error) {
      failure_ = fmt::format("asked for what the case cannot give: {}", error.what());
    }
    shutdown(channel_, SHUT_RDWR);
    return failure_;
  }

  bool was_declined() const { return was_declined_; }

 private:
  bool handle(const PluginMessage& message, Solution& solution) {
    using Kind = PluginMessage::Kind;
    if (message.kind == Kind::state) return take_state(message, solution);
    if (message.kind == Kind::declined) {
      was_declined_ = true;
      return false;
    }
    if (message.count < 0 || message.count > longest_plugin_message) return false;
    const auto count = static_cast<std::size_t>(message.count);
    if (message.kind == Kind::failure) {
      if (std::string cause(count, ' '); receive_array(channel_, cause)) failure_ = cause;
      return false;
    }
    std::vector<Point> points(count);
    if (!receive_array(channel_, points)) return false;
    const auto flow =
        message.kind == Kind::surroundings ? problem_.surroundings(message.time) : nullptr;
    std::vector<PluginAnswer> answers;
    answers.reserve(count);
    for (Point point : points) {
      if (!problem_.setup.domain.y) point.y = 0;
      answers.push_back(answer_at(point, message, flow.get()));
    }
    return send_array(channel_, answers);
  }

  PluginAnswer answer_at(Point point, const PluginMessage& message, const Flow* flow) const {
    if (flow != nullptr) {
      const auto [h, u, v] = flow->at(point);
      return {h, h * u, h * v};
    }
    if (message.kind == PluginMessage::Kind::ground) {
      const auto [bed, slope, curvature] = ground_at(problem_.setup, point);
      return {bed, slope, curvature};
    }
    const auto [h, hu, hv] = message.kind == PluginMessage::Kind::source
                                 ? problem_.forcing(point, message.time)
                                 : initial_at(problem_, point);
    return {h, hu, hv};
  }

  bool take_state(const PluginMessage& message, Solution& solution) const {
    if (solution.profiles.size() == problem_.times.size()) return false;
    Profile profile{.time = message.time,
                    .grid = start_.grid,
                    .sampling = start_.sampling,
                    .h = start_.h,
                    .hu = start_.hu,
                    .hv = start_.hv};
    for (std::vector<double>* array : state_arrays(profile)) {
      if (!receive_array(channel_, *array)) return false;
    }
    solution.profiles.push_back(std::move(profile));
    solution.steps = static_cast<std::uint64_t>(std::max<std::int64_t>(message.count, 0));
    return true;
  }

  const Problem& problem_;
  const Profile& start_;
  int channel_;
  std::optional<std::string> failure_;
  bool was_declined_ = false;
};

class PluginSolver final : public HostedSolver {
 public:
  PluginSolver(std::filesystem::path library, Hosting hosting)
      : HostedSolver(std::move(hosting)), library_(std::move(library)) {}

  Solution solve(const Problem& problem) const override {
    try {
      return run(problem);
    } catch (const std::system_error& error) {
      throw SolverFailure(fmt::format("the plugin could not be run: {}", error.what()));
    }
  }

 private:
  Solution run(const Problem& problem) const {
    const Parameters parameters(problem, hosting().options, hosting().sampling);
    Start start = starting_state(problem, hosting().mesh, hosting().sampling);
    const TemporaryFolder scratch(hosting().keep_scratch);
    const SocketPair channel;
    Solution solution;
    PluginListener listener(problem, start.flow, channel.ours.get());
    auto reported = std::async(std::launch::async, [&] { return listener.listen(solution); });

    const auto child = [&](int its_end) {
      return host_plugin(library_, problem, parameters, std::move(start), gives_peaks(), its_end);
    };
    const auto hang_up = [&] { shutdown(channel.theirs.get(), SHUT_RDWR); };
    ProcessOutcome outcome;
    try {
      outcome = run_process({.directory = scratch.path(),
                             .timeout_seconds = hosting().timeout_seconds,
                             .body = child,
                             .channel = channel.theirs.get()});
    } catch (...) {
      hang_up();
      throw;
    }
    hang_up();

    std::optional<std::string> failure = reported.get();
    if (!failure) failure = outcome.failure;
    if (!failure && solution.profiles.size() < problem.times.size()) {
      failure = fmt::format("stopped before t = {}", problem.times[solution.profiles.size()]);
    }
    if (hosting().keep_scratch) outcome.log += "\nkept: " + scratch.path().string();
    if (listener.was_declined()) throw Declined("the plugin declined the case", outcome.log);
    if (failure) throw SolverFailure("the plugin " + *failure, outcome.log, outcome.failure_kind);
    solution.usage = outcome.usage;
    solution.log = outcome.log;
    return solution;
  }

  std::filesystem::path library_;
};

}  // namespace

std::shared_ptr<const Solver> make_plugin_solver(const std::filesystem::path& library,
                                                 const Hosting& hosting) {
  return std::make_shared<PluginSolver>(library, hosting);
}

}  // namespace scree::outside
