#include "support/interrupt.hpp"

#include <atomic>
#include <csignal>

namespace scree {
namespace {

std::atomic<int> received_signal = 0;

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int signal) { received_signal = signal; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  struct sigaction hang_up {};
  sigaction(SIGHUP, nullptr, &hang_up);
  if (hang_up.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);  // respect nohup
}

int interrupt_signal() { return received_signal; }

void clear_interrupt() { received_signal = 0; }

}  // namespace scree
