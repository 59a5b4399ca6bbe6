#include "harness/verify/response.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "harness/measures/remap.hpp"
#include "harness/suites/suite.hpp"
#include "harness/verify/case_json.hpp"
#include "references/case_loader.hpp"
#include "references/support/physics.hpp"
#include "solvers/registry.hpp"

namespace scree {
namespace {

constexpr std::size_t solver_refinement = 8;  // of the coarse grid; half of it in two dimensions

double with_tangent_scaled(double degrees, double factor) {
  return std::atan(factor * std::tan(radians(degrees))) / radians(1);
}

// So that a change of the friction leaves the pressure alone. Two K cannot be fixed.
bool fix_earth_pressure(Material& material) {
  const references::EarthPressure k(material);
  material.earth_pressure = k.active;
  return !k.switches();
}

class ScaledShape final : public Field::Shape {
 public:
  ScaledShape(Field field, double factor) : field_(std::move(field)), factor_(factor) {}
  double value(Point point) const override { return factor_ * field_(point); }
  Point gradient(Point point) const override {
    const Point slope = field_.gradient(point);
    return {factor_ * slope.x, factor_ * slope.y};
  }
  std::vector<double> kinks() const override { return field_.kinks(); }
  bool varies_with_y() const override { return field_.varies_with_y(); }

