#include "solvers/outside/text_template.hpp"
#include "tests/fuzz/fuzz.hpp"

void scree::fuzz::examine(const std::string& bytes) {
  const auto itself = [](const outside::TextTemplate::Placeholder& place) {
    return "{" + place.name + (place.fallback ? "|" + *place.fallback : "") + "}";
  };
  const std::string filled = outside::TextTemplate(bytes).fill(itself);
  require(filled == bytes || bytes.find("{{") != std::string::npos);
}
