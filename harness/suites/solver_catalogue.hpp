#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "harness/suites/selection.hpp"
#include "support/yaml.hpp"

namespace scree {

// Finds solvers by name: the caller's own, the declared ones and the built-in ones.
// Every function throws InputError.
class SolverCatalogue {
 public:
  explicit SolverCatalogue(const Selection& selection);

  // Checks and adds the entries of a `solvers:` list of that file, and returns their names.
  std::vector<std::string> declare(const yaml::Node& list, const std::filesystem::path& file);

  // Refuses an unknown name, at that place.
  void require(const std::string& name, const Location& where = {});

  // The solvers of those names, with the selection's settings, each of which must find a taker.
  std::vector<Candidate> make(const std::vector<std::string>& names);

  // Adds the solvers of scree-solvers.yaml, if it is there and no other such file was read.
  void read_default_solver_file();

  std::vector<std::string> declared_names() const;

  // Of a declared solver. One whose files are missing is only refused when it is made.
  std::string summary_of(const std::string& name) const;

 private:
  struct Declaration {
    yaml::Node node;
    std::filesystem::path file;
  };

  void read_solver_file(const std::filesystem::path& file);
  std::vector<std::string> known_names() const;
  Candidate make_one(const std::string& name,
                     const std::map<std::string, std::string>& settings) const;

  std::vector<Candidate> own_;
  std::map<std::string, std::string> settings_;
  std::map<std::string, Declaration> declarations_;
  bool has_read_solver_file_ = false;
};

}  // namespace scree
