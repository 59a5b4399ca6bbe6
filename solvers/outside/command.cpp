#include "solvers/outside/command.hpp"

#include <fmt/format.h>
#include <scree/plugin.h>

#include <algorithm>

#include "formats/frame.hpp"
#include "formats/profile_writer.hpp"
#include "solvers/outside/input_files.hpp"
#include "solvers/outside/output_files.hpp"
#include "solvers/outside/sampler.hpp"
#include "support/temporary_folder.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"

namespace scree::outside {
namespace {

namespace fs = std::filesystem;

// One start of the command, in a scratch folder of its own.
class CommandRun {
 public:
  CommandRun(const Command& command, const Problem& problem, std::vector<double> times)
      : command_(command),
        problem_(problem),
        times_(std::move(times)),
        parameters_(problem, command.hosting.options, command.hosting.sampling),
        scratch_(command.hosting.keep_scratch) {}

  // Adds its profiles to the solution. Their times are the ones that the output states.
  void add_to(Solution& solution) {
    try {
      prepare();
      const OutputFiles outputs(scratch_.path(), outputs_[0].lexically_relative(scratch_.path()),
                                command_.reading);
      solution.usage = execute(outputs);
      Case setup = problem_.setup;
      setup.times = times_;
      for (Profile& profile : outputs.read(setup)) solution.profiles.push_back(std::move(profile));
    } catch (const InputError& error) {
      fail(without_scratch_path(error.what()));
    }
    solution.log = log_;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { throw SolverFailure(cause, log_); }

  std::string without_scratch_path(std::string text) const {
    const std::string prefix = scratch_.path().string() + "/";
    if (text.starts_with(prefix)) text.erase(0, prefix.size());
    return text;
  }

  std::string filled(const TextTemplate& text) {
    return text.fill([this](const auto& placeholder) { return value_of(placeholder); });
  }

  std::string value_of(const TextTemplate::Placeholder& placeholder) {
    const std::string& name = placeholder.name;
    if (name == "time") return fmt::format("{}", times_.back());
    if (name == "times") return fmt::format("{}", fmt::join(times_, ","));
    if (name == "output") return outputs_.at(0);
    if (name == "suite") return command_.hosting.folder;
    if (name == "scratch") return scratch_.path();
    if (name == "sample") {
      if (!sampler_) sampler_.emplace(problem_, scratch_.path() / "scree-sample");
      return sampler_->program();
    }
    if (std::ranges::count(run_placeholders(), name) > 0) return input_file(name);
    if (const auto value = parameters_.filling(name, placeholder.fallback)) return *value;
    fail(fmt::format("case '{0}' has nothing for {{{1}}} (for a fallback, write {{{1}|0}}): {2}",
                     problem_.setup.name, name,
                     unknown_name("parameter", name, parameters_.names())));
  }

  // Written when first asked for.
  fs::path input_file(const std::string& name) const {
    const char* const ending = name == "case" ? ".json" : name == "rasters" ? "" : ".csv";
    fs::path path = scratch_.path() / fmt::format("scree-{}{}", name, ending);
    if (fs::exists(path)) return path;
    const Case& setup = problem_.setup;
    const ReadOptions& reading = command_.reading;
    const std::optional<std::size_t> steps = command_.table_steps;
    if (name == "case") {
      write_text_file(path, parameters_.case_json());
    } else if (name == "initial") {
      write_text_file(
          path, initial_table(starting_state(problem_, command_.hosting.mesh, reading.sampling)));
    } else if (name == "padded") {
      write_text_file(path, padded_table(problem_, reading.sampling));
    } else if (name == "ground") {
      write_text_file(path, ground_table(problem_));
    } else if (name == "source") {
      write_text_file(path, source_table(problem_, times_.back(), steps));
    } else if (name == "surroundings") {
      write_text_file(path, surroundings_table(problem_, times_.back(), steps));
    } else {
      const Grid grid = command_.hosting.mesh == Mesh::own
                            ? square_raster_grid(problem_, reading)
                            : raster_grid(setup, fit_to(setup.domain, problem_.cells), reading);
      write_rasters(problem_.initial->sample(grid, reading.sampling), setup, path, reading);
    }
    return path;
  }

  fs::path in_scratch(const fs::path& name) const {
    if (!stays_inside(name)) fail(fmt::format("'{}' is outside the scratch folder", name.string()));
    const fs::path path = scratch_.path() / name.lexically_normal();
    if (std::error_code reported_by_the_write; !is_glob(name.parent_path())) {
      fs::create_directories(path.parent_path(), reported_by_the_write);
    }
    return path;
  }

  void prepare() {
    outputs_.push_back(in_scratch(filled(command_.output)));
    for (const auto& [field, file] : command_.reading.rasters) outputs_.push_back(in_scratch(file));
    for (const auto& [name, text] : command_.templates) {
      write_text_file(in_scratch(name), filled(text));
    }
    for (const TextTemplate& word : command_.words) {
      // "./data/{cells}.txt" could not be looked for when the suite was read.
      const std::string text = filled(word);
      const fs::path beside_suite = command_.hosting.folder / text;
      std::error_code absent;
      const bool is_path = !word.placeholders().empty() && text.find('/') != std::string::npos &&
                           fs::is_regular_file(beside_suite, absent) &&
                           !is_own_file(scratch_.path() / text);
      arguments_.push_back(is_path ? beside_suite.string() : text);
    }
  }

  bool is_own_file(const fs::path& path) const {
    return std::ranges::count(outputs_, path.lexically_normal()) > 0 ||
           command_.templates.contains(path.lexically_normal().lexically_relative(scratch_.path()));
  }

  std::optional<std::string> endless(const OutputFiles& outputs) const {
    const std::size_t most = std::clamp(1000 * problem_.cells.total() * times_.size(),
                                        std::size_t{128} << 20, limits::data_file_bytes);
    if (!outputs.has_one_over(most)) return std::nullopt;
    return fmt::format("wrote output without end (over {} MB)", most >> 20);
  }

  ResourceUsage execute(const OutputFiles& outputs) {
    const auto watch = [&] {
      const std::optional<std::string> wrong_call = sampler_ ? sampler_->answer() : std::nullopt;
      return wrong_call ? wrong_call : endless(outputs);
    };
    const ProcessOutcome outcome =
        run_process({.arguments = arguments_,
                     .directory = scratch_.path(),
                     .timeout_seconds = command_.hosting.timeout_seconds,
                     .standard_output = command_.prints_output ? outputs_[0] : fs::path(),
                     .watch = watch});
    log_ = outcome.log;
    if (command_.hosting.keep_scratch) {
      log_ += "\nkept, to run again: cd " + shell_quoted(scratch_.path().string()) + " &&";
      for (const std::string& argument : arguments_) log_ += " " + shell_quoted(argument);
    }
    if (outcome.exit_status == SCREE_DECLINE) {
      throw Declined("the command declined the case", log_);
    }
    if (const auto cause = outcome.failure ? outcome.failure : endless(outputs)) {
      throw SolverFailure("the command " + *cause, log_, outcome.failure_kind);
    }
    if (std::error_code absent; command_.prints_output && fs::file_size(outputs_[0], absent) == 0) {
      fail(
          "the command printed no output; if it writes a file, hand it {output} or name the "
          "file under 'output'");
    }
    return outcome.usage;
  }

  const Command& command_;
  const Problem& problem_;
  std::vector<double> times_;
  Parameters parameters_;
  TemporaryFolder scratch_;
  std::optional<Sampler> sampler_;
  std::vector<fs::path> outputs_;  // the depth's first
  std::vector<std::string> arguments_;
  std::string log_;
};

class CommandSolver final : public HostedSolver {
 public:
  explicit CommandSolver(Command command)
      : HostedSolver(command.hosting), command_(std::move(command)) {}

