#include "solvers/outside/sampler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "formats/fields.hpp"
#include "solvers/outside/polygon_means.hpp"
#include "solvers/outside/start.hpp"
#include "support/interrupt.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"

namespace scree::outside {
namespace {

namespace fs = std::filesystem;

// A file appears under its final name only when it is whole.
constexpr std::string_view sampler_script = R"(#!/bin/sh
# Usage: sample points|cells|source|surroundings [FILE]. It works while scree runs the command.
set -e
call=$(mktemp -d {}/XXXXXX)
cat -- "${{2:--}}" > "$call/places"
printf '%s\n' "$1" > "$call/part"
mv "$call/part" "$call/question"
until [ -e "$call/answer" ]; do
  [ -e {} ] || {{ echo "$0: scree is no longer running this command" >&2; exit 1; }}
  sleep 0.01
done
cat "$call/answer"
rm -r "$call"
)";

// One row of the answer for each row of numbers.
class Answer {
 public:
  Answer(const Problem& problem, std::string_view question) : problem_(problem) {
    const std::vector<std::string> known{"points", "cells", "source", "surroundings"};
    const auto found = std::ranges::find(known, question);
    if (found == known.end()) throw InputError(unknown_name("question", question, known));
    question_ = static_cast<Question>(found - known.begin());
    if (question_ == Question::surroundings && !problem.surroundings) {
      throw InputError("the case has no exact boundary, and so no surroundings");
    }
    text_ =
        question_ <= Question::cells ? "x,y,h,u,v,hu,hv,bed,slope,curvature\n" : "t,x,y,h,hu,hv\n";
  }

  void add_row(const std::vector<double>& numbers) {
    if (question_ == Question::points) {
      const Point point = point_of(numbers, 0);
      add_start(point, initial_at(problem_, point), ground_at(problem_.setup, point));
    } else if (question_ == Question::cells) {
      add_cell(numbers);
    } else {
      const Point point = point_of(numbers, 1);
      const auto [h, hu, hv] =
          in_time(numbers[0], {point.x, problem_.setup.domain.y ? point.y : 0});
      append({numbers[0], point.x, point.y, h, hu, hv});
    }
  }

  const std::string& text() const { return text_; }

 private:
  enum class Question { points, cells, source, surroundings };

  // A code of two dimensions may give a y in a case that has none.
  Point point_of(const std::vector<double>& numbers, std::size_t first) const {
    if (numbers.size() == first + 2) return {numbers[first], numbers[first + 1]};
    if (numbers.size() == first + 1 && !problem_.setup.domain.y) return {numbers[first]};
    throw InputError(fmt::format("expected {}{}, and found {} number(s)", first > 0 ? "t," : "",
                                 problem_.setup.domain.y ? "x,y" : "x", numbers.size()));
  }

  void add_cell(const std::vector<double>& numbers) {
    if (numbers.size() == 2 && numbers[0] < numbers[1] && !problem_.setup.domain.y) {
      const auto [flow, bed, slope, curvature] = start_on({numbers}, problem_, Sampling::averages);
      add_start(flow.grid.centre(0), {flow.h[0], flow.hu[0]}, {bed[0], slope[0], curvature[0]});
      return;
    }
    if (numbers.size() < 6 || numbers.size() % 2 != 0) {
      throw InputError("expected x,y of three or more corners, or in one dimension rising ends");
    }
    std::vector<Point> corners;
    for (std::size_t k = 0; k < numbers.size(); k += 2) {
      corners.push_back({numbers[k], numbers[k + 1]});
    }
    const PolygonStart start = start_on_polygon(problem_, corners);
    Ground ground = ground_at(problem_.setup, start.centroid);
    ground.bed = start.bed;
    add_start(start.centroid, start.flow, ground);
  }

  Conserved in_time(double time, Point point) {
    if (question_ == Question::source) {
      return problem_.forcing ? problem_.forcing(point, time) : Conserved{};
    }
    if (!surroundings_ || time != surroundings_time_) surroundings_ = problem_.surroundings(time);
    surroundings_time_ = time;
    const auto [h, u, v] = surroundings_->at(point);
    return {h, h * u, h * v};
  }

  void add_start(Point point, Conserved flow, Ground ground) {
    const auto [h, hu, hv] = flow;
    append({point.x, point.y, h, h > 0 ? hu / h : 0, h > 0 ? hv / h : 0, hu, hv, ground.bed,
            ground.slope, ground.curvature});
  }

  void append(std::initializer_list<double> row) {
    fmt::format_to(std::back_inserter(text_), "{}\n", fmt::join(row, ","));
  }

  const Problem& problem_;
  Question question_;
  std::string text_;
  std::shared_ptr<const Flow> surroundings_;
  double surroundings_time_ = 0;
};

// The places are rows of numbers, parted by commas or blanks, below an optional header.
std::string answer_to(const Problem& problem, std::string_view question, std::string_view places) {
  Answer answer(problem, question);
  bool may_be_header = true;
  std::vector<double> numbers;
  for (formats::Lines lines(places); lines.advance();) {
    const std::string_view line = lines.text();
    if (formats::is_comment(line)) continue;
    throw_if_interrupted();
    const formats::Fields fields =
        formats::split_fields(line, line.find(',') == line.npos ? formats::blanks : ',');
    if (std::exchange(may_be_header, false) &&
        std::ranges::none_of(fields, [](auto field) { return parse_number(field).has_value(); })) {
      continue;
    }
    try {
      numbers.clear();
      for (const std::string_view field : fields) {
        const std::optional<double> number = parse_number(field);
        if (!number) throw InputError(fmt::format("'{}' is not a number", abridged(field)));
        numbers.push_back(*number);
      }
      answer.add_row(numbers);
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", lines.number(), error.what()));
    }
  }
  return answer.text();
}

}  // namespace

Sampler::Sampler(const Problem& problem, fs::path folder)
    : problem_(problem), folder_(std::move(folder)) {
  fs::create_directories(folder_ / "calls");
  const std::string calls = shell_quoted((folder_ / "calls").string());
  write_text_file(program(), fmt::format(sampler_script, calls, calls));
  fs::permissions(program(), fs::perms::owner_exec, fs::perm_options::add);
}

Sampler::~Sampler() {
  std::error_code ignored;
  fs::remove_all(folder_ / "calls", ignored);
}

std::optional<std::string> Sampler::answer() const {
  std::error_code gone;
  for (fs::directory_iterator call(folder_ / "calls", gone); call != fs::directory_iterator();
       call.increment(gone)) {
    const fs::path& folder = call->path();
    if (!fs::exists(folder / "question", gone)) continue;
    try {
      const std::string question = read_text_file(folder / "question");
      fs::remove(folder / "question");
      write_text_file(folder / "part",
                      answer_to(problem_, trimmed(question), read_text_file(folder / "places")));
      fs::rename(folder / "part", folder / "answer");
    } catch (const InputError& error) {
      return fmt::format("called {{sample}} wrongly: {}", error.what());
    }
  }
  return std::nullopt;
}

}  // namespace scree::outside
