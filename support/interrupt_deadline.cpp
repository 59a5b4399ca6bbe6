#include "support/interrupt_deadline.hpp"

#include <sys/wait.h>

#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "support/interrupt.hpp"

namespace scree {
namespace {

// False if the stop came first.
bool sleep_unless_stopped(const std::stop_token& stop, std::chrono::milliseconds duration) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, duration, [] { return false; });
  return !stop.stop_requested();
}

bool has_children() {
  siginfo_t child{};
  return waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) == 0;
}

}  // namespace

InterruptDeadline::InterruptDeadline(std::string line, int status)
    : watcher_([text = std::move(line), status](const std::stop_token& stop) {
        constexpr std::chrono::milliseconds pause{100};
        constexpr std::chrono::milliseconds patience{600};
        while (interrupt_signal() == 0) {
          if (!sleep_unless_stopped(stop, pause)) return;
        }
        if (!sleep_unless_stopped(stop, patience)) return;
        // A launcher gets a whole second to end its tasks.
        if (has_children() && !sleep_unless_stopped(stop, patience)) return;
        std::fprintf(stderr, "%s\n", text.c_str());
        std::_Exit(status);
      }) {}

}  // namespace scree
