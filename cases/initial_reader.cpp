#include "cases/initial_reader.hpp"

#include <fmt/core.h>

#include <array>

#include "cases/field_reader.hpp"
#include "cases/raster_field.hpp"

namespace scree {
namespace {

void refuse_second_dimension(const yaml::Node& node, const Case& setup, const char* key) {
  const std::optional<yaml::Node> value = node.find(key);
  if (value && !setup.domain.y) value->fail(fmt::format("'{}' needs a domain with y", key));
}

State read_state(const yaml::Node& node, const Case& setup) {
  refuse_second_dimension(node, setup, "v");
  const yaml::Node depth = node.at("h");
  if (depth.number() < 0) depth.fail("a depth cannot be negative");
  return {depth.number(), node.number_or("u", 0), node.number_or("v", 0)};
}

Point read_pair(const yaml::Node& node, double (yaml::Node::*read)() const = &yaml::Node::number) {
  if (!node.is_list() || node.items().size() != 2) node.fail("expected two numbers, [x, y]");
  return {(node.items()[0].*read)(), (node.items()[1].*read)()};
}

Initial read_uniform(const yaml::Node& node, const Case& setup) {
  return initial::Uniform{read_state(node.with_keys({"type", "h", "u", "v"}), setup)};
}

Initial read_riemann(const yaml::Node& node, const Case& setup) {
  node.with_keys({"type", "at", "left", "right"});
  const auto side = [&](const char* key) {
    return read_state(node.at(key).with_keys({"h", "u"}), setup);
  };
  return initial::Riemann{node.at("at").number(), side("left"), side("right")};
}

Initial read_parabolic_cap(const yaml::Node& node, const Case& /*setup*/) {
  node.with_keys({"type", "centre", "radius", "height", "velocity", "spreading"});
  return initial::ParabolicCap{node.at("centre").number(), node.at("radius").positive(),
                               node.at("height").positive(), node.number_or("velocity", 0),
                               node.number_or("spreading", 0)};
}

Initial read_elliptic_cap(const yaml::Node& node, const Case& setup) {
  node.with_keys({"type", "centre", "radii", "height", "velocity", "spreading"});
  if (!setup.domain.y) node.at("type").fail("an elliptic cap needs a domain with y");
  initial::EllipticCap cap{.centre = read_pair(node.at("centre")),
                           .radii = read_pair(node.at("radii"), &yaml::Node::positive),
                           .height = node.at("height").positive()};
  if (const auto velocity = node.find("velocity")) cap.velocity = read_pair(*velocity);
  if (const auto spreading = node.find("spreading")) cap.spreading = read_pair(*spreading);
  return cap;
}

Field read_depth(const yaml::Node& node, const Case& setup) {
  if (!node.is_mapping()) {
    return read_field(node, setup,
                      {.least = 0, .rule = "a depth is finite and not negative; use max(0, ...)"});
  }
  if (!setup.terrain) node.fail("a release from a raster needs 'terrain'");
  return stepped_field(setup.terrain->release);
}

Initial read_fields(const yaml::Node& node, const Case& setup) {
  node.with_keys({"type", "h", "level", "u", "v", "hu", "hv"});
  refuse_second_dimension(node, setup, "v");
  refuse_second_dimension(node, setup, "hv");
  initial::Fields fields{.height_is_level = node.find("level").has_value(),
                         .motion_is_momentum = node.find("hu") || node.find("hv")};
  if (fields.height_is_level && node.find("h")) node.fail("give 'h' or 'level', not both");
  if (fields.motion_is_momentum && (node.find("u") || node.find("v"))) {
    node.fail("give velocities (u, v) or momenta (hu, hv), not both");
  }
  fields.height = fields.height_is_level ? read_field(node.at("level"), setup)
                                         : read_depth(node.at("h"), setup);
  if (const auto x = node.find(fields.motion_is_momentum ? "hu" : "u")) {
    fields.along_x = read_field(*x, setup);
  }
  if (const auto y = node.find(fields.motion_is_momentum ? "hv" : "v")) {
    fields.along_y = read_field(*y, setup);
  }
  return fields;
}

Initial read_from_reference(const yaml::Node& node, const Case& setup) {
  if (node.is_mapping()) node.with_keys({"type"});
  if (!setup.reference) node.fail("the case starts from its reference, but names none");
  return initial::FromReference{};
}

struct InitialKind {
  const char* name;
  Initial (*read)(const yaml::Node&, const Case&);
  const char* defaults;
};

// In the order of Initial's alternatives.
constexpr std::array<InitialKind, std::variant_size_v<Initial>> initial_kinds{{
    {"uniform", read_uniform, "{u: 0}"},
    {"riemann", read_riemann, "{left: {u: 0}, right: {u: 0}}"},
    {"parabolic-cap", read_parabolic_cap, "{velocity: 0, spreading: 0}"},
    {"elliptic-cap", read_elliptic_cap, "{velocity: [0, 0], spreading: [0, 0]}"},
    {"formula", read_fields, "{}"},
    {"reference", read_from_reference, "{}"},
}};

}  // namespace

Initial read_initial(const yaml::Node& node, const Case& setup) {
  std::vector<std::string> names;
  names.reserve(initial_kinds.size());
  for (const InitialKind& kind : initial_kinds) names.emplace_back(kind.name);
  if (node.is_mapping() && !node.find("type")) {  // a misspelt "type" is the likelier fault
    node.with_keys({"type", "h", "level", "u", "v", "hu", "hv", "at", "left", "right", "centre",
                    "radius", "radii", "height", "velocity", "spreading"});
  }
  const yaml::Node type = node.is_scalar() ? node : node.at("type");
  return initial_kinds.at(type.choice("initial state", names)).read(node, setup);
}

std::string initial_defaults(const Initial& initial) {
  return initial_kinds.at(initial.index()).defaults;
}

}  // namespace scree
