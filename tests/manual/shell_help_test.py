"""The man page and the completion scripts agree with the real command line."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PACKAGING = Path(__file__).resolve().parents[2] / "packaging"
SCREE = os.environ["SCREE"]


def output(*command, **settings):
    result = subprocess.run(command, capture_output=True, text=True, check=True, **settings)
    assert not result.stderr, result.stderr
    return result.stdout


def options_of(command):
    names = re.findall(r"(?m)^  (-\S+)", output(SCREE, command, "--help"))
    return {option for name in names for option in name.split(",")}


COMMANDS = re.findall(r"(?m)^  ([a-z]+) ", output(SCREE, "--help").split("Subcommands:")[1])


class ShellHelp(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        (self.folder / "stone age.yaml").touch()

    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _scree_complete; '
                  'for word in "${COMPREPLY[@]}"; do echo "$word"; done')
        return set(output("bash", "-c", script, PACKAGING / "completion.bash", SCREE, *words,
                          cwd=self.folder).splitlines())

    def test_bash_completes_commands_and_options(self):
        self.assertLessEqual({"verify", "run", "score", "compare"}, set(COMMANDS))
        self.assertEqual(self.complete(""), set(COMMANDS))
        self.assertEqual(self.complete("--simd", "scalar", "sc"), {"score"})
        for command in COMMANDS:
            self.assertEqual(self.complete(command, "-"), options_of(command))

    def test_bash_completes_values(self):
        for words, expected in {
            ("run", "pap"): {"paper"},
            ("run", "--no-timing", "-j", "2", "pap"): {"paper"},
            ("run", "--set", "cfl", "=", "0.3", "pap"): {"paper"},
            ("run", "--solver", "noc-sup"): {"noc-superbee"},
            ("run", "--out", "sto"): {"stone age.yaml"},
            ("run", "--cells", ""): set(),
            ("exact", "stok"): {"stoker"},
            ("exact", "ston"): {"stone age.yaml"},
            ("score", "stoker", "sto"): {"stone age.yaml"},
            ("score", "--format", ""): {"table", "csv", "json"},
            ("score", "--gate", "min_dep"): {"min_depth"},
            ("verify", "--effort", "t"): {"thorough"},
            ("verify", "--skip", "ritt"): {"ritter"},
            ("compare", "a", "b", "--speed", "sto"): {"stone age.yaml"},
            ("list", "f"): {"features"},
            ("list", "features", "mann"): {"manning"},
            ("list", "s"): {"solvers", "suites"},
            ("list", "cases", "ritt"): {"ritter"},
        }.items():
            with self.subTest(words):
                self.assertEqual(self.complete(*words), expected)

    @unittest.skipUnless(shutil.which("zsh"), "needs zsh")
    def test_zsh_offers_the_same(self):
        for source, installed in (("completion.bash", "bash-completion/completions/scree"),
                                  ("completion.zsh", "zsh/site-functions/_scree")):
            (self.folder / installed).parent.mkdir(parents=True)
            shutil.copy(PACKAGING / source, self.folder / installed)
        script = ('fpath=($0); autoload -Uz _scree; words=("$@"); CURRENT=$#; '
                  'compadd() { shift; print -l -- "$@" }; _files() { print FILES }; _scree')
        offered = output("zsh", "-fc", script, self.folder / "zsh/site-functions", SCREE, "run", "")
        self.assertLessEqual({"paper", "FILES"}, set(offered.split()))

    @unittest.skipUnless(shutil.which("man"), "needs man")
    def test_the_man_page_has_every_option_under_its_command(self):
        page = self.folder / "scree.1"
        output(os.environ["CMAKE"], f"-Dprogram={SCREE}", f"-Dpage={page}", "-P",
               PACKAGING / "man_page.cmake")
        text = output("man", "--warnings", "--local-file", page,
                      env={"PATH": os.environ["PATH"], "LC_ALL": "C", "MANWIDTH": "100"})
        parts = re.split(r"(?m)^   ([a-z]+)$", text)
        sections = dict(zip(parts[1::2], parts[2::2]))
        self.assertEqual(list(sections), COMMANDS)
        for command, section in sections.items():
            tags = ",".join(re.findall(r"(?m)^       (-\S+)", section)).split(",")
            self.assertLessEqual(options_of(command) - {"-h", "--help"}, set(tags))


if __name__ == "__main__":
    unittest.main()
