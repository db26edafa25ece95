"""Checks a guard's certificate in exact arithmetic, sharing no code with rocbf.

Usage: exact_check.py BARRIER.json CERTIFICATE.json

It builds the car's model from the barrier file, as docs/guarantee.md defines it, and takes nothing
but the ellipsoids from the certificate. It exits 0 if they prove the file's claims and the guard's
polygon lies in the learned set, and else 1.
"""

import json
import math
import sys
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise, product
from pathlib import Path
from typing import Any

from flint import fmpq, fmpq_mat

from polygon_check import polygon_fault

TICK_S = fmpq(1, 20)
SUBSTEPS = 10
CELL_MPS = fmpq(3, 20)
SPARE_CELLS = 3
BRAKING_CELLS = 3
BRAKING_LAG_MPS = fmpq(235, 1000)
SLOWEST_END_MPS = fmpq(1, 10)
DELAYS = range(3)
CHANNELS = ["cross_track", "heading", "sideways", "yaw_rate", "steering"]
STEERING = 4
ROWS = 5
GRID = 2**60


def exact(number: float) -> fmpq:
    return fmpq(*Fraction(number).as_integer_ratio())


def exactly(tree: Any) -> Any:
    if isinstance(tree, dict):
        return {key: exactly(value) for key, value in tree.items()}
    return [exactly(value) for value in tree] if isinstance(tree, list) else exact(tree)


def on_grid(number: fmpq) -> fmpq:
    """The model's coefficients are defined to 60 binary places, which keeps the fractions short."""
    return fmpq((number * GRID).floor(), GRID)


def identity(size: int) -> fmpq_mat:
    return fmpq_mat([[int(row == column) for column in range(size)] for row in range(size)])


def column(values: list[Any]) -> fmpq_mat:
    return fmpq_mat(len(values), 1, values)


def positive_definite(matrix: fmpq_mat) -> bool:
    """A symmetric matrix has real eigenvalues, so Descartes' rule of signs counts them exactly."""
    coefficients = matrix.numer_denom()[0].charpoly().coeffs()[::-1]
    return all((-1) ** power * value > 0 for power, value in enumerate(coefficients))


def tick(car: dict[str, fmpq], mass: fmpq, v: fmpq) -> list[list[fmpq]]:
    """Takes (c, theta, w, r, wheels, command) to the next of the first five."""
    length, coupling, step = car["wheelbase_m"], car["coupling"], TICK_S / SUBSTEPS
    front = fmpq_mat([[0, 0, -1 / v, -length / v, 1, 0]]) / (mass * car["front_slip_s2_per_m"])
    rear = fmpq_mat([[0, 0, -1 / v, 0, 0, 0]]) / (mass * car["rear_slip_s2_per_m"])
    lag = max(car["steering_lag_s"], step / 2)
    slope = fmpq_mat(
        [
            [0, v, 1, 0, 0, 0],
            [0, 0, 0, 1, 0, 0],
            (rear - (front - rear) * coupling - fmpq_mat([[0, 0, 0, v, 0, 0]])).entries(),
            ((front - rear) * (1 + 2 * coupling) / length).entries(),
            [0, 0, 0, 0, -1 / lag, 1 / lag],
            [0] * 6,
        ]
    )
    trapezoid = (identity(6) - slope * step / 2).solve(identity(6) + slope * step / 2)
    return [[on_grid(entry) for entry in row] for row in (trapezoid**SUBSTEPS).tolist()[:ROWS]]


def blend(slow: Any, fast: Any, share: fmpq) -> Any:
    if isinstance(slow, dict):
        return {key: blend(slow[key], fast[key], share) for key in slow if key != "bends_m"}
    return on_grid(slow + share * (fast - slow))


@dataclass(frozen=True)
class Cell:
    speed_mps: fmpq
    law: dict[str, Any]
    ticks: list[list[fmpq_mat]]
    """By the end of the cell: for the lightest car, the mean, and the heaviest."""
    growth: fmpq
    braked: dict[int, fmpq]
    """By how many cells lower a tick may end, the factor on a level's square."""


