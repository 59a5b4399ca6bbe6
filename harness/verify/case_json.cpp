#include "harness/verify/case_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <map>

namespace scree {
namespace {

constexpr double strip_aspect = 32;

using Substitutions = std::map<std::string, std::string>;

std::string substituted(const std::string& formula, const Substitutions& substitutions) {
  const auto is_in_word = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '_';
  };
  std::string result;
  for (auto at = formula.begin(); at != formula.end();) {
    const auto end = std::max(at + 1, std::find_if_not(at, formula.end(), is_in_word));
    const std::string word(at, end);
    result += substitutions.contains(word) ? substitutions.at(word) : word;
    at = end;
  }
  return result;
}

// Null if there is no such key.
CaseJson* find_path(CaseJson& setup, const std::string& path) {
  const CaseJson::json_pointer pointer(path);
  return setup.contains(pointer) ? &setup[pointer] : nullptr;
}

void swap_keys(CaseJson& mapping, const char* first, const char* second) {
  if (!mapping.is_object()) return;
  std::swap(mapping[first], mapping[second]);
  for (const char* key : {first, second}) {
    if (mapping[key].is_null()) mapping.erase(key);
  }
}

// The powers of length, depth and time in the unit of a number.
struct Unit {
  const char* path;
  double length;
  double depth;
  double time;
};

constexpr std::array units{
    Unit{"/model/gravity", 1, 0, -2},
    Unit{"/model/epsilon", 1, -1, 0},
    Unit{"/material/voellmy", 2, -1, -2},
    Unit{"/material/chezy", 1, -0.5, -1},
    Unit{"/material/manning", -1, 2.0 / 3, 1},
    Unit{"/material/linear_friction", 0, 0, -1},
    Unit{"/material/cohesion", 1, 1, -2},
    Unit{"/material/samosat/r0", 1, -1, 0},
    Unit{"/material/samosat/kappa", -0.5, 0.5, 0},
    Unit{"/material/samosat/roughness", 0, 1, 0},
    Unit{"/material/samosat/b", 0.5, -0.5, 0},
    Unit{"/material/mu_i/grain_size", -0.5, 1.5, 0},
    Unit{"/material/pouliquen/beta", 0.5, -0.5, 0},
    Unit{"/material/pouliquen/length", 0, 1, 0},
    Unit{"/material/herschel_bulkley/yield_stress", 1, 1, -2},
    Unit{"/sources/rain", 0, 1, -1},
    Unit{"/sources/entrainment/rate", 0, 1, -1},
    Unit{"/sources/entrainment/per_distance", -1, 1, 0},
};

class Transformer {
 public:
  explicit Transformer(const Similarity& change)
      : change_(change), size_(std::abs(change.length)), sign_(change.length / size_) {
    if (change.length != 1 || change.offset != 0) {
      variables_["x"] = fmt::format("((x - ({})) / ({}))", change.offset, change.length);
    }
    if (size_ != 1) variables_["y"] = fmt::format("(y / {})", size_);
    if (change.time != 1) variables_["t"] = fmt::format("(t / {})", change.time);
  }

  void apply(CaseJson& setup) const {
    for (const Unit& unit : units) convert(setup, unit);
    if (const CaseJson* index = find_path(setup, "/material/herschel_bulkley/index")) {
      const auto n = index->get<double>();
      convert(setup, {"/material/herschel_bulkley/consistency", 1 - n, 1 + n, n - 2});
    }
    for (CaseJson& time : setup["times"]) scale(time, change_.time);
    scale(setup["rotation"], sign_);
    move_domain(setup["domain"]);
    field(setup["track"]["slope"], sign_);
    CaseJson& bed = setup["track"]["bed"];
    bed.is_object() ? flow(bed["holds"]) : field(bed, change_.depth);
    for (CaseJson& side : setup["boundaries"]) flow(side);
    if (sign_ < 0) swap_keys(setup["boundaries"], "left", "right");
    flow(setup["initial"]);
    if (setup.contains("reference")) flow(setup["reference"]);
  }

 private:
  static void scale(CaseJson& value, double factor) {
    if (value.is_number()) value = value.get<double>() * factor + 0.0;  // never -0
  }

  void convert(CaseJson& setup, const Unit& unit) const {
    CaseJson* value = find_path(setup, unit.path);
    if (value == nullptr) return;
    scale(*value, std::pow(size_, unit.length) * std::pow(change_.depth, unit.depth) *
                      std::pow(change_.time, unit.time));
  }

  void move(CaseJson& x) const {
    if (x.is_number()) {
      x = change_.length * x.get<double>() + change_.offset;
    } else {
      x = fmt::format("{} * ({}) + ({})", change_.length, x.get<std::string>(), change_.offset);
    }
  }

  // An x, or a pair [x, y].
  void place(CaseJson& point) const {
    move(point.is_array() ? point[0] : point);
    if (point.is_array()) scale(point[1], size_);
  }

  void in_rising_order(CaseJson& list) const {
    if (sign_ < 0) std::reverse(list.begin(), list.end());
  }

  void move_domain(CaseJson& domain) const {
    CaseJson& along = domain.is_object() ? domain["x"] : domain;
    for (CaseJson& end : along) move(end);
    in_rising_order(along);
    if (!domain.contains("y")) return;
    for (CaseJson& end : domain["y"]) scale(end, size_);
  }

