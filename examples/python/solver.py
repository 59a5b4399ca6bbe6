"""An avalanche on a plane, with one earth pressure coefficient and open or fed ends.

Second-order finite volumes: limited slopes, Rusanov's flux and Heun's method.
Usage: solver.py CASE.json INITIAL.csv TIME CFL OUTPUT
"""

import csv
import json
import math
import sys
from dataclasses import dataclass
from pathlib import Path

Cell = tuple[float, float]  # h, hu

DRY = 1e-10


@dataclass(frozen=True)
class Physics:
    """h_t + (hu)_x = 0,  (hu)_t + (hu^2 + beta h^2 / 2)_x = h (downslope - friction sgn(u))"""

    beta: float
    downslope: float
    friction: float
    inflows: list[Cell | None]  # beyond the left and the right end


def read_physics(path: Path) -> Physics:
    case = json.loads(path.read_text(encoding="utf-8"))
    model, material = case["model"], case["material"]
    slope = math.radians(case["track"]["slope"])
    delta = math.radians(material["basal_friction"])
    normal = model["gravity"] * math.cos(slope)
    return Physics(
        beta=normal * model["epsilon"] * case["earth_pressure"]["neutral"],
        downslope=model["gravity"] * math.sin(slope),
        friction=normal * math.tan(delta),
        inflows=[(side["h"], side["hu"]) if side["type"] == "inflow" else None
                 for side in (case["sides"]["left"], case["sides"]["right"])],
    )


def velocity(cell: Cell) -> float:
    h, hu = cell
    return hu / h if h > DRY else 0.0


def face_values(values: list[float]) -> list[tuple[float, float]]:
    """The values on the left and right of each face, from van Leer's slopes."""
    padded = values[:1] * 2 + values + values[-1:] * 2
    ends = []
    for before, here, after in zip(padded, padded[1:], padded[2:]):
        product = (here - before) * (after - here)
        half_rise = product / (after - before) if product > 0 else 0.0
        ends.append((here - half_rise, here + half_rise))
    return [(left[1], right[0]) for left, right in zip(ends, ends[1:])]


def flux(beta: float, depths: tuple[float, float], speeds: tuple[float, float]) -> Cell:
    (hl, hr), (ul, ur) = depths, speeds
    fastest = max(abs(ul), abs(ur)) + math.sqrt(beta * max(hl, hr, 0.0))
    mass = hl * (ul + fastest) + hr * (ur - fastest)
    momentum = hl * ul * (ul + fastest) + hr * ur * (ur - fastest) + beta * (hl**2 + hr**2) / 2
    return mass / 2, momentum / 2


def euler_step(cells: list[Cell], physics: Physics, dx: float, dt: float) -> list[Cell]:
    depths, speeds = face_values([h for h, _ in cells]), face_values([velocity(c) for c in cells])
    if fed := physics.inflows[0]:
        depths[0], speeds[0] = (fed[0], depths[0][1]), (velocity(fed), speeds[0][1])
    if fed := physics.inflows[1]:
        depths[-1], speeds[-1] = (depths[-1][0], fed[0]), (speeds[-1][0], velocity(fed))
    fluxes = [flux(physics.beta, *face) for face in zip(depths, speeds)]
    result = []
    for (h, hu), left, right in zip(cells, fluxes, fluxes[1:]):
        hu += dt * (h * physics.downslope - (right[1] - left[1]) / dx)
        hu -= math.copysign(min(abs(hu), dt * h * physics.friction), hu)  # never reverses it
        result.append((h - dt * (right[0] - left[0]) / dx, hu))
    return result


def solve(cells: list[Cell], physics: Physics, dx: float, end: float, cfl: float) -> list[Cell]:
    left = end
    while left > 0:
        fastest = max(abs(velocity(c)) + math.sqrt(physics.beta * max(c[0], DRY)) for c in cells)
        dt = min(cfl * dx / fastest, left)
        twice = euler_step(euler_step(cells, physics, dx, dt), physics, dx, dt)
        cells = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in zip(cells, twice)]
        left -= dt
    return cells


def main(case: str, initial: str, time: str, cfl: str, output: str) -> None:
    with open(initial, encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    dx = float(rows[0]["x_right"]) - float(rows[0]["x_left"])
    start = [(float(row["h"]), float(row["hu"])) for row in rows]
    cells = solve(start, read_physics(Path(case)), dx, float(time), float(cfl))
    with open(output, "w", encoding="utf-8") as file:
        print(f"# t = {time}\nx,h,hu", file=file)
        for row, (h, hu) in zip(rows, cells):
            print(row["x"], h, hu, sep=",", file=file)


if __name__ == "__main__":
    main(*sys.argv[1:])