def tick_at_end(car: dict[str, fmpq], mass: fmpq, end: fmpq, fast_end: fmpq) -> fmpq_mat:
    """Near rest, and below, it lies on the line from the cell's fast end through rest."""
    if end >= SLOWEST_END_MPS:
        return fmpq_mat(tick(car, mass, end))
    rows = tick(car, mass, fast_end)
    for row, other in product(range(STEERING), range(ROWS + 1)):
        at_rest = int(row == other and row < 2)
        rows[row][other] = on_grid(at_rest + (rows[row][other] - at_rest) * end / fast_end)
    return fmpq_mat(rows)


def cells_of(guard: dict[str, Any]) -> list[Cell]:
    laws, tolerances, safe_set = guard["laws"], guard["tolerances"], guard.get("safe_set")
    first, last = laws[0]["speed_mps"], laws[-1]["speed_mps"]
    steps = int(((last - first) / CELL_MPS + fmpq(1, 2)).floor())
    below, lag, rest_growth, braked = SPARE_CELLS, CELL_MPS, 0, dict.fromkeys((-1, 0, 1), fmpq(1))
    if safe_set:
        below, lag = int((first / CELL_MPS + fmpq(1, 2)).floor()), BRAKING_LAG_MPS
        rest_growth = safe_set["rest_growth"]
        for down in range(2, BRAKING_CELLS + 1):
            braked[down] = 1 + safe_set["braking_growth"] * (down - 1)
    cells = []
    for step in range(-below, steps + SPARE_CELLS + 1):
        v = first + step * CELL_MPS
        held = min(max(v, first), last)
        slow, fast = next(p for p in pairwise(laws) if p[1]["speed_mps"] >= held)
        share = (held - slow["speed_mps"]) / (fast["speed_mps"] - slow["speed_mps"])
        error = tolerances["speed"] * (v + CELL_MPS)
        ends = v - lag - error, v + CELL_MPS + error
        ticks = []
        for end in ends:
            light, heavy = (
                tick_at_end(guard["car"], 1 + sign * tolerances["mass"], end, ends[1])
                for sign in (-1, 1)
            )
            ticks.append([light, (light + heavy) / 2, heavy])
        growth = rest_growth * max(fmpq(0), 1 - v / first)
        cells.append(Cell(v, blend(slow, fast, share), ticks, growth, braked))
    return cells


def loop(cell: Cell, step: fmpq_mat, gain: fmpq, delay: int) -> tuple[fmpq_mat, fmpq_mat]:
    """One tick under the law's feedback, and what a unit more of command adds to it."""
    size = ROWS + delay
    # Open: the commands in flight are states, newest first, and a last column takes the new one.
    opened = [[*row[:ROWS], *[0] * (delay + 1)] for row in step.tolist()]
    opened += [[0] * (size + 1) for _ in range(delay)]
    queue = [size, *range(ROWS, size)]
    for newer, older in pairwise(queue):
        opened[older][newer] = 1
    for row in range(ROWS):
        opened[row][queue[-1]] = step[row, ROWS]
    command = column([row[size] for row in opened]) * gain
    law = cell.law
    feedback = [law["cross_track_per_m"], law["heading_per_rad"], 0, law["yaw_rate_s"]]
    free = fmpq_mat([row[:size] for row in opened])
    return free - command * fmpq_mat([feedback + [0] * (size - 4)]), command


def levers_m(body: dict[str, fmpq]) -> list[fmpq]:
    def diagonal(length: fmpq) -> fmpq:
        squared = (length**2 + body["half_width_m"] ** 2) * GRID**2
        return fmpq(math.isqrt(int(squared.ceil())) + 1, GRID)

    return [fmpq(118, 100) * diagonal(body["nose_m"]), -fmpq(105, 100) * diagonal(body["tail_m"])]