  std::optional<std::string> refusal(const Problem& problem) const override {
    try {
      [[maybe_unused]] const formats::Frame frame(command_.reading, &problem.setup);
    } catch (const InputError& unsuited) {
      return unsuited.what();
    }
    return HostedSolver::refusal(problem);
  }

  // The usage is the last run's, which like any other solver's goes once from 0 to the last time.
  Solution solve(const Problem& problem) const override {
    Solution solution;
    try {
      if (command_.uses("times")) {
        CommandRun(command_, problem, problem.times).add_to(solution);
      } else {
        for (const double time : problem.times) {
          CommandRun(command_, problem, {time}).add_to(solution);
        }
      }
    } catch (const std::system_error& error) {
      throw SolverFailure(fmt::format("the command could not be run: {}", error.what()));
    }
    return solution;
  }

 private:
  Command command_;
};

}  // namespace

bool Command::uses(const std::string& placeholder) const {
  const auto has_it = [&](const TextTemplate& text) {
    return std::ranges::count(text.placeholders(), placeholder, &TextTemplate::Placeholder::name) >
           0;
  };
  return std::ranges::any_of(words, has_it) ||
         std::ranges::any_of(templates, [&](const auto& file) { return has_it(file.second); });
}

const std::vector<std::string>& run_placeholders() {
  static const std::vector<std::string> names{
      "time",   "times",        "output",  "suite",  "scratch", "case",  "initial",
      "source", "surroundings", "rasters", "padded", "ground",  "sample"};
  return names;
}

bool stays_inside(const fs::path& path) {
  const fs::path normal = path.lexically_normal();
  return normal.is_relative() && normal.has_filename() && normal != "." && *normal.begin() != "..";
}

bool is_glob(const std::string& name) { return name.find_first_of("*?") != std::string::npos; }

std::shared_ptr<const Solver> make_command_solver(Command command) {
  return std::make_shared<CommandSolver>(std::move(command));
}

}  // namespace scree::outside
