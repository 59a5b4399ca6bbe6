#include "cases/formula.hpp"

#include <fmt/core.h>
#include <muParser.h>
#include <tbb/enumerable_thread_specific.h>

#include <mutex>
#include <numbers>
#include <set>

#include "support/error.hpp"
#include "support/text.hpp"

namespace scree {
namespace {

// A muparser object holds its variables' addresses and its own stack, so each thread has one.
struct Evaluator {
  Evaluator(const std::string& text, const Constants& constants) {
    static std::mutex setting_up;  // muparser reads numbers through a locale that all parsers share
    const std::lock_guard lock(setting_up);
    parser = std::make_unique<mu::Parser>();
    parser->ClearConst();  // its own pi has 13 digits
    parser->DefineConst("pi", std::numbers::pi);
    for (const auto& [name, value] : constants) parser->DefineConst(name, value);
    parser->DefineVar("x", &x);
    parser->DefineVar("y", &y);
    parser->DefineVar("t", &t);
    parser->SetExpr(text);
    parser->Eval();
  }

  double x = 0;
  double y = 0;
  double t = 0;
  std::unique_ptr<mu::Parser> parser;
};

bool has_assignment(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i + 1 < text.size() && text[i + 1] == '=' &&
        std::string_view("<>!=").find(text[i]) != std::string_view::npos) {
      ++i;
    } else if (text[i] == '=') {
      return true;
    }
  }
  return false;
}

}  // namespace

struct Formula::Parsers {
  std::string text;
  Constants constants;
  std::set<std::string, std::less<>> variables;
  tbb::enumerable_thread_specific<std::unique_ptr<Evaluator>> evaluators;
};

Formula::Formula(const std::string& text, const Constants& constants)
    : parsers_(std::make_shared<Parsers>()) {
  parsers_->text = text;
  parsers_->constants = constants;
  const auto wrong = [&](const std::string& cause) {
    return InputError(fmt::format("'{}' is not a number or a formula: {}", abridged(text), cause));
  };
  if (has_assignment(text)) throw wrong("it has '=' in it; compare with '=='");
  try {
    const Evaluator trial(text, constants);
    if (trial.parser->GetNumResults() != 1) {
      throw wrong("a comma parts it in two; write decimals with a point");
    }
    for (const auto& variable : trial.parser->GetUsedVar())
      parsers_->variables.insert(variable.first);
  } catch (const mu::ParserError& error) {
    throw wrong(error.GetMsg());
  }
}

double Formula::operator()(Point point, double time) const {
  std::unique_ptr<Evaluator>& evaluator = parsers_->evaluators.local();
  if (!evaluator) evaluator = std::make_unique<Evaluator>(parsers_->text, parsers_->constants);
  evaluator->x = point.x;
  evaluator->y = point.y;
  evaluator->t = time;
  return evaluator->parser->Eval();
}

bool Formula::uses(std::string_view variable) const {
  return parsers_->variables.contains(variable);
}

const std::string& Formula::text() const { return parsers_->text; }

}  // namespace scree
