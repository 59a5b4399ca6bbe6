#!/usr/bin/env python3
"""Draws the catalogue cases that have no picture, and rewrites the list in docs/catalogue.md.

Usage: docs/pictures/draw_catalogue.py build/scree
Delete a picture to have it drawn again.
"""

import itertools
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

PICTURES = Path(__file__).resolve().parent
CATALOGUE = PICTURES.parents[1] / "cases" / "catalogue"
PAGE = PICTURES.parent / "catalogue.md"
MARKER = "<!-- pictures/draw_catalogue.py writes the rest of this page. -->\n"

# The first has no shape to show. The others are only sketches beyond the part that is judged.
NOT_DRAWN = {"slab"}
DRAWN_BY_SOLVER = {"No reference", "release", "spread"}

STYLE = """
set terminal png size 480,170 font "DejaVu Sans,8"
set output "{name}.png"
set datafile separator ","
set border 3 linecolor "#555555"
set tics nomirror scale 0.5
unset key
set multiplot layout 1,2
"""


@dataclass
class Case:
    name: str
    keys: dict[str, Any]
    notes: dict[str, str]  # what `scree list cases` says of it

    @property
    def reference(self) -> str:
        given = self.keys.get("reference", "No reference")
        return given["type"] if isinstance(given, dict) else given

    @property
    def is_planar(self) -> bool:
        return isinstance(self.keys["domain"], dict)


def output_of(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def read_cases(scree: str) -> list[Case]:
    cases = []
    for file in sorted(CATALOGUE.glob("*.yaml"), key=lambda file: file.stem):
        listing = output_of(scree, "list", "cases", file.stem)
        notes = dict(re.findall(r"(?m)^\s*(formula|valid|needs):\s+(.*)$", listing))
        cases.append(Case(file.stem, yaml.safe_load(file.read_text()), notes))
    return cases


def data_block(scree: str, case: Case, index: int, time: float) -> str:
    command = ["exact"]
    if case.reference in DRAWN_BY_SOLVER:
        command = ["solve", "--solver", "finite-volume"]
    cells = "80" if case.is_planar else "400"
    profile = output_of(scree, *command, case.name, "--cells", cells, "--time", str(time))
    rows = profile.split("\n", 1)[1]
    return f"$t{index} << END\n{rows}END\n"


def line_plots(count: int, lower: float, upper: float) -> str:
    colours = ["#999999"] + ["#56b4e9"] * (count - 2) + ["#0072b2"]
    script = "set offsets 0, 0, graph 0.05, graph 0.05\nset yrange [*<0:0<*]\n"
    script += f"set xrange [{lower}:{upper}]\nset xtics {lower}, {(upper - lower) / 2}\n"
    for title, column in (("h", "4"), ("u", "($4 > 0 ? $5 : NaN)")):
        curves = (
            f'$t{i} using 3:{column} with lines linecolor "{colour}"'
            for i, colour in enumerate(colours)
        )
        script += f'set title "{title}" offset 0,-1\nplot {", ".join(curves)}\n'
    return script


def maps(times: list[float], domain: dict[str, list[float]]) -> str:
    length, width = (domain[axis][1] - domain[axis][0] for axis in "xy")
    script = 'set palette maxcolors 12 defined (0 "white", 1 "#56b4e9", 3 "#003050")\n'
    script += f"set size ratio {max(width / length, 0.25)}\n"  # a strip is drawn wider than it is
    script += "set autoscale fix\nunset tics\nset cbtics\nset border 15\n"
    script += "set cbrange [0:*]\n"
    for i, time in enumerate(times):
        script += f'set title "h,  t = {time:g}" offset 0,-1\nplot $t{i} using 1:2:3 with image\n'
    return script


def draw(scree: str, case: Case) -> None:
    times = [0, *case.keys["times"]]
    if case.is_planar:
        times = [0, times[:3][-1]]
    script = "".join(data_block(scree, case, i, time) for i, time in enumerate(times))
    script += STYLE.format(name=case.name)
    domain = case.keys["domain"]
    script += maps(times, domain) if case.is_planar else line_plots(len(times), *domain)
    subprocess.run(["gnuplot", "-d"], input=script, cwd=PICTURES, check=True, text=True)


def escaped(text: str) -> str:
    return text.replace("|", "\\|").replace("<", "&lt;")


def description(case: Case) -> str:
    title, source, exposes = (escaped(case.keys[k].strip()) for k in ("title", "source", "exposes"))
    return (
        f"[`{case.name}`](../cases/catalogue/{case.name}.yaml): {title}.<br>"
        f"*Exposes:* {exposes}<br>*Needs:* {case.notes['needs']}.<br>*Source:* {source}."
    )


def section(reference: str, cases: list[Case]) -> str:
    text = f"\n## {reference}\n\n"
    if "reference" in cases[0].keys:
        text += f"**Solution.** {escaped(cases[0].notes['formula'])}\n\n"
        text += f"**Holds for.** {escaped(cases[0].notes['valid'])}\n\n"
    if reference in NOT_DRAWN:
        return text + "".join(f"- {description(case)}\n" for case in cases)
    if reference in DRAWN_BY_SOLVER:
        text += "These pictures are from the solver `finite-volume`.\n\n"
    text += "| case | picture |\n| --- | --- |\n"
    for case in cases:
        text += f"| {description(case)} | ![{case.name}](pictures/{case.name}.png) |\n"
    return text


def index(families: dict[str, list[Case]]) -> str:
    text = f"\n## The {sum(map(len, families.values()))} cases, by reference\n\n"
    text += "| reference | cases |\n| --- | --- |\n"
    for reference, cases in families.items():
        names = ", ".join(f"`{case.name}`" for case in cases)
        text += f"| [{reference}](#{reference.lower().replace(' ', '-')}) | {names} |\n"
    return text


def main(scree: str) -> None:
    cases = read_cases(scree)
    for case in cases:
        if case.reference not in NOT_DRAWN and not (PICTURES / f"{case.name}.png").exists():
            draw(scree, case)
    cases.sort(key=lambda case: ("reference" not in case.keys, case.reference))
    families = {
        name: list(own) for name, own in itertools.groupby(cases, lambda case: case.reference)
    }
    sections = "".join(section(name, own) for name, own in families.items())
    PAGE.write_text(PAGE.read_text().split(MARKER)[0] + MARKER + index(families) + sections)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
