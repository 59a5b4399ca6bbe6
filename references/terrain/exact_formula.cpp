#include "references/terrain/exact_formula.hpp"

#include <fmt/format.h>

#include <boost/container/small_vector.hpp>
#include <cctype>
#include <charconv>
#include <map>
#include <numbers>
#include <span>

#include "support/error.hpp"
#include "support/text.hpp"

namespace scree::references {
namespace {

using Operation = ExactFormula::Operation;
using Kind = Operation::Kind;
using Derivatives = std::array<double, 4>;

Derivatives of_exp(double x) {
  const double e = std::exp(x);
  return {e, e, e, e};
}

Derivatives of_log(double x) { return {std::log(x), 1 / x, -1 / (x * x), 2 / (x * x * x)}; }

// f' = 1 + sign f^2
Derivatives of_tangent(double f, double sign) {
  const double slope = 1 + sign * f * f;
  return {f, slope, 2 * sign * f * slope, 2 * sign * slope * (slope + 2 * sign * f * f)};
}

// f'' = sign f
Derivatives of_wave(double f, double slope, double sign) {
  return {f, slope, sign * f, sign * slope};
}

const std::map<std::string, Derivatives (*)(double), std::less<>>& smooth_functions() {
  static const std::map<std::string, Derivatives (*)(double), std::less<>> functions{
      {"exp", of_exp},
      {"ln", of_log},
      {"log", of_log},
      {"sin", [](double x) { return of_wave(std::sin(x), std::cos(x), -1); }},
      {"cos", [](double x) { return of_wave(std::cos(x), -std::sin(x), -1); }},
      {"sinh", [](double x) { return of_wave(std::sinh(x), std::cosh(x), 1); }},
      {"cosh", [](double x) { return of_wave(std::cosh(x), std::sinh(x), 1); }},
      {"tan", [](double x) { return of_tangent(std::tan(x), 1); }},
      {"tanh", [](double x) { return of_tangent(std::tanh(x), -1); }},
      {"sqrt",
       [](double x) {
         const double root = std::sqrt(x);
         return Derivatives{root, 0.5 / root, -0.25 / (x * root), 0.375 / (x * x * root)};
       }},
      {"atan", [](double x) {
         const double r = 1 / (1 + x * x);
         return Derivatives{std::atan(x), r, -2 * x * r * r, (6 * x * x - 2) * r * r * r};
       }}};
  return functions;
}

template <class Number>
Number run_operations(std::span<const Operation> operations, const std::array<double, 3>& place) {
  boost::container::small_vector<Number, 16> stack;
  for (const auto& [kind, number, derivatives] : operations) {
    if (kind == Kind::constant) {
      stack.emplace_back(number);
    } else if (kind == Kind::variable) {
      const auto axis = static_cast<std::size_t>(number);
      stack.push_back(Number::variable(static_cast<int>(axis), place.at(axis)));
    } else if (kind == Kind::function) {
      stack.back() = stack.back().composed(derivatives(stack.back().value()));
    } else if (kind == Kind::fixed_power) {
      stack.back() = pow(stack.back(), number);
    } else {
      const Number right = stack.back();
      stack.pop_back();
      Number& left = stack.back();
      if (kind == Kind::add) left = left + right;
      if (kind == Kind::subtract) left = left - right;
      if (kind == Kind::multiply) left = left * right;
      if (kind == Kind::divide) left = left / right;
    }
  }
  return stack.back();
}

// Recursive descent, with muparser's precedence: -x^2 is -(x^2), and ^ groups to the right.
class FormulaCompiler {
 public:
  FormulaCompiler(std::string_view text, const Constants& constants)
      : rest_(text), constants_(constants) {}

  std::vector<Operation> compile() && {
    sum();
    if (!trimmed(rest_).empty()) fail();
    return std::move(operations_);
  }

