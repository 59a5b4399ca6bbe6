#include "harness/cli/command_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <sstream>
#include <system_error>

#include "harness/cli/command.hpp"
#include "harness/cli/console.hpp"
#include "harness/study/provenance.hpp"
#include "solvers/simd.hpp"
#include "support/error.hpp"
#include "support/interrupt.hpp"

namespace scree::cli {
namespace {

std::map<std::string, std::string> given_options(const CLI::App& command) {
  std::map<std::string, std::string> given{{"command", command.get_name()}};
  for (const CLI::Option* option : command.get_options()) {
    if (option->count() > 0)
      given[option->get_single_name()] = fmt::to_string(fmt::join(option->results(), ", "));
  }
  return given;
}

Status parse_and_act(int argc, const char* const* argv) {
  CLI::App program("Verifies and benchmarks avalanche and shallow-water solvers.", "scree");
  program.footer(
      "Exit status: 0 all gates hold; 1 a gate or a solver failed; 2 wrong input;\n"
      "3 a fault in scree itself; 130 interrupted.\n"
      "'scree COMMAND --help' describes a command.");
  program.set_version_flag("--version", "scree " + version());
  program.require_subcommand(0, 1);
  program.get_formatter()->column_width(34);
  Request request;
  std::vector<std::string> names;
  for (const CommandEntry& entry : command_table()) {
    const Command command(program, request, entry.name, entry.help);
    entry.define(command);
    names.emplace_back(entry.name);
  }
  // Before the command or after it.
  std::vector<CLI::App*> apps = program.get_subcommands({});
  apps.push_back(&program);
  for (CLI::App* app : apps) {
    app->add_option_function<std::string>("--simd", select_simd,
                                          "The instruction set of the kernels [auto]")
        ->type_name(fmt::to_string(fmt::join(simd_choices(), "|")));
  }
  if (argc > 1 && argv[1][0] != '-' && std::ranges::count(names, argv[1]) == 0) {
    throw InputError(unknown_name("command", argv[1], names));
  }
  try {
    program.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    std::ostringstream complaint;
    const bool is_help = program.exit(error, std::cout, complaint) == 0;
    tell_lines(complaint.str());
    return is_help ? Status::passed : Status::wrong_input;
  }
  for (const CommandEntry& entry : command_table()) {
    if (!program.got_subcommand(entry.name)) continue;
    request.settings = given_options(*program.get_subcommand(entry.name));
    return entry.act(request);
  }
  std::fputs(program.help().c_str(), stderr);
  return Status::wrong_input;
}

}  // namespace

int report_exception() noexcept {
  try {
    throw;
  } catch (const Interrupted&) {
    return static_cast<int>(Status::interrupted);
  } catch (const InputError& error) {
    tell_lines(fmt::format("scree: {}", error.what()));
  } catch (const std::system_error& error) {  // the system refused a file or a process
    tell_lines(fmt::format("scree: {}", error.what()));
  } catch (const std::bad_alloc&) {
    std::fputs("scree: out of memory\n", stderr);
  } catch (const std::exception& error) {
    tell_lines(fmt::format(
        "scree: internal error: {}\nThis is a fault in scree {}, and says nothing about your input "
        "or your solver. Please report it, with the command that you ran.",
        error.what(), version()));
    return static_cast<int>(Status::internal_error);
  }
  return static_cast<int>(Status::wrong_input);
}

int run_command_line(int argc, const char* const* argv) noexcept {
  try {
    return static_cast<int>(parse_and_act(argc, argv));
  } catch (const std::exception&) {
    return report_exception();
  }
}

}  // namespace scree::cli
