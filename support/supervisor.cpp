#include "support/supervisor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <stdio_ext.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include <charconv>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "support/descriptor.hpp"

// The supervisor is a fork of a process with many threads, so it keeps to system calls.
namespace scree::supervisor {
namespace {

constexpr int control_number = 3;
constexpr int channel_number = 4;
constexpr int grace_milliseconds = 1000;  // for srun or mpirun to end what they started

// Leaves open only standard input, output and error, the control socket and the channel.
bool arrange_descriptors(const ProcessRequest& request, int control, int log) {
  const int nothing = open("/dev/null", O_RDONLY);
  const int output = request.standard_output.empty() ? log
                                                     : open(request.standard_output.c_str(),
                                                            O_WRONLY | O_CREAT | O_TRUNC, 0666);
  std::array kept{nothing, output, log, control, request.channel < 0 ? nothing : request.channel};
  for (int& number : kept) {
    number = fcntl(number, F_DUPFD, channel_number + 1);
    if (number < 0) return false;
  }
  int place = 0;
  for (const int number : kept) dup2(number, place++);
  closefrom(place);
  for (const int number : {control_number, channel_number}) fcntl(number, F_SETFD, FD_CLOEXEC);
  return true;
}

Started spawn_program(char* const* arguments) {
  sigset_t none;
  sigset_t all;
  sigemptyset(&none);
  sigfillset(&all);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  Started started;
  started.error = posix_spawnp(&started.pid, *arguments, nullptr, &attributes, arguments, environ);
  return started;
}

// noexcept, so that an exception cannot unwind into the copy of the caller.
Started fork_body(const ProcessRequest& request) noexcept {
  const pid_t pid = fork();
  if (pid < 0) return {.error = errno};
  setpgid(pid, pid);  // on both sides, since either may run first
  if (pid > 0) return {.pid = pid};
  close(control_number);
  for (int signal = 1; signal < NSIG; ++signal) std::signal(signal, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  __fpurge(stdout);
  setvbuf(stdout, nullptr, _IONBF, 0);
  // A call of exit() must not run the destructors of the process that this is a copy of.
  on_exit([](int status, void* /*unused*/) { _exit(status); }, nullptr);
  _exit(request.body(channel_number));
}

// Returns when the program has ended, or its time to do so is over. It stays unreaped, so that its
// pid cannot go to another process.
void await_end(pid_t program) {
  sigset_t child_signal;
  sigemptyset(&child_signal);
  sigaddset(&child_signal, SIGCHLD);
  std::array<pollfd, 2> events{
      {{signalfd(-1, &child_signal, SFD_NONBLOCK), POLLIN, 0}, {control_number, POLLIN, 0}}};
  auto deadline = std::chrono::steady_clock::time_point::max();
  while (std::chrono::steady_clock::now() < deadline) {
    siginfo_t ended{};
    waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT);
    if (ended.si_pid == program) return;
    if (ended.si_pid != 0) {
      waitpid(ended.si_pid, nullptr, 0);  // an adopted orphan
      continue;
    }
    poll(events.data(), events.size(), 100);
    signalfd_siginfo signal{};
    if (read(events[0].fd, &signal, sizeof signal) > 0 || events[1].revents == 0) continue;
    kill(-program, SIGTERM);
    events[1].fd = -1;
    deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(grace_milliseconds);
  }
}

// Descendants that left the process group become this process's children as their parents die.
void end_orphans() {
  for (bool found = true; found;) {
    found = false;
    const Descriptor list(open("/proc/thread-self/children", O_RDONLY));
    std::array<char, 4096> text{};
    const char* const end = text.data() + std::max(0L, read(list.get(), text.data(), text.size()));
    for (const char* next = text.data(); next < end;) {
      pid_t orphan = 0;
      next = std::from_chars(next, end, orphan).ptr + 1;
      if (next > end || orphan <= 0 || kill(orphan, SIGKILL) != 0) continue;
      found = waitpid(orphan, nullptr, 0) == orphan;
    }
  }
}

double seconds_of(timeval time) {
  return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
}

std::size_t peak_bytes(const rusage& usage) {
  return static_cast<std::size_t>(usage.ru_maxrss) * 1024;
}

void supervise(const ProcessRequest& request, char* const* arguments, int control, int log) {
  setpgid(0, 0);  // out of reach of a signal to scree's group, or to its name
  prctl(PR_SET_NAME, "supervisor");
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::signal(SIGCHLD, SIG_DFL);
  if ((!request.directory.empty() && chdir(request.directory.c_str()) != 0) ||
      !arrange_descriptors(request, control, log)) {
    const Started refused{.error = errno};
    send_bytes(control, &refused, sizeof refused);
    return;
  }
  const auto begin = std::chrono::steady_clock::now();
  const Started started = request.body ? fork_body(request) : spawn_program(arguments);
  close(channel_number);
  send_bytes(control_number, &started, sizeof started);
  if (started.error != 0) return;

  await_end(started.pid);
  const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - begin;
  kill(-started.pid, SIGKILL);
  kill(started.pid, SIGKILL);
  Ended ended;
  waitpid(started.pid, &ended.wait_status, 0);
  end_orphans();
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  ended.usage = {wall.count(), seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime),
                 peak_bytes(usage)};
  getrusage(RUSAGE_SELF, &usage);
  ended.inherited_bytes = peak_bytes(usage);
  send_bytes(control_number, &ended, sizeof ended);
}

}  // namespace

pid_t start(const ProcessRequest& request, int control, int log) {
  std::vector<std::string> words = request.arguments;
  if (words.empty()) words.emplace_back();
  std::vector<char*> arguments(words.size() + 1, nullptr);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();

  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const pid_t pid = fork();
  if (pid == 0) {
    supervise(request, arguments.data(), control, log);
    _exit(0);
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return pid;
}

}  // namespace scree::supervisor
