#include "support/process.hpp"

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "support/interrupt.hpp"
#include "tests/support/scratch_folder.hpp"

namespace scree {
namespace {

ProcessRequest shell(const std::string& script) { return {.arguments = {"sh", "-c", script}}; }

bool is_running(pid_t pid) { return kill(pid, 0) == 0; }

// The pid that a script writes to this file, once it has.
pid_t pid_in(const std::filesystem::path& file) {
  pid_t pid = 0;
  for (int tries = 0; tries < 3000 && !(std::ifstream(file) >> pid); ++tries) usleep(10'000);
  return pid;
}

std::ptrdiff_t open_descriptors() {
  return std::distance(std::filesystem::directory_iterator("/proc/self/fd"), {});
}

TEST(Process, KeepsArgumentsWholeAndLogsBothStreams) {
  const auto outcome = run_process(
      {.arguments = {"sh", "-c", "echo \"$1\"; pwd >&2", "sh", "a b; $c"}, .directory = "/"});
  EXPECT_TRUE(outcome.started);
  EXPECT_EQ(outcome.failure, std::nullopt);
  EXPECT_EQ(outcome.log, "a b; $c\n/\n");
}

TEST(Process, NamesEachWayToFail) {
  EXPECT_EQ(run_process(shell("exit 3")).failure, "exited with status 3");
  EXPECT_EQ(run_process(shell("kill -SEGV $$")).failure,
            "crashed with signal 11 (Segmentation fault)");
  EXPECT_EQ(run_process({.arguments = {"yes"}}).failure, "printed without end (over 256 MB)");
  const auto missing = run_process({.arguments = {"no-such-program"}});
  EXPECT_FALSE(missing.started);
  EXPECT_EQ(missing.failure, "could not be started: No such file or directory");
}

TEST(Process, KeepsTheEndOfALongLogAsText) {
  const std::string log = run_process(shell(R"(seq 100000; printf '\033é\377')")).log;
  EXPECT_LT(log.size(), 5000);
  EXPECT_TRUE(log.ends_with("99999\n100000\n?é?")) << log;
}

TEST(Process, TimeOutEndsEvenAProgramThatIgnoresIt) {
  ProcessRequest request = shell("trap '' TERM; sleep 100 & echo $!; wait");
  request.timeout_seconds = 0.3;
  const auto outcome = run_process(request);
  EXPECT_EQ(outcome.failure, "timed out after 0.3 s");
  EXPECT_FALSE(is_running(std::stoi(outcome.log)));
}

TEST(Process, EndsADescendantThatLeftTheGroup) {
  const auto outcome = run_process(shell("setsid sleep 100 & echo $!; sleep 0.05"));
  EXPECT_EQ(outcome.failure, std::nullopt);
  EXPECT_FALSE(is_running(std::stoi(outcome.log)));
}

TEST(Process, CtrlCLeavesNoChild) {
  const testing::ScratchFolder folder;
  ProcessRequest request = shell("echo $$ > pid; exec sleep 100");
  request.directory = folder.path();
  catch_interrupts();
  pid_t child = 0;
  std::thread keyboard([&] {
    child = pid_in(folder.path() / "pid");
    raise(SIGINT);
  });
  EXPECT_THROW(run_process(request), Interrupted);
  keyboard.join();
  clear_interrupt();
  EXPECT_FALSE(is_running(child));
}

TEST(Process, KillingTheCallerLeavesNoChild) {
  const testing::ScratchFolder folder;
  ProcessRequest request = shell("echo $$ > pid; exec sleep 100");
  request.directory = folder.path();
  const pid_t caller = fork();
  ASSERT_GE(caller, 0);
  if (caller == 0) _exit(run_process(request).started ? 0 : 1);
  const pid_t child = pid_in(folder.path() / "pid");
  kill(caller, SIGKILL);
  waitpid(caller, nullptr, 0);
  for (int tries = 0; tries < 3000 && is_running(child); ++tries) usleep(10'000);
  EXPECT_FALSE(is_running(child));
}

TEST(Process, ManyThreadsGetTheirOwnLogsAndLeakNothing) {
  const auto before = open_descriptors();
  std::vector<std::jthread> threads;
  for (const std::string name : {"a", "b", "c", "d"}) {
    threads.emplace_back([name] {
      for (int repeat = 0; repeat < 5; ++repeat) {
        EXPECT_EQ(run_process(shell("echo " + name + "; ls /proc/$$/fd")).log,
                  name + "\n0\n1\n2\n");
      }
    });
  }
  threads.clear();
  EXPECT_EQ(open_descriptors(), before);
}

TEST(Process, PeakMemoryIsTheProgramsOwn) {
  const std::vector<char> ballast(64 << 20, 1);
  EXPECT_LT(run_process({.arguments = {"sleep", "0.2"}}).usage.peak_memory_bytes, ballast.size());
}

TEST(Process, ABodyThatCrashesIsAFailure) {
  const auto outcome = run_process({.body = [](int /*channel*/) {
    std::puts("last words");
    return raise(SIGFPE);
  }});
  EXPECT_EQ(outcome.failure, "crashed with signal 8 (Floating point exception)");
  EXPECT_EQ(outcome.log, "last words\n");
}

}  // namespace
}  // namespace scree
