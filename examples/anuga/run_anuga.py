"""Runs ANUGA on one of scree's cases, and leaves its own result.sww to be scored.

Usage: run_anuga.py CASE.json SAMPLE DX TIMES ALGORITHM cross|unstructured
"""

import io
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import anuga
import numpy as np

Json = dict[str, Any]


def make_domain(extent: Json, dx: float, triangles: str) -> anuga.Domain:
    """Its boundary's tags are scree's names for the sides."""
    (left, right), (bottom, top) = extent["x"], extent["y"]
    width, height = right - left, top - bottom
    if triangles == "cross":
        return anuga.rectangular_cross_domain(round(width / dx), max(1, round(height / dx)),
                                              len1=width, len2=height, origin=(left, bottom))
    return anuga.create_domain_from_regions(
        [[left, bottom], [right, bottom], [right, top], [left, top]],
        boundary_tags={"bottom": [0], "right": [1], "top": [2], "left": [3]},
        maximum_triangle_area=dx * dx / 2)


def ask(sample: str, question: str, places: np.ndarray) -> np.ndarray:
    """The initial state and the bed, with a named column for each quantity."""
    rows = io.StringIO()
    np.savetxt(rows, places, fmt="%.17g")
    answer = subprocess.run([sample, question], input=rows.getvalue(), text=True, check=True,
                            stdout=subprocess.PIPE).stdout.splitlines()
    return np.loadtxt(answer[1:], delimiter=",", dtype=[(name, float) for name in answer[0].split(",")])


class Inflow(anuga.Transmissive_boundary):
    """Keeps the initial state, which may vary along the side."""

    def __init__(self, domain: anuga.Domain, sample: str) -> None:
        super().__init__(domain)
        middles = domain.get_edge_midpoint_coordinates(absolute=True)
        edges = ask(sample, "points", middles[3 * domain.boundary_cells + domain.boundary_edges])
        self.kept = {"stage": edges["bed"] + edges["h"], "xmomentum": edges["hu"], "ymomentum": edges["hv"]}

    def evaluate_segment(self, domain: anuga.Domain, segment_edges: list[int]) -> None:
        for name, values in self.kept.items():
            domain.quantities[name].boundary_values[segment_edges] = values[segment_edges]


def make_boundary(domain: anuga.Domain, kind: str, sample: str) -> Any:
    if kind == "outflow":
        return anuga.Transmissive_boundary(domain)
    if kind == "inflow":
        return Inflow(domain, sample)
    # A kind of side that is not under `solves` comes only where the flow does not touch it.
    return anuga.Reflective_boundary(domain)


def main(case_file: str, sample: str, dx: str, times: str, algorithm: str, triangles: str) -> None:
    case = json.loads(Path(case_file).read_text(encoding="utf-8"))
    domain = make_domain(case["domain"], float(dx), triangles)
    domain.set_name("result")
    domain.set_flow_algorithm(algorithm)
    domain.g = case["model"]["gravity"]  # ANUGA's own is 9.8

    start = ask(sample, "cells", domain.get_vertex_coordinates(absolute=True).reshape(-1, 6))
    for name, values in [("elevation", start["bed"]), ("stage", start["bed"] + start["h"]),
                         ("xmomentum", start["hu"]), ("ymomentum", start["hv"])]:
        domain.set_quantity(name, np.ascontiguousarray(values), location="centroids")
    domain.set_quantity("friction", case["material"].get("manning", 0))
    if rain := case.get("sources", {}).get("rain"):
        anuga.Rate_operator(domain, rate=rain)
    domain.set_boundary({tag: make_boundary(domain, side["type"], sample)
                         for tag, side in case["sides"].items()})

    for time in map(float, times.split(",")):
        for _ in domain.evolve(yieldstep=time - domain.get_time(), finaltime=time):
            pass  # each yield stores the state


if __name__ == "__main__":
    main(*sys.argv[1:])
