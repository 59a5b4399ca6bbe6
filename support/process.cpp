#include "support/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/wait.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstring>

#include "support/descriptor.hpp"
#include "support/interrupt.hpp"
#include "support/supervisor.hpp"
#include "support/utf8.hpp"

namespace scree {
namespace {

constexpr std::size_t kept_log_bytes = 4096;
constexpr std::size_t endless_log_bytes = std::size_t{256} << 20;

// Terminal codes and broken UTF-8 become '?', so that a log can stand in any report.
std::string printable_log(std::string_view bytes) {
  return utf8::encode(utf8::printable(bytes, U'?'));
}

// The end of what a process prints.
class LogPipe {
 public:
  LogPipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
    }
    reading_ = Descriptor(ends[0]);
    writing_ = Descriptor(ends[1]);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
  }

  int reading_end() const { return reading_.get(); }
  int writing_end() const { return writing_.get(); }
  bool is_endless() const { return total_ > endless_log_bytes; }

  // Takes as much as the pipe can hold.
  void drain() {
    std::array<char, 65536> block;
    const ssize_t got = read(reading_.get(), block.data(), block.size());
    if (got <= 0) return;
    total_ += static_cast<std::size_t>(got);
    tail_.append(block.data(), static_cast<std::size_t>(got));
    if (tail_.size() > kept_log_bytes) tail_.erase(0, tail_.size() - kept_log_bytes);
  }

  std::string text() const {
    if (total_ == tail_.size()) return printable_log(tail_);
    const std::size_t line_end = tail_.find('\n');
    return "...\n" + printable_log(tail_.substr(line_end < tail_.size() / 2 ? line_end + 1 : 0));
  }

 private:
  Descriptor reading_;
  Descriptor writing_;
  std::string tail_;
  std::size_t total_ = 0;
};

// A program that fails may have said why in place of its results.
std::string end_of_file(const std::filesystem::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  std::array<char, kept_log_bytes / 4> bytes;
  const off_t start = std::max<off_t>(0, lseek(file.get(), 0, SEEK_END) - std::ssize(bytes));
  const ssize_t got = pread(file.get(), bytes.data(), bytes.size(), start);
  return got > 0 ? printable_log({bytes.data(), static_cast<std::size_t>(got)}) : "";
}

// A supervisor, which is told to stop and is waited for on every way out.
class Supervision {
 public:
  Supervision(const ProcessRequest& request, const LogPipe& log)
      : pid_(supervisor::start(request, control_.theirs.get(), log.writing_end())) {
    started_.error = pid_ < 0 ? errno : ECHILD;
    control_.theirs = Descriptor();
    if (pid_ > 0) receive_bytes(socket(), &started_, sizeof started_);
  }
  Supervision(const Supervision&) = delete;
  Supervision& operator=(const Supervision&) = delete;
  ~Supervision() {
    stop();
    while (pid_ > 0 && waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  int socket() const { return control_.ours.get(); }
  const supervisor::Started& started() const { return started_; }
  void stop() const { shutdown(socket(), SHUT_WR); }

  supervisor::Ended ending() const {
    supervisor::Ended ended;
    if (receive_bytes(socket(), &ended, sizeof ended)) return ended;
    kill(-started_.pid, SIGKILL);  // the supervisor itself was killed
    return {.wait_status = SIGKILL};
  }

 private:
  SocketPair control_;
  pid_t pid_;
  supervisor::Started started_;
};

std::size_t peak_memory_so_far(pid_t pid) {
  const Descriptor file(open(fmt::format("/proc/{}/status", pid).c_str(), O_RDONLY | O_CLOEXEC));
  std::array<char, 4096> text{};
  if (read(file.get(), text.data(), text.size() - 1) <= 0) return 0;
  const char* const entry = std::strstr(text.data(), "VmHWM:");
  return entry == nullptr ? 0 : 1024 * std::strtoul(entry + std::strlen("VmHWM:"), nullptr, 10);
}

// The kernel starts a child's peak at its parent's size. Above that it is the program's own;
// otherwise the last reading taken while the program ran stands in.
std::size_t own_peak_memory(const supervisor::Ended& ended, bool is_copy, std::size_t sampled) {
  const std::size_t peak = ended.usage.peak_memory_bytes;
  if (is_copy) return peak - std::min(peak, ended.inherited_bytes);
  constexpr std::size_t slack = std::size_t{1} << 20;
  return peak > ended.inherited_bytes + slack || sampled == 0 ? peak : sampled;
}

std::optional<std::string> failure_of(int wait_status) {
  if (WIFSIGNALED(wait_status)) {
    const char* const meaning = sigdescr_np(WTERMSIG(wait_status));
    return fmt::format("crashed with signal {} ({})", WTERMSIG(wait_status),
                       meaning == nullptr ? "unknown" : meaning);
  }
  if (WEXITSTATUS(wait_status) == 0) return std::nullopt;
  return fmt::format("exited with status {}", WEXITSTATUS(wait_status));
}

void look_for_reason_to_stop(const ProcessRequest& request, double seconds,
                             ProcessOutcome& outcome) {
  if (interrupt_signal() != 0) {
    outcome.failure = "was interrupted";
  } else if (request.timeout_seconds && seconds > *request.timeout_seconds) {
    outcome.failure = fmt::format("timed out after {:g} s", *request.timeout_seconds);
    outcome.failure_kind = FailureKind::timed_out;
  } else if (request.watch) {
    outcome.failure = request.watch();
  }
}

}  // namespace

ProcessOutcome run_process(const ProcessRequest& request) {
  throw_if_interrupted();
  LogPipe log;
  const Supervision supervision(request, log);
  if (const int error = supervision.started().error; error != 0) {
    return {.failure = "could not be started: " + std::generic_category().message(error),
            .failure_kind = FailureKind::not_started};
  }

  ProcessOutcome outcome{.started = true};
  const auto begin = std::chrono::steady_clock::now();
  std::array<pollfd, 2> events{{{supervision.socket(), POLLIN, 0}, {log.reading_end(), POLLIN, 0}}};
  std::size_t sampled_memory = 0;
  for (double next_look = 0, pause = 1e-3; events[0].revents == 0;) {
    const double seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - begin).count();
    if (!outcome.failure && seconds >= next_look) {
      sampled_memory = std::max(sampled_memory, peak_memory_so_far(supervision.started().pid));
      look_for_reason_to_stop(request, seconds, outcome);
      pause = std::clamp(seconds / 4, 1e-3, 0.05);
      next_look = seconds + pause;
    }
    if (!outcome.failure && log.is_endless()) {
      outcome.failure = fmt::format("printed without end (over {} MB)", endless_log_bytes >> 20);
    }
    if (outcome.failure) supervision.stop();
    poll(events.data(), events.size(), static_cast<int>(1000 * pause) + 1);
    log.drain();
  }
  const supervisor::Ended ended = supervision.ending();
  throw_if_interrupted();
  log.drain();
  outcome.log = log.text();
  outcome.usage = ended.usage;
  outcome.usage.peak_memory_bytes = own_peak_memory(ended, bool(request.body), sampled_memory);
  if (!outcome.failure && WIFEXITED(ended.wait_status))
    outcome.exit_status = WEXITSTATUS(ended.wait_status);
  if (!outcome.failure) outcome.failure = failure_of(ended.wait_status);
  if (outcome.failure) outcome.log.insert(0, end_of_file(request.standard_output));
  return outcome;
}

}  // namespace scree