  // A number, a formula, [x, value] points, or a formula for each reach.
  void field(CaseJson& value, double factor) const {
    if (value.is_string()) {
      const std::string formula = substituted(value.get<std::string>(), variables_);
      value = factor == 1 ? formula : fmt::format("{} * ({})", factor, formula);
    } else if (value.is_array()) {
      for (CaseJson& item : value) {
        if (item.is_array()) move(item[0]);
        field(item.is_array() ? item[1] : item, factor);
      }
      in_rising_order(value);
    } else {
      scale(value, factor);
    }
  }

  // A number along x, or a pair along x and y.
  static void pair(CaseJson& value, double along, double across) {
    scale(value.is_array() ? value[0] : value, along);
    if (value.is_array()) scale(value[1], across);
  }

  // A mapping that describes a flow: an initial state, a boundary, or a reference's parameters.
  void flow(CaseJson& mapping) const {
    if (!mapping.is_object()) return;
    const double speed = size_ / change_.time;
    const double depth = change_.depth;
    const std::map<std::string, double> fields{{"h", depth},
                                               {"level", depth},
                                               {"height", depth},
                                               {"amplitude", depth},
                                               {"depth", depth},
                                               {"swirl", sign_ * speed},
                                               {"excursion", size_},
                                               {"period", change_.time},
                                               {"u", sign_ * speed},
                                               {"v", speed},
                                               {"hu", sign_ * speed * depth},
                                               {"hv", speed * depth},
                                               {"radius", size_}};
    for (auto item = mapping.begin(); item != mapping.end(); ++item) {
      const std::string& key = item.key();
      CaseJson& value = item.value();
      if (fields.contains(key)) field(value, fields.at(key));
      if (key == "velocity") pair(value, sign_ * speed, speed);
      if (key == "spreading") pair(value, speed, speed);
      if (key == "radii" || key == "size") pair(value, size_, size_);
      if (key == "at" || key == "centre") place(value);
      if (key == "outline") {
        for (CaseJson& corner : value) place(corner);
      }
      if (key == "jumps") {
        for (CaseJson& jump : value) move(jump);
        in_rising_order(value);
      }
      flow(value);
    }
    if (sign_ < 0) swap_keys(mapping, "left", "right");
  }

  Similarity change_;
  double size_;
  double sign_;
  Substitutions variables_;
};

void swap_axes_of_flow(CaseJson& mapping) {
  if (!mapping.is_object()) return;
  swap_keys(mapping, "u", "v");
  swap_keys(mapping, "hu", "hv");
  for (CaseJson& value : mapping) {
    if (value.is_string()) value = substituted(value.get<std::string>(), {{"x", "y"}, {"y", "x"}});
    if (value.is_array() && value.size() == 2) std::swap(value[0], value[1]);
  }
}

CaseJson with_axes_swapped(CaseJson setup) {
  swap_keys(setup["domain"], "x", "y");
  for (const char* key : {"track", "initial", "reference"}) swap_axes_of_flow(setup[key]);
  for (CaseJson& side : setup["boundaries"]) swap_keys(side, "hu", "hv");
  swap_keys(setup["boundaries"], "left", "bottom");
  swap_keys(setup["boundaries"], "right", "top");
  return setup;
}

// Anticlockwise about the centre of the domain, as `rotation` turns the flow.
CaseJson quarter_turned(CaseJson setup) {
  const auto span = [&](const char* axis) {
    return Interval{setup["domain"][axis][0].get<double>(), setup["domain"][axis][1].get<double>()};
  };
  const Interval x = span("x");
  const Interval y = span("y");
  setup["domain"] = {{"x", {x.centre() - y.length() / 2, x.centre() + y.length() / 2}},
                     {"y", {y.centre() - x.length() / 2, y.centre() + x.length() / 2}}};
  setup["rotation"] = setup["rotation"].get<double>() + 90;
  CaseJson sides = setup["boundaries"];
  for (CaseJson& side : sides) {
    if (side.contains("hv")) side["hv"] = -side["hv"].get<double>();
    swap_keys(side, "hu", "hv");
  }
  setup["boundaries"] = {{"bottom", sides["left"]},
                         {"top", sides["right"]},
                         {"right", sides["bottom"]},
                         {"left", sides["top"]}};
  return setup;
}

}  // namespace

CaseJson json_of(const Case& setup) {
  CaseJson json = CaseJson::parse(setup.json);
  json["times"] = setup.times;
  if (!setup.constants.empty()) json["constants"] = setup.constants;
  return json;
}

CaseJson transformed(CaseJson setup, const Similarity& change) {
  Transformer(change).apply(setup);
  return setup;
}

CaseJson in_strip(CaseJson setup, const std::string& sides) {
  const CaseJson along = setup["domain"].is_object() ? setup["domain"]["x"] : setup["domain"];
  const double width = (along[1].get<double>() - along[0].get<double>()) / strip_aspect;
  setup["domain"] = {{"x", along}, {"y", {0.0, width}}};
  setup["boundaries"]["bottom"] = setup["boundaries"]["top"] = sides;
  return setup;
}

CaseJson transposed(CaseJson setup) {
  const CaseJson& track = setup["track"];
  if (track["slope"].is_number() && track["bed"].is_number())
    return quarter_turned(std::move(setup));
  return track["slope"] == 0 ? with_axes_swapped(std::move(setup)) : CaseJson();
}

}  // namespace scree
