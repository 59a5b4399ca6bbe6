#include "harness/suites/suite_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "harness/judging/gates.hpp"
#include "harness/suites/blaming.hpp"
#include "harness/suites/case_choice.hpp"
#include "harness/suites/study_reader.hpp"
#include "harness/suites/unused_name.hpp"
#include "references/case_loader.hpp"
#include "support/data_directory.hpp"
#include "support/limits.hpp"

namespace scree {
namespace {

namespace fs = std::filesystem;

fs::path identity_of(const fs::path& file) {
  std::error_code unreadable;
  fs::path resolved = fs::weakly_canonical(file, unreadable);
  return unreadable ? file : resolved;
}

void replace_solvers(Study& study, const std::vector<std::string>& solvers) {
  study.solvers = solvers;
  for (Figure& figure : study.figures) figure.solvers = solvers;
  std::erase_if(study.expected_failures, [&](const auto& expected) {
    return std::ranges::count(solvers, expected.first) == 0;
  });
}

void replace_grids(Study& study, const std::vector<CellCount>& cells) {
  study.cells = cells;
  for (Figure& figure : study.figures) {
    std::erase_if(figure.cells,
                  [&](CellCount count) { return std::ranges::count(cells, count) == 0; });
    if (figure.cells.empty()) figure.cells = {cells.back()};
  }
}

class SuiteBuilder {
 public:
  explicit SuiteBuilder(const Selection& selection) : selection_(selection), solvers_(selection) {}

  void read(const yaml::Node& root, const fs::path& file) {
    root.with_keys({"name", "title", "include", "target_error", "solvers", "studies", "also_run",
                    "published"});
    reading_.push_back(identity_of(file));
    read_.insert(reading_.back());
    if (const auto includes = root.find("include")) {
      for (const yaml::Node& item : includes->one_or_more()) include(item, file.parent_path());
    }
    reading_.pop_back();

    suite_.name = root.text_or("name", file.stem().string());
    suite_.title = root.text_or("title", "");
    if (const auto target = root.find("target_error")) suite_.target_error = target->positive();
    std::vector<std::string> declared;
    if (const auto solvers = root.find("solvers")) declared = solvers_.declare(*solvers, file);
    declared_.insert(declared.begin(), declared.end());
    if (declared.empty()) declared = chosen_solvers();
    if (root.find("studies") || !root.find("include")) {
      const yaml::Node studies = root.at("studies");
      if (studies.items().empty()) studies.fail("a suite needs at least one study");
      count_stated_runs(studies, declared.size());
      for (const yaml::Node& study : studies.items())
        add_study(study, file.parent_path(), declared);
    }
    if (const auto additions = root.find("also_run")) {
      for (const yaml::Node& item : additions->one_or_more())
        add_solvers(item, suite_.studies, solvers_);
    }
    if (const auto tables = root.find("published")) {
      for (const yaml::Node& table : tables->one_or_more()) {
        suite_.published.push_back(read_published_table(table, suite_.studies));
      }
    }
  }

  void add_own_study(const std::string& name_or_path) {
    const PlannedStudy study = pose(find_yaml("case", name_or_path, catalogue_directory()));
    if (std::ranges::count(suite_.studies, study.posed, &PlannedStudy::posed) > 0) return;
    Study& plan = suite_.studies.emplace_back(study).plan;
    plan.name = unused_name(plan.case_name, study_names_);
    plan.solvers = {default_solver};
    plan.times = study.posed->setup().times;
    plan.cells =
        fit_grids(study.posed->setup().domain.y ? std::vector<CellCount>{{32}, {64}, {128}}
                                                : std::vector<CellCount>{{90}, {180}, {360}},
                  *study.posed);
    suite_.name = "ad-hoc";
  }

  void keep_selected_cases() {
    const auto studies_named_by = [&](const std::vector<std::string>& words) {
      std::set<std::string> named;
      for (const std::string& word : words) {
        bool is_matched = false;
        for (const auto& [plan, posed, timed] : suite_.studies) {
          if (!names_case(word, plan.case_name, posed->setup().file) &&
              !names_case(word, plan.name))
            continue;
          named.insert(plan.name);
          is_matched = true;
        }
        if (is_matched) continue;
        throw InputError(
            unknown_name("case of this suite", word, {case_names_.begin(), case_names_.end()}));
      }
      return named;
    };
    const std::set<std::string> kept = studies_named_by(selection_.cases);
    const std::set<std::string> skipped = studies_named_by(selection_.skipped);
    if (chosen_solvers().empty()) warn_of_unused_solvers();
    std::erase_if(suite_.studies, [&](const PlannedStudy& study) {
      return skipped.contains(study.plan.name) || !(kept.empty() || kept.contains(study.plan.name));
    });
    if (suite_.studies.empty()) throw InputError("--skip leaves no case");
  }

  Suite finish() {
    std::vector<std::string> solvers;
    runs_ = 0;
    for (PlannedStudy& study : suite_.studies) {
      apply_selection(study.plan, *study.posed);
      count_runs(study.plan.solvers.size() * study.plan.cells.size());
      for (const std::string& solver : study.plan.solvers) {
        if (std::ranges::count(solvers, solver) == 0) solvers.push_back(solver);
      }
    }
    suite_.solvers = solvers_.make(solvers);
    for (PublishedTable& table : suite_.published) {
      std::erase_if(table.columns, [&](const PublishedColumn& column) {
        return !has_runs_for(column, table.times, suite_.studies);
      });
    }
    std::erase_if(suite_.published,
                  [](const PublishedTable& table) { return table.columns.empty(); });
    return std::move(suite_);
  }

