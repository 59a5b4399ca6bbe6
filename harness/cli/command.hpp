#pragma once

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <span>

#include "harness/cli/actions.hpp"
#include "support/error.hpp"

namespace scree::cli {

using Text = const std::string&;

// One command and its options. Every value arrives as text, and is read by scree's own rules.
class Command {
 public:
  Command(CLI::App& program, Request& target, Text name, Text help)
      : request(target), app_(program.add_subcommand(name, help)) {}

  Request& request;

  CLI::Option* option(Text name, Text form, Text help,
                      const std::function<void(Text)>& take) const {
    const auto take_each = [name, take](const CLI::results_t& values) {
      try {
        std::ranges::for_each(values, take);
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", name, error.what()));
      }
      return true;
    };
    return app_->add_option(name, CLI::callback_t(take_each), help)->type_name(form);
  }

  CLI::Option* repeated(Text name, Text form, Text help,
                        const std::function<void(Text)>& take) const {
    return option(name, form, help, take)->take_all();
  }

  // `take` gets the index of the word among `words`.
  void choice(Text name, const std::vector<std::string>& words, Text help,
              const std::function<void(std::size_t)>& take) const {
    option(name, fmt::to_string(fmt::join(words, "|")), help, [words, take](Text word) {
      const auto found = std::ranges::find(words, word);
      if (found == words.end()) throw InputError(unknown_name("choice", word, words));
      take(static_cast<std::size_t>(found - words.begin()));
    });
  }

  CLI::Option* flag(Text name, Text help, const std::function<void()>& take) const {
    return app_->add_flag_callback(name, take, help);
  }

  CLI::Option* operands(Text name, Text help, int least, int most = -1) const {
    return repeated(name, "", help, [&all = request.operands](Text text) { all.push_back(text); })
        ->expected(std::max(least, 1), most)
        ->allow_extra_args(most != 1)
        ->required(least > 0);
  }

  void example(Text text) const { app_->footer("Example: " + text); }

 private:
  CLI::App* app_;
};

struct CommandEntry {
  const char* name;
  const char* help;
  void (*define)(const Command&);
  Status (*act)(const Request&);
};

std::span<const CommandEntry> command_table();

}  // namespace scree::cli
