#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "cases/problem.hpp"

namespace scree::outside {

// The program behind {sample}, which a command calls for the case at places of its own choice.
// The problem may exist only in this process, so the program is a script that leaves its question
// in a folder and waits for the answer. That also works from another node of a cluster.
class Sampler {
 public:
  Sampler(const Problem& problem, std::filesystem::path folder);
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  ~Sampler();

  std::filesystem::path program() const { return folder_ / "sample"; }

  // Answers the questions that are waiting. Returns what was wrong with one, if anything.
  std::optional<std::string> answer() const;

 private:
  const Problem& problem_;
  std::filesystem::path folder_;
};

}  // namespace scree::outside