 private:
  void warn_of_unused_solvers() {
    for (const std::string& name : declared_) {
      const auto uses_it = [&](const PlannedStudy& study) {
        return std::ranges::count(study.plan.solvers, name) > 0;
      };
      if (std::ranges::any_of(suite_.studies, uses_it)) continue;
      suite_.warnings.push_back(
          fmt::format("the solver '{0}' is declared, but no study uses it, so nothing here judges "
                      "it; give --solver {0}, or name it in a study",
                      name));
    }
  }

  void include(const yaml::Node& item, const fs::path& folder) {
    const std::string& name = item.text();
    const fs::path file =
        blaming(item, [&] { return find_yaml("suite", name, suite_directory(), folder); });
    if (std::ranges::count(reading_, identity_of(file)) > 0)
      item.fail("this suite includes itself");
    if (reading_.size() >= limits::yaml_nesting) {
      item.fail(fmt::format("suites include each other more than {} deep", limits::yaml_nesting));
    }
    if (!read_.contains(identity_of(file))) read(yaml::read_file(file), file);
  }

  // A study with no more than its case. Two files with one name get two names.
  PlannedStudy pose(const fs::path& file) {
    PlannedStudy& study = cases_[identity_of(file)];
    if (!study.posed) {
      study.posed = std::make_shared<PosedCase>(
          load_case(file.has_parent_path() ? file.string() : ("." / file).string()));
      study.plan.case_name = unused_name(study.posed->setup().name, case_names_);
    }
    return study;
  }

  void add_study(const yaml::Node& node, const fs::path& folder,
                 const std::vector<std::string>& declared) {
    node.with_keys({"name", "case", "solvers", "cells", "times", "gates", "expected_failure",
                    "figures", "timing"});
    const yaml::Node case_node = node.at("case");
    const std::string& wanted = case_node.text();
    PlannedStudy study = pose(blaming(
        case_node, [&] { return find_yaml("case", wanted, catalogue_directory(), folder); }));
    const std::string case_name = study.plan.case_name;
    study.plan = read_study(node, *study.posed, solvers_, declared);
    study.plan.case_name = case_name;
    if (study_names_.contains(study.plan.name)) node.at("name").fail("another study has this name");
    study.plan.name =
        unused_name(study.plan.name.empty() ? case_name : study.plan.name, study_names_);
    if (const auto timing = node.find("timing")) study.timed = timing->flag();
    if (const auto gates = node.find("gates"); gates && gates->find(errors_fall_gate)) {
      states_fall_.insert(study.plan.name);
    }
    suite_.studies.push_back(std::move(study));
  }

  std::vector<std::string> chosen_solvers() const {
    std::vector<std::string> names;
    const auto add = [&](const std::string& name) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    };
    std::ranges::for_each(selection_.solvers, add);
    for (const Candidate& candidate : selection_.own_solvers) add(candidate.record.name);
    return names;
  }

  void apply_selection(Study& study, const PosedCase& posed) const {
    if (const std::vector<std::string> solvers = chosen_solvers(); !solvers.empty())
      replace_solvers(study, solvers);
    if (!selection_.cells.empty()) replace_grids(study, fit_grids(selection_.cells, posed));
    if (!selection_.times.empty()) {
      const std::set<double> times(selection_.times.begin(), selection_.times.end());
      study.times.assign(times.begin(), times.end());
    }
    posed.check_times(study.times);
    if (study.cells.size() > 1 && !states_fall_.contains(study.name))
      study.gates.push_back({errors_fall_gate});
  }

  // Before any study is read, so that too large a suite is refused at once.
  void count_stated_runs(const yaml::Node& studies, std::size_t declared_solvers) {
    for (const yaml::Node& study : studies.items()) {
      const auto length = [&](const char* key, std::size_t otherwise) {
        const std::optional<yaml::Node> node = study.find(key);
        return node && node->is_list() ? node->items().size() : (node ? 1 : otherwise);
      };
      const std::size_t runs = length("solvers", declared_solvers) * length("cells", 1);
      blaming(study, [&] { count_runs(runs); });
    }
  }

  void count_runs(std::size_t more) {
    runs_ += more;
    if (runs_ > limits::runs)
      throw InputError(fmt::format("that is more than {} runs, the limit", limits::runs));
  }

  const Selection& selection_;
  SolverCatalogue solvers_;
  Suite suite_;
  std::vector<fs::path> reading_;
  std::set<fs::path> read_;
  std::map<fs::path, PlannedStudy> cases_;
  std::set<std::string> declared_;  // by the suite's own files
  std::set<std::string> case_names_;
  std::set<std::string> study_names_;
  std::set<std::string> states_fall_;  // the studies that turn errors_fall on or off themselves
  std::size_t runs_ = 0;
};

Suite build_suite(const yaml::Node& root, const fs::path& file, const Selection& selection) {
  SuiteBuilder builder(selection);
  builder.read(root, file);
  builder.keep_selected_cases();
  return builder.finish();
}

}  // namespace

Suite load_suite(const std::string& name_or_path, const Selection& selection) {
  const fs::path file = find_yaml("suite", name_or_path, suite_directory());
  return build_suite(yaml::read_file(file), file, selection);
}

Suite parse_suite(const std::string& text, const fs::path& file, const Selection& selection) {
  return build_suite(yaml::parse(text, file.string()), file, selection);
}

Suite suite_of(const Selection& selection) {
  SuiteBuilder builder(selection);
  for (const std::string& name : chosen_cases(selection, {"travelling-shock", "parabolic-cap"})) {
    builder.add_own_study(name);
  }
  return builder.finish();
}

}  // namespace scree
