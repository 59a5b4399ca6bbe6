#include <fmt/core.h>
#include <yaml-cpp/anchor.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <sstream>

#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"
#include "support/yaml_data.hpp"

// Nodes are built from yaml-cpp's events, because its own tree hides duplicate keys, leaves merge
// keys unmerged and lets aliases form cycles.
namespace scree::yaml {
namespace {

[[noreturn]] void fail_nesting(const Location& where) {
  throw InputError(where,
                   fmt::format("nested deeper than the limit of {} levels", limits::yaml_nesting));
}

// A mapping's own keys come first, then those of each mapping under "<<" in turn.
std::vector<Node::Entry> pair_up(const std::vector<Node>& items) {
  std::vector<Node::Entry> entries;
  std::map<std::string, std::size_t> lines;
  std::vector<Node> merged;
  for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
    const Node& key = items[i];
    if (!key.is_scalar()) key.fail("a key must be a name; put text with { or [ in quotes");
    const auto [earlier, is_new] = lines.emplace(key.text(), key.location().line);
    if (!is_new) {
      key.fail(fmt::format("duplicate key '{}', first given on line {}", abridged(key.text()),
                           earlier->second));
    }
    if (key.text() == "<<") {
      merged = items[i + 1].one_or_more();
    } else {
      entries.emplace_back(key, items[i + 1]);
    }
  }
  for (const Node& mapping : merged) {
    for (const Node::Entry& entry : mapping.entries()) {
      if (lines.emplace(entry.first.text(), 0).second) entries.push_back(entry);
    }
  }
  return entries;
}

class TreeBuilder : public YAML::EventHandler {
 public:
  explicit TreeBuilder(std::string file) : file_(std::move(file)) {}

  const std::optional<Node>& root() const { return root_; }

  Location locate(const YAML::Mark& mark) const {
    if (mark.is_null()) return {file_};
    return {file_, static_cast<std::size_t>(mark.line) + 1,
            static_cast<std::size_t>(mark.column) + 1};
  }

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (open_.empty()) return;  // an empty document
    // The mark of a missing value is that of the next token: point at its key instead.
    const Node::Data& parent = open_.back().data;
    const bool follows_key =
        parent.kind == Node::Data::Kind::mapping && parent.items.size() % 2 == 1;
    open(Node::Data::Kind::nothing, mark, anchor);
    if (follows_key) open_.back().data.location = open_.end()[-2].data.items.back().location();
    close();
  }

  void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                const std::string& value) override {
    open(Node::Data::Kind::scalar, mark, anchor);
    // The escape "\0" can put in what the file itself could not hold.
    if (value.find('\0') != std::string::npos)
      throw InputError(locate(mark), "text holds a zero byte");
    open_.back().data.text = value;
    open_.back().extent.nodes += value.size() / 64;  // long text weighs more
    close();
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto target = anchors_.find(anchor);
    if (target == anchors_.end())
      throw InputError(locate(mark), "an alias lies inside its own anchor");
    if (open_.size() + target->second.second.depth > limits::yaml_nesting)
      fail_nesting(locate(mark));
    add(target->second.first, target->second.second, locate(mark));
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Node::Data::Kind::list, mark, anchor);
  }
  void OnSequenceEnd() override { close(); }

  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Node::Data::Kind::mapping, mark, anchor);
  }
  void OnMapEnd() override {
    Node::Data& data = open_.back().data;
    data.entries = pair_up(data.items);
    data.items.clear();
    close();
  }

 private:
  // Of a node with every alias in it written out.
  struct Extent {
    std::size_t nodes = 1;
    std::size_t depth = 1;
  };
  struct OpenNode {
    Node::Data data;
    YAML::anchor_t anchor = YAML::NullAnchor;
    Extent extent{};
  };

  void open(Node::Data::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    if (root_) throw InputError(locate(mark), "a second document starts here; a file holds one");
    if (open_.size() >= limits::yaml_nesting) fail_nesting(locate(mark));
    open_.push_back({{.kind = kind, .location = locate(mark)}, anchor});
  }

  void close() {
    OpenNode done = std::move(open_.back());
    open_.pop_back();
    const Node node(std::make_shared<Node::Data>(std::move(done.data)));
    if (done.anchor != YAML::NullAnchor) anchors_[done.anchor] = {node, done.extent};
    add(node, done.extent, node.location());
  }

  void add(const Node& node, Extent extent, const Location& where) {
    if (open_.empty()) {
      root_ = node;
      return;
    }
    OpenNode& parent = open_.back();
    parent.data.items.push_back(node);
    parent.extent.depth = std::max(parent.extent.depth, extent.depth + 1);
    parent.extent.nodes += extent.nodes;
    if (parent.extent.nodes > limits::yaml_nodes) {
      throw InputError(where, fmt::format("more than the limit of {} values, counting every alias",
                                          limits::yaml_nodes));
    }
  }

  std::string file_;
  std::vector<OpenNode> open_;
  std::map<YAML::anchor_t, std::pair<Node, Extent>> anchors_;
  std::optional<Node> root_;
};

// yaml-cpp scans a whole run of opening brackets, at great cost, before it reports the first.
void refuse_bracket_flood(const std::string& text, const std::string& file) {
  std::size_t depth = 0;
  std::size_t line = 1;
  for (const char letter : text) {
    if (letter == '\n') ++line;
    if ((letter == ']' || letter == '}') && depth > 0) --depth;
    if ((letter == '[' || letter == '{') && ++depth > 100 * limits::yaml_nesting) {
      fail_nesting({file, line});
    }
  }
}

// A syntax error on this line, or just below it, may come from a character that cannot be seen.
void blame_unseen_characters(const std::string& text, const Location& error) {
  std::istringstream lines(text);
  std::string line;
  for (std::size_t number = 1; number <= error.line && std::getline(lines, line); ++number) {
    const std::string_view code = std::string_view(line).substr(0, line.find('#'));
    if (number + 1 < error.line || trimmed(code).empty()) continue;
    if (code[code.find_first_not_of(' ')] == '\t') {
      throw InputError({error.file, number}, "this line is indented with a tab; YAML needs spaces");
    }
    if (const std::string shown = abridged(code); shown.find("<U+") != std::string::npos) {
      throw InputError({error.file, number},
                       fmt::format("this line holds an invisible character: '{}'", shown));
    }
  }
}

}  // namespace

Node parse(const std::string& text, const std::string& file) {
  refuse_bracket_flood(text, file);
  TreeBuilder builder(file);
  try {
    std::istringstream stream(text);
    YAML::Parser parser(stream);
    // yaml-cpp reports empty documents for ever at a stray comma.
    for (int documents = 1; parser.HandleNextDocument(builder); ++documents) {
      if (documents > 8) throw InputError({file}, "this is not one YAML document");
    }
  } catch (const YAML::Exception& error) {
    blame_unseen_characters(text, builder.locate(error.mark));
    throw InputError(builder.locate(error.mark), "this is not valid YAML: " + error.msg);
  }
  if (!builder.root()) throw InputError({file, 1, 1}, "the file is empty");
  return *builder.root();
}

Node read_file(const std::filesystem::path& path) {
  return parse(read_text_file(path, limits::yaml_bytes), path.string());
}

}  // namespace scree::yaml
