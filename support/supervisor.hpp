#pragma once

#include <sys/types.h>

#include "support/process.hpp"

// A small process between scree and each program that it runs. It ends the program and all its
// descendants once scree's end of the control socket closes, which happens however scree stops.
namespace scree::supervisor {

// What it sends on the control socket: first Started, then Ended.
struct Started {
  pid_t pid = 0;
  int error = 0;  // errno, if the program could not be started
};

struct Ended {
  int wait_status = 0;
  ResourceUsage usage{};
  std::size_t inherited_bytes = 0;  // scree's own memory, which the kernel counts in the peak
};

// Returns its pid, or -1 with errno set.
pid_t start(const ProcessRequest& request, int control, int log);

}  // namespace scree::supervisor
