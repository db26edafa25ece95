"""Decides in ball arithmetic whether h is positive all over a guard's polygon."""

from itertools import pairwise
from typing import Any

from flint import arb, arb_mat

MOST_TRIANGLES = 200_000

Point = tuple[Any, Any]


class Function:
    """The barrier's network, as docs/barrier.md defines it."""

    def __init__(self, barrier: dict[str, Any]) -> None:
        function = barrier["function"]
        self.tanh = function["type"] == "mlp"
        self.offset, self.scale = function["offset"], function["scale"]
        self.layers = [(arb_mat(one["weights"]), one["bias"]) for one in function["layers"]]
        ranges = [barrier["envelope"][key] for key in ("speed_mps", "speed_integral")]
        self.speeds = [arb(low).union(arb(high)) for low, high in ranges]

    def at(self, cross_track: Any, heading: Any) -> list[Any]:
        """h and its slopes along c and theta, for every speed and integral of the envelope."""
        state = zip([*self.speeds, cross_track, heading], self.offset, self.scale, strict=True)
        rows = [
            [(value - offset) * scale, scale * (axis == 2), scale * (axis == 3)]
            for axis, (value, offset, scale) in enumerate(state)
        ]
        for number, (weights, bias) in enumerate(self.layers, 1):
            rows = (weights * arb_mat(rows)).tolist()
            for row, added in zip(rows, bias, strict=True):
                row[0] += added
                if number < len(self.layers):
                    value = row[0].tanh() if self.tanh else row[0].cos()
                    slope = 1 - value * value if self.tanh else -row[0].sin()
                    row[:] = value, slope * row[1], slope * row[2]
        return rows[0]


def is_convex(corners: list[Point]) -> bool:
    sides = pairwise([*range(len(corners)), 0])
    return len(corners) >= 3 and all(
        (corners[to][0] - corners[at][0]) * (other[1] - corners[at][1])
        > (corners[to][1] - corners[at][1]) * (other[0] - corners[at][0])
        for at, to in sides
        for index, other in enumerate(corners)
        if index not in (at, to)
    )


def polygon_fault(barrier: dict[str, Any]) -> str | None:
    """Halves triangles until the mean value theorem shows h to be positive on each."""
    if "safe_set" not in barrier["guard"]:
        return None
    corners = [
        (arb(corner["cross_track_m"]), arb(corner["heading_rad"]))
        for corner in barrier["guard"]["safe_set"]["polygon"]
    ]
    if not is_convex(corners):
        return "the polygon: it is not convex"
    h = Function(barrier)
    left = [(corners[0], one, other) for one, other in pairwise(corners[1:])]
    for _ in range(MOST_TRIANGLES):
        if not left:
            return None
        triangle = left.pop()
        middle = [sum(point[axis] for point in triangle) / 3 for axis in (0, 1)]
        value = h.at(*middle)[0]
        if value < 0:
            return f"c = {float(middle[0]):.3f}, theta = {float(middle[1]):.3f}: h is negative"
        box = [a.union(b).union(c) for a, b, c in zip(*triangle, strict=True)]
        _, by_c, by_theta = h.at(*box)
        if not all(
            value + by_c * (c - middle[0]) + by_theta * (t - middle[1]) > 0 for c, t in triangle
        ):
            left += halves(triangle, h.scale[2:])
    return "the polygon: h could not be shown to be positive in it"


def halves(triangle: tuple[Point, Point, Point], scale: list[float]) -> list[Any]:
    """Cut through the middle of the longest side."""
    turns = [triangle[first:] + triangle[:first] for first in range(3)]
    one, other, apex = max(
        turns,
        key=lambda turn: sum((float(turn[0][i] - turn[1][i]) * scale[i]) ** 2 for i in (0, 1)),
    )
    middle = (one[0] + other[0]) / 2, (one[1] + other[1]) / 2
    return [(one, middle, apex), (middle, other, apex)]
