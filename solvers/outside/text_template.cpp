#include "solvers/outside/text_template.hpp"

namespace scree::outside {
namespace {

// What is between the braces of a "{name}" or "{name|fallback}" at the start of the text, or
// nothing.
std::string_view braced_name(std::string_view text) {
  if (text.size() < 3 || text[0] != '{' || text[1] < 'a' || text[1] > 'z') return {};
  std::size_t end = text.find_first_not_of(
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-", 1);
  if (end < text.size() && text[end] == '|') {
    end = text.find_first_of("{}| \t\n", end + 1);
  }
  return end < text.size() && text[end] == '}' ? text.substr(1, end - 1) : std::string_view{};
}

}  // namespace

TextTemplate::TextTemplate(std::string_view text) {
  for (std::size_t line = 1; !text.empty();) {
    const std::string_view escaped = text[0] == '{' ? braced_name(text.substr(1)) : "";
    if (!escaped.empty() && text.substr(escaped.size() + 3).starts_with('}')) {
      texts_.back() += text.substr(1, escaped.size() + 2);
      text.remove_prefix(escaped.size() + 4);
    } else if (const std::string_view name = braced_name(text); !name.empty()) {
      const std::size_t bar = name.find('|');
      placeholders_.push_back({std::string(name.substr(0, bar)), line});
      if (bar < name.size()) placeholders_.back().fallback = name.substr(bar + 1);
      texts_.emplace_back();
      text.remove_prefix(name.size() + 2);
    } else {
      if (text[0] == '\n') ++line;
      texts_.back() += text[0];
      text.remove_prefix(1);
    }
  }
}

std::string TextTemplate::fill(
    const std::function<std::string(const Placeholder&)>& value_of) const {
  std::string text = texts_.front();
  for (std::size_t i = 0; i < placeholders_.size(); ++i) {
    text.append(value_of(placeholders_[i])).append(texts_[i + 1]);
  }
  return text;
}

}  // namespace scree::outside
