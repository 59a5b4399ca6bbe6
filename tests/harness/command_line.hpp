#pragma once

#include <gmock/gmock.h>

#include <filesystem>
#include <string>

#include "support/process.hpp"
#include "support/text.hpp"
#include "support/text_file.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree::testing {

class CommandLine : public ::testing::Test {
 protected:
  // The exit status of a shell script in which `scree` is the program under test.
  int status_of(const std::string& script) {
    const std::string bin = std::filesystem::path(SCREE_PROGRAM).parent_path();
    run_process({.arguments = {"/bin/sh", "-c",
                               "PATH=" + shell_quoted(bin) + ":$PATH; (" + script +
                                   ") >.out 2>.err; echo $? >.status"},
                 .directory = folder.path()});
    out = read(".out");
    err = read(".err");
    return std::stoi(read(".status"));
  }

  std::string read(const std::string& name) const { return read_text_file(folder.path() / name); }

  void write_suite(const std::string& gates) const {
    folder.write("s.yaml",
                 "studies: [{case: travelling-shock, solvers: noc-mc, cells: [20, 80], timing: "
                 "false, gates: {" +
                     gates + "}}]");
  }

  ScratchFolder folder;
  std::string out;
  std::string err;
};

}  // namespace scree::testing
