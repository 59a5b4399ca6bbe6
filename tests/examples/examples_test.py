"""The examples agree with each other. The manual's test runs each of them against its gates."""

import csv
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Examples(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(suffix=" été")))
        shutil.copytree(ROOT / "examples", self.folder, dirs_exist_ok=True)

    def call(self, *command, **variables):
        path = f"{Path(os.environ['SCREE']).parent}{os.pathsep}{os.environ['PATH']}"
        return subprocess.run(command, cwd=self.folder, text=True, timeout=300,
                              env=os.environ | {"PATH": path} | variables,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def succeed(self, *command, **variables):
        result = self.call(*command, **variables)
        self.assertEqual(result.returncode, 0, result.stdout)
        return result.stdout

    def errors(self, folder):
        with open(self.folder / folder / "errors.csv") as file:
            return {(row["case"], row["cells"], row["time"]): row["E"] for row in csv.DictReader(file)}

    @unittest.skipUnless(shutil.which("gfortran"), "needs gfortran")
    def test_one_scheme_gives_one_answer_whichever_way_it_comes_in(self):
        self.succeed("make", "-C", "fortran", "FFLAGS=-O0 -fcheck=bounds",
                     SCREE_INCLUDE=str(ROOT / "solvers/include"))
        depths = []
        for suite, solver in [("python/suite.yaml", "python"), ("fortran/command.yaml", "fortran"),
                              ("fortran/plugin.yaml", "fortran")]:
            table = self.succeed("scree", "solve", "travelling-shock", "--solver-file", suite,
                                 "--solver", solver, "--cells", "40", "--time", "3")
            depths.append([float(row["h"]) for row in csv.DictReader(table.splitlines())])
        self.assertEqual(len(depths[0]), 40)
        for cell in zip(*depths, strict=True):
            self.assertLess(max(cell) - min(cell), 1e-10)

    def test_the_c_plugin_is_verified_with_its_claims(self):
        self.succeed("make", "-C", "c", SCREE_INCLUDE=str(ROOT / "solvers/include"))
        shown = self.succeed("scree", "verify", "--solver-file", "c/suite.yaml", "--effort", "quick",
                             "--case", "simple-wave-periodic")
        self.assertRegex(shown, r"second-order +yes +yes")
        self.assertRegex(shown, r"conservative +yes +yes")

    def test_the_adapters_declarations_are_read(self):
        for folder, solver in [("anuga", "anuga"), ("avaframe", "com1dfa")]:
            result = self.call("scree", "solve", "mu-i-slab", "--solver-file", f"{folder}/solver.yaml",
                               "--solver", solver, "--cells", "8")
            self.assertRegex(result.stdout, "the case needs .*mu-i")

    def test_the_job_array_gives_the_numbers_of_one_run_and_misses_no_shard(self):
        def shard(index):
            self.succeed("slurm/shard.sbatch", "python/suite.yaml", "2", "results",
                         SLURM_ARRAY_TASK_ID=index)

        shard("1")
        self.assertEqual(self.call("slurm/merge.sbatch", "results", "2").returncode, 1)
        shard("2")
        self.succeed("slurm/merge.sbatch", "results", "2")
        self.succeed("scree", "run", "python/suite.yaml", "--no-timing", "--out", "whole")
        self.assertEqual(len(self.errors("whole")), 3)
        self.assertEqual(self.errors("results/report"), self.errors("whole"))


if __name__ == "__main__":
    unittest.main()
