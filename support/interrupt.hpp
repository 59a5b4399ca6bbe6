#pragma once

#include <stdexcept>

namespace scree {

class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("interrupted") {}
};

// From now on SIGINT, SIGTERM and SIGHUP only set a flag, which long loops poll.
void catch_interrupts();

// The signal that came, or 0.
int interrupt_signal();

// Lowers the flag, so that finished work can still be written.
void clear_interrupt();

inline void throw_if_interrupted() {
  if (interrupt_signal() != 0) throw Interrupted();
}

}  // namespace scree
