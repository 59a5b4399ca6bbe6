#include "solvers/options.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/error.hpp"
#include "support/text.hpp"

namespace scree {

std::string Option::allowed_text() const {
  if (const auto* range = std::get_if<Range>(&allowed)) {
    return fmt::format("{} to {}", range->least, range->most);
  }
  return fmt::format("{}", fmt::join(std::get<Choices>(allowed), "|"));
}

Options::Options(std::vector<Option> options) : options_(std::move(options)) {
  for (const Option& option : options_) values_[option.name] = option.default_value;
}

void Options::set(const std::string& name, const std::string& value) {
  const auto option = std::ranges::find(options_, name, &Option::name);
  if (option == options_.end()) {
    std::vector<std::string> names(options_.size());
    std::ranges::transform(options_, names.begin(), &Option::name);
    throw InputError(unknown_name("option", name, names));
  }
  if (const auto* range = std::get_if<Option::Range>(&option->allowed)) {
    const std::optional<double> given = parse_number(value);
    if (!given || *given < range->least || *given > range->most) {
      throw InputError(fmt::format("option '{}' takes a number from {}, not '{}'", name,
                                   option->allowed_text(), abridged(value)));
    }
  } else if (const auto& choices = std::get<Option::Choices>(option->allowed);
             std::ranges::find(choices, value) == choices.end()) {
    throw InputError(unknown_name(name, value, choices));
  }
  values_[name] = value;
}

double Options::number(const std::string& name) const {
  return parse_number(values_.at(name)).value();
}

}  // namespace scree
