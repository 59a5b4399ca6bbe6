#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "support/error.hpp"

// Strict YAML: every value knows its place, and every wrong use of it throws InputError.
namespace scree::yaml {

// An immutable value, with aliases and merge keys resolved. The default is an empty mapping.
class Node {
 public:
  struct Data;
  using Entry = std::pair<Node, Node>;

  Node();
  explicit Node(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  bool is_scalar() const;
  bool is_number() const;
  bool is_list() const;
  bool is_mapping() const;

  const std::string& text() const;
  double number() const;  // finite
  double positive() const;
  double non_negative() const;
  std::size_t count() const;  // a whole number, at least 1
  bool flag() const;
  const std::vector<Node>& items() const;
  std::vector<Node> one_or_more() const;  // a list that is not empty, or a lone value
  const std::vector<Entry>& entries() const;
  std::optional<Node> find(std::string_view key) const;
  Node at(std::string_view key) const;

  // The index of this text among `choices`.
  std::size_t choice(std::string_view kind, const std::vector<std::string>& choices) const;

  // Refuses any other key of this mapping, and returns it. Call it before reading the keys.
  // Keys that start with "x-" are always allowed, as a place for anchors.
  const Node& with_keys(const std::vector<std::string>& allowed) const;

  double number_or(std::string_view key, double fallback) const;
  std::string text_or(std::string_view key, const std::string& fallback) const;

  // This mapping with the entries of `defaults` that it lacks, at every depth.
  Node with_defaults(const Node& defaults) const;

  const Location& location() const;
  [[noreturn]] void fail(const std::string& cause) const;

  // This value as JSON, with keys sorted and numbers in their shortest form.
  std::string json() const;

 private:
  std::shared_ptr<const Data> data_;
};

// `file` names the text in messages.
Node parse(const std::string& text, const std::string& file);
Node read_file(const std::filesystem::path& path);

}  // namespace scree::yaml
