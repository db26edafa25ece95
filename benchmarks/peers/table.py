"""The rows of the table, and how several rounds of one become a line."""

from collections.abc import Sequence
from dataclasses import dataclass

HEADER = """\
| Work | rocbf | Beside | Ratio | Range | Largest difference |
|---|---|---|---|---|---|"""


@dataclass(frozen=True)
class Row:
    """One round's cells. Rounds are ordered by `figure`."""

    figure: float
    cells: tuple[str, str, str, str]
    difference: float | None = None


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(seconds: float) -> str:
    scale, unit = (1e6, "µs") if seconds < 1e-3 else (1e3, "ms") if seconds < 1 else (1, "s")
    return f"{number(seconds * scale)} {unit}"


def row(work: str, ours_s: float, peer: str, theirs_s: float, difference: float | None) -> Row:
    ratio = theirs_s / ours_s
    cells = work, duration(ours_s), f"{peer}: {duration(theirs_s)}", number(ratio)
    return Row(ratio, cells, difference)


def remark(work: str, figure: float, unit: str, beside: str = "") -> Row:
    return Row(figure, (work, f"{number(figure)} {unit}", beside, ""))


def line(rounds: Sequence[Row]) -> str:
    """The middle round, with the range and the largest difference of them all."""
    ordered = sorted(rounds, key=lambda each: each.figure)
    spread = f"{number(ordered[0].figure)} to {number(ordered[-1].figure)}" if rounds[1:] else ""
    differences = [each.difference for each in rounds if each.difference is not None]
    difference = f"{max(differences):.1g}" if differences else ""
    return f"| {' | '.join([*ordered[len(ordered) // 2].cells, spread, difference])} |"
