#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace scree::outside {

// Text with placeholders such as {cells} or {model.gravity}. {{cells}} is the text "{cells}". Any
// other brace is text, so that most of a C or Python file needs no escapes. A name
// may have a fallback, as in {material.voellmy|1e30}.
class TextTemplate {
 public:
  struct Placeholder {
    std::string name;
    std::size_t line = 1;
    std::optional<std::string> fallback{};
  };

  explicit TextTemplate(std::string_view text = {});

  const std::vector<Placeholder>& placeholders() const { return placeholders_; }

  // The values are not searched for placeholders in their turn.
  std::string fill(const std::function<std::string(const Placeholder&)>& value_of) const;

 private:
  std::vector<Placeholder> placeholders_;
  std::vector<std::string> texts_{""};  // before, between and after them
};

}  // namespace scree::outside
