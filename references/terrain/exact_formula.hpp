#pragma once

#include <array>
#include <vector>

#include "cases/formula.hpp"
#include "references/terrain/taylor.hpp"

namespace scree::references {

// A formula with exact derivatives. muparser has none, so the text is read a second time here.
class ExactFormula {
 public:
  // Throws InputError, with no location, for anything but arithmetic and smooth functions.
  ExactFormula(const std::string& text, const Constants& constants);

  Dual dual(Point point, double time = 0) const;
  Cubic cubic(Point point) const;

  // One step of a stack machine.
  struct Operation {
    enum class Kind { constant, variable, function, fixed_power, add, subtract, multiply, divide };
    Kind kind = Kind::constant;
    double number = 0;  // the constant, the variable's axis, or the exponent
    std::array<double, 4> (*derivatives)(double) = nullptr;
  };

 private:
  std::vector<Operation> operations_;
};

}  // namespace scree::references