 private:
  Field field_;
  double factor_;
};

template <class Part, class Number>
Suspect number_suspect(const char* name, Part Case::*part, Number Part::*number) {
  return {name, false,
          [part, number](Case& setup, double factor) {
            Number& value = setup.*part.*number;
            if constexpr (std::is_same_v<Number, double>) {
              value *= factor;
            } else if (value) {
              *value *= factor;
            }
            return true;
          },
          [part, number](const Case& setup) { return setup.*part.*number > 0; }};
}

Suspect further_suspect(const std::string& path) {
  std::string name = path.substr(1);
  std::ranges::replace(name, '/', '.');
  const CaseJson::json_pointer pointer(path);
  return {name, false,
          [pointer](Case& setup, double factor) {
            CaseJson json = json_of(setup);
            json[pointer] = factor * json[pointer].get<double>();
            setup.further_terms = parse_case(json.dump(), setup.file).further_terms;
            return true;
          },
          [pointer](const Case& setup) {
            return !setup.further_terms.empty() && json_of(setup).contains(pointer);
          },
          true};
}

Suspect curvature_suspect() {
  Suspect suspect = number_suspect("model.lambda", &Case::model, &Model::lambda);
  suspect.applies_to = [](const Case& setup) { return !setup.track.slope.constant(); };
  return suspect;
}

std::vector<Suspect> basic_suspects() {
  const auto basal_friction = [](Case& setup, double factor) {
    const bool is_fixed = fix_earth_pressure(setup.material);
    setup.material.basal_friction = with_tangent_scaled(setup.material.basal_friction, factor);
    return is_fixed;
  };
  const auto internal_friction = [](Case& setup, double factor) {
    Material& material = setup.material;

    material.internal_friction = with_tangent_scaled(material.internal_friction, factor);
    return material.internal_friction >= material.basal_friction;
  };
  const auto earth_pressure = [](Case& setup, double factor) {
    const bool is_fixed = fix_earth_pressure(setup.material);
    *setup.material.earth_pressure *= factor;
    return is_fixed;
  };
  const auto slope = [](Case& setup, double factor) {
    const std::optional<double> angle = setup.track.slope.constant();
    if (angle) setup.track.slope = Field(with_tangent_scaled(*angle, factor));
    return angle.has_value();
  };
  const auto bed = [](Case& setup, double factor) {
    Field& height = setup.track.bed;
    height = Field(std::make_shared<ScaledShape>(height, factor));
    return true;
  };
  return {number_suspect("model.gravity", &Case::model, &Model::gravity),
          {"material.basal_friction", true, basal_friction,
           [](const Case& setup) { return setup.material.basal_friction > 0; }},
          number_suspect("material.voellmy", &Case::material, &Material::voellmy),
          number_suspect("material.chezy", &Case::material, &Material::chezy),
          number_suspect("material.manning", &Case::material, &Material::manning),
          number_suspect("material.linear_friction", &Case::material, &Material::linear_friction),
          {"material.earth_pressure", false, earth_pressure},
          {"material.internal_friction", true, internal_friction,
           [](const Case& setup) {
             return !setup.material.earth_pressure && setup.material.internal_friction > 0;
           }},
          number_suspect("model.epsilon", &Case::model, &Model::epsilon),
          curvature_suspect(),
          {"track.slope", true, slope,
           [](const Case& setup) { return setup.track.slope.constant() != 0.0; }},
          {"track.bed", false, bed, [](const Case& setup) { return !setup.track.bed.constant(); }},
          {"time"},
          {"shift"}};
}

// Whether the reference of a changed case starts from the same state, under the same boundaries.
bool is_posed_apart_from_reference(const PosedCase& posed) {
  const Initial& start = posed.setup().initial;
  const auto* fields = std::get_if<initial::Fields>(&start);
  return posed.quality().kind == ReferenceKind::exact && !posed.needs().has(Feature::exact) &&
         !std::holds_alternative<initial::FromReference>(start) &&
         (fields == nullptr || !fields->height_is_level);
}

}  // namespace

std::vector<Suspect> suspects_in(const std::vector<const Case*>& cases) {
  std::vector<Suspect> suspects = basic_suspects();
  std::set<std::string> paths;
  for (const Case* setup : cases) {
    if (setup->further_terms.empty()) continue;
    const CaseJson numbers = json_of(*setup).flatten();
    for (const auto& item : numbers.items()) {
      const std::string& path = item.key();
      if (path == "/material/density") continue;  // it acts only through the stresses
      if (path.starts_with("/material/") || path.starts_with("/sources/")) paths.insert(path);
    }
  }
  for (const std::string& path : paths) {
    Suspect suspect = further_suspect(path);
    if (std::ranges::count(suspects, suspect.name, &Suspect::name) == 0)
      suspects.push_back(std::move(suspect));
  }
  return suspects;
}

Response::Response(std::shared_ptr<const PosedCase> posed, std::vector<double> times)
    : posed_(std::move(posed)), times_(std::move(times)) {
  for (const double time : times_) {
    comparisons_.emplace_back(*posed_, *posed_->reference_at(time),
                              posed_->reference()->region(time));
  }
}

std::optional<std::vector<double>> Response::to(const Suspect& suspect, double amount) const {
  if (!suspect.applies_to(posed_->setup())) {
    return std::vector<double>(times_.size() * comparisons_.front().difference({}).size());
  }
  Case changed = posed_->setup();
  try {
    if (suspect.change && !(amount > -1 && suspect.change(changed, 1 + amount)))
      return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
  try {
    if (!suspect.change || is_posed_apart_from_reference(*posed_)) {
      return difference(by_reference(suspect, amount, changed));
    }
  } catch (const InputError&) {
    if (!suspect.change) return std::nullopt;
  }
  // No reference has the changed flow. A solver's own error cancels in the difference of two runs.
  try {
    if (!solvers_own_error_) solvers_own_error_ = difference(by_solver(posed_->setup()));
    std::vector<double> values = difference(by_solver(changed));
    std::ranges::transform(values, *solvers_own_error_, values.begin(), std::minus{});
    return values;
  } catch (const SolverFailure&) {
    return std::nullopt;
  }
}

Response::Flows Response::by_reference(const Suspect& suspect, double amount,
                                       const Case& changed) const {
  const std::shared_ptr<const Reference> other = suspect.change ? make_reference(changed) : nullptr;
  const Reference& reference = other ? *other : *posed_->reference();
  Grid grid = coarse_grid(changed.domain);
  for (double& x : grid.x_edges) x -= suspect.name == "shift" ? amount : 0;
  Flows flows;
  for (const double time : times_) {
    flows.push_back(
        reference.at(suspect.name == "time" ? (1 + amount) * time : time)->averages(grid));
  }
  return flows;
}

Response::Flows Response::by_solver(const Case& changed) const {
  const Grid grid = coarse_grid(changed.domain);
  const std::size_t refinement = changed.domain.y ? solver_refinement / 2 : solver_refinement;
  Problem problem =
      posed_->problem({refinement * grid.cells().x, refinement * grid.cells().y}, times_);
  problem.setup = changed;
  problem.setup.reference.reset();
  const std::unique_ptr<Solver> solver = make_solver(default_solver);
  if (const auto refusal = refusal_of(*solver, problem)) throw SolverFailure(*refusal);
  Flows flows = solver->solve(problem).profiles;
  for (Profile& flow : flows) flow = averaged_on(flow, grid);
  return flows;
}

std::vector<double> Response::difference(const Flows& flows) const {
  std::vector<double> values;
  for (std::size_t k = 0; k < flows.size(); ++k) {
    for (const double value : comparisons_[k].difference(flows[k])) {
      values.push_back(value / static_cast<double>(flows.size()));
    }
  }
  return values;
}

}  // namespace scree
