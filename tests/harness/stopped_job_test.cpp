// Jobs that are killed, resumed or split.

#include <unistd.h>

#include <csignal>

#include "support/interrupt.hpp"
#include "support/interrupt_deadline.hpp"
#include "tests/harness/command_line.hpp"

namespace scree::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

// The solver "mine" hands back the reference and notes each call. Its call of the number in the
// file `fatal` sends scree the signal that is named there.
class StoppedJob : public CommandLine {
 protected:
  StoppedJob() {
    folder.write("solver.sh", "cd " + shell_quoted(folder.path().string()) + R"(
echo $1 >> calls
if [ -e fatal ] && read call signal < fatal && [ $(wc -l < calls) = $call ]; then
  rm fatal; kill -$signal $(cat pid); sleep 60
fi
scree exact slab.yaml --cells $1 --time $2 > "$3"
)");
    folder.write("slab.yaml",
                 "name: slab\ntrack: {slope: 20}\ndomain: [0, 36]\nreference: slab\ntimes: [1]\n"
                 "initial: {type: uniform, h: 0.5}");
    folder.write(
        "scree-solvers.yaml",
        R"(solvers: [{name: mine, command: [sh, ./solver.sh, "{cells}", "{time}", "{output}"]}])");
  }

  int status_when_stopped(const std::string& command, const std::string& fatal) {
    folder.write("fatal", fatal + "\n");
    return status_of(
        "rm -f calls; mkdir -p scratch; TMPDIR=$PWD/scratch sh -c 'echo $$ > pid; "
        "exec " +
        command + "'");
  }

  long calls_of(const std::string& command) {
    status_of(": > calls; TMPDIR=$PWD/scratch " + command);
    return std::ranges::count(read("calls"), '\n');
  }
};

TEST_F(StoppedJob, AKillLosesNoFinishedRunAndResumingClearsTheScratchFolders) {
  const std::string run =
      "scree run --case slab.yaml --solver mine --cells 4,8,16,32,64 --no-timing -j 1";
  EXPECT_EQ(status_when_stopped(run, "4 KILL"), 128 + SIGKILL);
  EXPECT_FALSE(is_empty(folder.path() / "scratch"));
  EXPECT_EQ(calls_of(run + " --resume"), 2);
  EXPECT_TRUE(is_empty(folder.path() / "scratch"));
  EXPECT_EQ(status_of("ls -A scree-report"), 0);
  EXPECT_THAT(out, Not(HasSubstr("journal")));
  EXPECT_EQ(calls_of(run + " --resume"), 0);
  EXPECT_EQ(calls_of("true; echo '#' >> solver.sh; " + run + " --resume"), 5);
}

TEST_F(StoppedJob, HeavyVerifyResumesAfterEitherSignal) {
  const std::string verify = "scree verify --case slab.yaml --solver mine --effort quick -j 1";
  std::filesystem::create_directory(folder.path() / "scratch");
  const long all = calls_of(verify + " --out whole");
  ASSERT_GE(all, 3) << err;
  for (const auto& [signal, status] : {std::pair{"KILL", 128 + SIGKILL}, {"TERM", 130}}) {
    const std::string command = verify + " --out " + signal;
    EXPECT_EQ(status_when_stopped(command, std::string("3 ") + signal), status) << err;
    if (status == 130) {
      EXPECT_THAT(read("TERM/junit.xml"), HasSubstr("<failure"));
    }
    EXPECT_EQ(calls_of(command + " --resume"), all - 2) << signal;
    EXPECT_EQ(read(std::string(signal) + "/verdicts.csv"), read("whole/verdicts.csv"));
  }
}

TEST_F(StoppedJob, HeavyShardsOfAVerificationMergeIntoTheWhole) {
  const std::string verify =
      "scree verify --solver noc-mc --effort quick --case slab.yaml --case lake-island --case "
      "stoker ";
  ASSERT_EQ(status_of(verify + "--out whole && for i in 1 2 3; do " + verify +
                      "--shard $i/3 --out $i; done && scree report 3 1 2 --out merged"),
            0)
      << out << err;
  for (const std::string file : {"/verdicts.csv", "/errors.csv", "/junit.xml"})
    EXPECT_EQ(read("merged" + file), read("whole" + file));
  EXPECT_EQ(status_of("scree report 1 2 --out short"), 1);
  EXPECT_THAT(read("short/verdicts.csv"), HasSubstr("stoker,undecided"));
  EXPECT_EQ(status_of(verify + "--shard 1/3 --seed 2 --out other; scree report other 2 3"), 2);
  EXPECT_THAT(err, HasSubstr("only with its own shards"));
}

TEST_F(StoppedJob, AShardOfAnotherSplitIsNamedAndTheSlurmExampleLeavesItOut) {
  const auto split = [](const std::string& count, const std::string& cells) {
    return "for i in $(seq " + count + "); do scree run --case slab.yaml --no-timing --cells " +
           cells + " --resume --shard $i/" + count + " --out r/shard-$i; done; ";
  };
  EXPECT_EQ(status_of(split("3", "4,8,16") + split("2", "4,8") + "scree report r/shard-*"), 2);
  EXPECT_THAT(err, AllOf(HasSubstr("r/shard-3: this is shard 3/3"), HasSubstr("another split")));
  EXPECT_EQ(status_of("sh " + shell_quoted(SCREE_SLURM_DIR "/merge.sbatch") + " r 2"), 0) << err;
}

TEST(InterruptDeadline, EndsAProcessThatPaysNoHeed) {
  const auto stuck = [](int /*channel*/) {
    catch_interrupts();
    const InterruptDeadline deadline("given up", 130);
    raise(SIGTERM);
    while (true) pause();
    return 0;
  };
  const ProcessOutcome outcome = run_process({.timeout_seconds = 60, .body = stuck});
  EXPECT_EQ(outcome.exit_status, 130);
  EXPECT_THAT(outcome.log, HasSubstr("given up"));
}

}  // namespace
}  // namespace scree::testing
