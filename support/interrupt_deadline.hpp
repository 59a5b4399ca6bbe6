#pragma once

#include <string>
#include <thread>

namespace scree {

// For work whose results are on disk as they come. If an interrupt goes unheeded while this lives,
// say inside one long call of a library, the process prints that line and exits with that status.
class InterruptDeadline {
 public:
  InterruptDeadline(std::string line, int status);

 private:
  std::jthread watcher_;
};

}  // namespace scree
