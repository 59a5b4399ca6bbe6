"""Input beyond a limit is refused with its cause, within caps on memory and processor time."""

import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

CASE = "name: a\ndomain: [0, 1]\ninitial: {type: uniform, h: 1}\n"
RASTER = "ncols {0}\nnrows {0}\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3\n"
PATCH = "1 grid_number\n1 AMR_level\n{} mx\n0 xlow\n1 dx\n\n1 2\n"
ALIASES = "x-0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n" + "".join(
    f"x-{i + 1}: &a{i + 1} [{', '.join([f'*a{i}'] * 9)}]\n" for i in range(12))


def cap():
    resource.setrlimit(resource.RLIMIT_DATA, (400 << 20, 400 << 20))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


class Limits(unittest.TestCase):
    def setUp(self):
        self.file = Path(self.enterContext(tempfile.TemporaryDirectory()), "input.yaml")

    def refuses(self, command, cause, text=None):
        if text is not None:
            self.file.write_text(text)
        with self.subTest(command=command, text=(text or "")[:60]):
            result = subprocess.run([os.environ["SCREE"], *command.split()], cwd=self.file.parent,
                                    preexec_fn=cap, capture_output=True, text=True, timeout=300)
            self.assertEqual(result.returncode, 2, result.stderr[-300:])
            self.assertRegex(result.stderr[:1000], cause)

    def test_yaml(self):
        for command in ["exact input.yaml --cells 4", "run input.yaml"]:
            self.refuses(command, "limit", ALIASES)
            self.refuses(command, "limit|deep", "a: " + "[" * 100_000)
            self.refuses(command, "its own anchor", "a: &a [*a]")
            self.refuses(command, "limit", "# " + "a" * (5 << 20))

    def test_sizes_of_a_study(self):
        self.refuses("exact stoker --cells 50000001", "limit")
        self.refuses("exact thacker-radial --cells 100000", "limit")
        self.refuses("exact thacker-radial --cells 4294967296x4294967296", "limit")
        self.refuses("exact input.yaml --cells 4", "limit", CASE + "times: {from: 0, to: 1, step: 1e-12}")
        studies = "".join(f"  - {{name: s{i}, case: stoker, solvers: [finite-volume], cells: *n}}\n"
                          for i in range(101))
        self.refuses("run input.yaml", "limit", f"x-n: &n {list(range(10, 1010))}\nstudies:\n{studies}")

    def test_a_run_that_cannot_fit_in_memory_does_not_start(self):
        for command in ["run --case", "bench --case", "solve", "tabulate"]:
            self.refuses(f"{command} stoker --solver noc-mc --cells 9000000", r"needs about \d+ MB")

    def test_data_files(self):
        score = "score stoker input.yaml"
        self.refuses(score, "limit", RASTER.format(10**6))
        self.refuses(score, "cut off", RASTER.format(7000))
        self.refuses(score, "cut off", PATCH.format(49_000_000))
        self.refuses(score, "longer than", "1 " * 10**7)
        self.refuses(score, "no rows", "\n".join(["word"] * 10**6))
        self.refuses("score stoker /dev/zero", "not (a )?text")
        os.truncate(self.file, 2 << 30)
        self.refuses(score, "limit")

    def test_saved_results(self):
        self.refuses("report input.yaml --out out", "input.yaml", "[" * 10**6)
        self.refuses("report input.yaml --out out", "input.yaml",
                     '{"format": 1, "runs": ' + "[" * 10**6 + "]" * 10**6 + "}")


if __name__ == "__main__":
    unittest.main()
