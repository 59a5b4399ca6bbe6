#pragma once

#include <string>
#include <vector>

#include "cases/case.hpp"

// The vocabulary of cases on terrain. docs/model.md has the equations.
namespace scree {

// In the order of the enumeration.
const std::vector<std::string>& form_names();
const std::string& to_string(Form form);
std::vector<std::string> curvature_names(CurvatureTerms terms = {});
// "the surface form with curvature in friction and turning"
std::string to_string(const Equations& equations);

// Without the curvature terms that the form does not have, so that the same equations are equal.
Equations in_force(Equations equations);

// From the keys `form` and `curvature` of a mapping. Throws InputError.
Equations read_equations(const yaml::Node& mapping);

inline bool has_normal_depth(Form form) {
  return form == Form::surface || form == Form::surface_pressure;
}

// The volume that a unit of the case's depth holds over a unit of its coordinates' area:
// sqrt(1 + |grad b|^2) for a normal depth on terrain, and otherwise 1.
double area_factor(const Case& setup, Point point);

// A case's `rotation`, about the centre of its domain.
class Turn {
 public:
  explicit Turn(const Case& setup);

  Point of_vector(Point vector) const;
  Point after(Point point) const;   // where a point of the stated case comes to lie
  Point before(Point point) const;  // the inverse

 private:
  Point centre_;
  Point direction_;
};

}  // namespace scree
