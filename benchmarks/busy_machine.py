#!/usr/bin/env python3
"""Shows how `scree bench` holds up beside four busy processes on two cores.

Start it on a quiet machine. It exits with 1 if a figure misses its target.
"""

import argparse
import contextlib
import json
import os
import statistics
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

SUITE = Path(__file__).with_suffix(".yaml")


@dataclass
class Outcome:
    ratio: float  # of finite-volume's time to the target error, over nft-weno3's
    twin_told_apart: bool
    heavier_found_slower: bool
    noticed: bool


def bench(scree: Path, folder: Path) -> Outcome:
    # With no gnuplot on the PATH, no time goes into plots.
    subprocess.run([scree.resolve(), "bench", SUITE, "--out", folder], check=True,
                   capture_output=True, env=os.environ | {"PATH": os.devnull})
    results = json.loads((folder / "results.json").read_text())
    ranks = {rank["solver"]: rank for study in results["studies"] for rank in study["ranking"]}
    return Outcome(
        ratio=ranks["finite-volume"]["seconds"] / ranks["nft-weno3"]["seconds"],
        twin_told_apart=ranks["twin"]["place"] != ranks["plain"]["place"],
        heavier_found_slower=ranks["heavier"]["place"] > ranks["plain"]["place"],
        noticed=any("disturbed" in warning for warning in results["warnings"]))


@contextlib.contextmanager
def busy_processes(count: int) -> Iterator[None]:
    """Half of them compute, and half sweep through more memory than the caches hold."""
    loops = ["while True: pass", "a = bytearray(64 << 20)\nwhile True: a[:] = a[::-1]"]
    processes = [subprocess.Popen([sys.executable, "-c", loops[k % 2]]) for k in range(count)]
    try:
        yield
    finally:
        for process in processes:
            process.kill()
            process.wait()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scree", nargs="?", type=Path, default="build/scree", help="the program")
    parser.add_argument("--runs", type=int, default=20, help="beside the busy processes")
    parser.add_argument("--out", type=Path, default="build/busy-machine", help="for the reports")
    arguments = parser.parse_args()
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])

    quiet = [bench(arguments.scree, arguments.out / f"quiet-{k}") for k in range(3)]
    reference = statistics.median(outcome.ratio for outcome in quiet)
    print(f"quiet ratio: {reference:.3f}; called disturbed in",
          f"{sum(outcome.noticed for outcome in quiet)} of {len(quiet)}", flush=True)
    with busy_processes(4):
        busy = [bench(arguments.scree, arguments.out / f"busy-{k}") for k in range(arguments.runs)]
    print("busy ratios:", *(f"{ratio:.3f}" for ratio in sorted(outcome.ratio for outcome in busy)))

    figures = [
        ("the ratio is within 15% of the quiet one", 0.9,
         [abs(outcome.ratio / reference - 1) <= 0.15 for outcome in busy]),
        ("a solver is not told apart from itself", 0.95,
         [not outcome.twin_told_apart for outcome in busy]),
        ("1.3 times the work is found slower", 0.9,
         [outcome.heavier_found_slower for outcome in busy]),
        ("the machine is called disturbed", 0.9, [outcome.noticed for outcome in busy])]
    for claim, target, held in figures:
        print(f"{claim}: {sum(held)} of {len(held)} (target {target:.0%})")
    return 0 if all(sum(held) >= target * len(held) for _, target, held in figures) else 1


if __name__ == "__main__":
    sys.exit(main())