 private:
  [[noreturn]] void fail() const {
    std::string names;
    for (const auto& function : smooth_functions()) names += " " + function.first;
    throw InputError(
        fmt::format("only + - * / ^ and{}, but there is '{}'", names, abridged(rest_)));
  }

  bool takes(char symbol) {
    rest_ = trimmed(rest_);
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  // What has only constants for its operands is worked out at once.
  void emit(Operation operation, std::ptrdiff_t operands) {
    const bool is_fixed =
        std::all_of(operations_.end() - operands, operations_.end(),
                    [](const Operation& operand) { return operand.kind == Kind::constant; });
    operations_.push_back(operation);
    if (!is_fixed) return;
    const auto first = operations_.end() - operands - 1;
    *first = {Kind::constant, run_operations<Dual>({first, operations_.end()}, {}).value()};
    operations_.erase(first + 1, operations_.end());
  }

  void chain(void (FormulaCompiler::*operand)(), std::pair<char, Kind> one,
             std::pair<char, Kind> other) {
    (this->*operand)();
    while (true) {
      const bool is_one = takes(one.first);
      if (!is_one && !takes(other.first)) return;
      (this->*operand)();
      emit({is_one ? one.second : other.second}, 2);
    }
  }

  void sum() { chain(&FormulaCompiler::product, {'+', Kind::add}, {'-', Kind::subtract}); }
  void product() { chain(&FormulaCompiler::power, {'*', Kind::multiply}, {'/', Kind::divide}); }

  void power() {
    constexpr int deepest = 200;
    if (++depth_ > deepest) fail();
    const bool is_negated = takes('-');
    if (!is_negated) takes('+');
    atom();
    if (takes('^')) raise();
    if (is_negated) {
      operations_.push_back({Kind::constant, -1});
      emit({Kind::multiply}, 2);
    }
    --depth_;
  }

  // a^b = exp(b ln a), unless b is a constant.
  void raise() {
    const auto exponent = std::ssize(operations_);
    power();
    if (operations_.back().kind == Kind::constant) {
      const double fixed = operations_.back().number;
      operations_.pop_back();
      return emit({Kind::fixed_power, fixed}, 1);
    }
    operations_.insert(operations_.begin() + exponent, {Kind::function, 0, of_log});
    operations_.push_back({Kind::multiply});
    operations_.push_back({Kind::function, 0, of_exp});
  }

  void atom() {
    if (takes('(')) {
      sum();
      if (!takes(')')) fail();
      return;
    }
    const auto is_in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
    const std::string name(rest_.begin(), std::ranges::find_if_not(rest_, is_in_name));
    const auto function = smooth_functions().find(name);
    const std::size_t axis = name.size() == 1 ? std::string_view("xyt").find(name) : name.npos;
    if (function != smooth_functions().end()) {
      rest_.remove_prefix(name.size());
      atom();
      return emit({Kind::function, 0, function->second}, 1);
    }
    std::size_t length = name.size();
    if (axis != std::string::npos) {
      operations_.push_back({Kind::variable, static_cast<double>(axis)});
    } else if (name == "pi" || constants_.contains(name)) {
      operations_.push_back(
          {Kind::constant, name == "pi" ? std::numbers::pi : constants_.at(name)});
    } else {
      double number = 0;
      const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), number);
      if (error != std::errc{}) fail();
      length = static_cast<std::size_t>(end - rest_.data());
      operations_.push_back({Kind::constant, number});
    }
    rest_.remove_prefix(length);
  }

  std::string_view rest_;
  const Constants& constants_;
  std::vector<Operation> operations_;
  int depth_ = 0;
};

}  // namespace

ExactFormula::ExactFormula(const std::string& text, const Constants& constants)
    : operations_(FormulaCompiler(text, constants).compile()) {}

Dual ExactFormula::dual(Point point, double time) const {
  return run_operations<Dual>(operations_, {point.x, point.y, time});
}

Cubic ExactFormula::cubic(Point point) const {
  return run_operations<Cubic>(operations_, {point.x, point.y, 0});
}

}  // namespace scree::references