def shape_of(triangle: list[float], size: int) -> fmpq_mat:
    def entry(row: int, other: int) -> fmpq:
        return exact(triangle[max(row, other) * (max(row, other) + 1) // 2 + min(row, other)])

    return fmpq_mat([[entry(row, other) for other in range(size)] for row in range(size)])


def claim_fault(cell: Cell, shape: fmpq_mat, channel: int, levers: list[fmpq]) -> str | None:
    claims, size = cell.law["claims"], shape.nrows()
    if not 0 < claims["fade"] < 1:
        return "the fade is not between 0 and 1"
    if not positive_definite(shape):
        return "the shape is no ellipsoid"
    if any(shape[0, 0] + 2 * arm * shape[0, 1] + arm**2 * shape[1, 1] > 1 for arm in levers):
        return "the body may stray further than the level"
    if shape[1, 1] > claims["heading_per_m"] ** 2:
        return "the heading may stray further than is claimed"
    if channel == STEERING:
        units = identity(size).tolist()
        starts = [(name, units[row]) for row, name in enumerate(CHANNELS[:STEERING])]
        starts += [
            ("steering", [0, 0, 0, 0, 1, *signs]) for signs in product((1, -1), repeat=size - ROWS)
        ]
        for name, state in starts:
            unit = column(state) / claims["start"][name]
            if not positive_definite(shape - unit * unit.transpose()):
                return f"a start that is off in {name} may need a higher level"
    return None


def first_fault(guard: dict[str, Any], tubes: list[dict[str, Any]]) -> str | None:
    cells, levers = cells_of(guard), levers_m(guard["body"])
    given = {
        (t["delay_ticks"], t["gain_half"], t["mass_half"], t["channel"]): t["shapes"] for t in tubes
    }
    for delay, gain_half, mass_half in product(DELAYS, (0, 1), (0, 1)):
        size = ROWS + delay
        triangles = [given.get((delay, gain_half, mass_half, c), []) for c in range(len(CHANNELS))]
        if any(len(tube) != len(cells) for tube in triangles):
            return f"ellipsoids are missing for {delay} ticks of delay"
        shapes = [[shape_of(triangle, size) for triangle in tube] for tube in triangles]
        gains = [
            on_grid(
                guard["car"]["steering_gain"] * (1 + share * guard["tolerances"]["steering_gain"])
            )
            for share in (gain_half - 1, gain_half)
        ]
        for index, cell in enumerate(cells):
            corners = [
                loop(cell, end[mass], gain, delay)
                for end, mass, gain in product(cell.ticks, (mass_half, mass_half + 1), gains)
            ]
            for channel, tube in enumerate(shapes):
                place = f"{float(cell.speed_mps):.2f} m/s, delay {delay}, {CHANNELS[channel]}"
                if fault := claim_fault(cell, tube[index], channel, levers):
                    return f"{place}: {fault}"
                after = [
                    tube[index - down] * factor
                    for down, factor in cell.braked.items()
                    if 0 <= index - down < len(tube)
                ]
                if not stays_within(cell, corners, channel, tube[index], after):
                    return f"{place}: a tick may leave the ellipsoid"
    return None


def stays_within(
    cell: Cell,
    corners: list[tuple[fmpq_mat, fmpq_mat]],
    channel: int,
    shape: fmpq_mat,
    after: list[fmpq_mat],
) -> bool:
    fade, gain = cell.law["claims"]["fade"], cell.law["claims"]["gains"][CHANNELS[channel]]
    # Rounding these two up can only make the image larger.
    kept = on_grid(1 / (1 - fade + cell.growth)) + fmpq(1, GRID)
    added = on_grid(1 / (fade * gain**2)) + fmpq(1, GRID)
    for matrix, command in corners:
        push = command if channel == STEERING else column(identity(shape.nrows()).tolist()[channel])
        image = matrix * shape * matrix.transpose() * kept + push * push.transpose() * added
        if not all(positive_definite(next_shape - image) for next_shape in after):
            return False
    return True


def main(arguments: list[str]) -> int:
    try:
        barrier, certificate = (json.loads(Path(name).read_text()) for name in arguments)
        if (certificate["format"], certificate["version"]) != ("rocbf-certificate", 1):
            raise ValueError("the second file is no rocbf-certificate of version 1")
        guard = exactly(barrier["guard"])
        fault = polygon_fault(barrier) or first_fault(guard, certificate["tubes"])
    except (OSError, ValueError, LookupError, TypeError, ArithmeticError) as error:
        print(f"exact_check: cannot check these files: {error!r}\n\n{__doc__}", file=sys.stderr)
        return 2
    print(f"REJECTED at {fault}" if fault else "ACCEPTED: the ellipsoids prove the guard's claims")
    return 1 if fault else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
