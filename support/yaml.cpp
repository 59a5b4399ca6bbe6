#include "support/yaml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "support/text.hpp"
#include "support/yaml_data.hpp"

namespace scree::yaml {
namespace {

using Kind = Node::Data::Kind;

constexpr std::string_view decimal_comma_hint = "; write decimals with a point, not a comma";

std::string describe(const Node::Data& data) {
  switch (data.kind) {
    case Kind::scalar:
      return fmt::format("'{}'", abridged(data.text));
    case Kind::list:
      return "a list";
    case Kind::mapping:
      return "a mapping";
    case Kind::nothing:
      break;
  }
  return "nothing";
}

[[noreturn]] void fail_expecting(const Node::Data& data, std::string_view expected,
                                 std::string_view hint = "") {
  throw InputError(data.location,
                   fmt::format("expected {}, found {}{}", expected, describe(data), hint));
}

bool is_extension(const Node& key) { return key.text().starts_with("x-"); }

nlohmann::json to_json_value(const Node& node) {
  if (node.is_number()) {
    const double value = node.number();
    if (value == std::floor(value) && std::abs(value) < 1e15) return static_cast<long>(value);
    return value;
  }
  if (node.is_scalar()) return node.text();
  nlohmann::json value;
  if (node.is_list()) {
    value = nlohmann::json::array();
    for (const Node& item : node.items()) value.push_back(to_json_value(item));
  } else if (node.is_mapping()) {
    value = nlohmann::json::object();
    for (const auto& [key, item] : node.entries()) {
      if (!is_extension(key)) value[key.text()] = to_json_value(item);
    }
  }
  return value;
}

}  // namespace

Node::Node() : data_(std::make_shared<Data>()) {}

bool Node::is_scalar() const { return data_->kind == Kind::scalar; }
bool Node::is_number() const { return is_scalar() && parse_number(trimmed(data_->text)); }
bool Node::is_list() const { return data_->kind == Kind::list; }
bool Node::is_mapping() const { return data_->kind == Kind::mapping; }

const std::string& Node::text() const {
  if (!is_scalar()) fail_expecting(*data_, "text");
  return data_->text;
}

double Node::number() const {
  if (const std::optional<double> value = parse_number(trimmed(data_->text))) return *value;
  std::string with_point = data_->text;
  std::ranges::replace(with_point, ',', '.');
  fail_expecting(*data_, "a finite number", parse_number(with_point) ? decimal_comma_hint : "");
}

double Node::positive() const {
  if (number() <= 0) fail_expecting(*data_, "a number above 0");
  return number();
}

double Node::non_negative() const {
  if (number() < 0) fail_expecting(*data_, "a number that is not negative");
  return number();
}

std::size_t Node::count() const {
  const double value = number();
  if (value < 1 || value > 1e15 || value != std::floor(value)) {
    fail_expecting(*data_, "a whole number above 0");
  }
  return static_cast<std::size_t>(value);
}

bool Node::flag() const {
  const std::string word = lower_case(data_->text);
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  fail_expecting(*data_, "true or false");
}

const std::vector<Node>& Node::items() const {
  if (!is_list()) fail_expecting(*data_, "a list");
  return data_->items;
}

std::vector<Node> Node::one_or_more() const {
  if (!is_list()) return {*this};
  if (data_->items.empty()) fail("the list is empty");
  return data_->items;
}

const std::vector<Node::Entry>& Node::entries() const {
  if (!is_mapping()) fail_expecting(*data_, "a mapping of keys to values");
  return data_->entries;
}

std::optional<Node> Node::find(std::string_view key) const {
  for (const auto& [name, value] : entries()) {
    if (name.text() == key) return value;
  }
  return std::nullopt;
}

Node Node::at(std::string_view key) const {
  std::optional<Node> value = find(key);
  if (!value) fail(fmt::format("missing key '{}'", key));
  return *value;
}

std::size_t Node::choice(std::string_view kind, const std::vector<std::string>& choices) const {
  const auto found = std::ranges::find(choices, text());
  if (found == choices.end()) fail(unknown_name(kind, text(), choices));
  return static_cast<std::size_t>(found - choices.begin());
}

const Node& Node::with_keys(const std::vector<std::string>& allowed) const {
  for (const auto& [key, value] : entries()) {
    if (is_extension(key)) continue;
    // {a: 1,5} has the keys a and 5.
    if (key.is_number())
      key.fail(fmt::format("unknown key '{}'{}", key.text(), decimal_comma_hint));
    key.choice("key", allowed);
  }
  return *this;
}

double Node::number_or(std::string_view key, double fallback) const {
  const std::optional<Node> value = find(key);
  return value ? value->number() : fallback;
}

std::string Node::text_or(std::string_view key, const std::string& fallback) const {
  const std::optional<Node> value = find(key);
  return value ? value->text() : fallback;
}

Node Node::with_defaults(const Node& defaults) const {
  if (!is_mapping() || !defaults.is_mapping()) return *this;
  auto merged = std::make_shared<Data>(*data_);
  for (auto& [key, value] : merged->entries) {
    if (const auto fallback = defaults.find(key.text())) value = value.with_defaults(*fallback);
  }
  for (const Entry& entry : defaults.entries()) {
    if (!find(entry.first.text())) merged->entries.push_back(entry);
  }
  return Node(merged);
}

const Location& Node::location() const { return data_->location; }

void Node::fail(const std::string& cause) const { throw InputError(location(), cause); }

std::string Node::json() const {
  return to_json_value(*this).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace scree::yaml
