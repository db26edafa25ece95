"""The lane network on single frames, and the car that it drives."""

import csv
import io
import json
import math
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from statistics import fmean

from bench import HOME, Bench, rows, share, summary, table

LABEL_ERRORS_M = {
    "town03-town04": 0.03,
    "town01": 0.03,
    "town01-turns": 0.03,
    "towns-day-night": 0.06,
    "real-highway": 0.05,
    "narrow-lens": 0.03,
}
TOWNS = ("Town01", "Town03", "Town04", "Town06")
ROADS = ("straight", "bend", "corner", "split")
AXES = ("ahead", "right")
Row = dict[str, str]


def labelled(bench: Bench, source: str) -> list[tuple[Row, Row]]:
    """Each label with the network's reading of its picture."""
    folder = bench.data / "frames" / source
    said = bench.run(HOME / "rocbf", "estimate", folder, "--camera", folder / "camera.json")
    read = {Path(row["image"]): row for row in csv.DictReader(io.StringIO(said))}
    return [(label, read[folder / label["image"]]) for label in rows(folder / "labels.csv")]


def readings(label: Row, read: Row) -> Iterator[tuple[float, float]]:
    """The error and the bound of each figure that is both labelled and read."""
    names = [(f"centre_at_{m}_m", f"centre_bound_at_{m}_m") for m in (5, 10, 15)]
    for figure, bound in [("cross_track_m", "error_bound_m"), *names]:
        if label.get(figure) and read[figure]:
            yield abs(float(read[figure]) - float(label[figure])), float(read[bound])


def has_way(label: Row, read: Row) -> bool:
    """Whether one curve is within 0.5 m of the route, both 8 m and 12 m along it."""

    def near(way: str, along_m: int) -> bool:
        path = [
            (float(label[f"ahead_after_{m}_m"]), float(label[f"right_after_{m}_m"]))
            for m in (4, 8, 12, 16, 20)
            if label[f"ahead_after_{m}_m"]
        ]
        ahead, right = (read.get(f"{way}{axis}_after_{along_m}_m", "") for axis in AXES)
        return bool(ahead) and any(
            math.dist((float(ahead), float(right)), (x + (u - x) * t / 40, y + (v - y) * t / 40))
            < 0.5
            for (x, y), (u, v) in pairwise(path)
            for t in range(41)
        )

    return any(near(way, 8) and near(way, 12) for way in ("", "left_turn_", "right_turn_"))


def real_frames(bench: Bench) -> str:
    """Real frames

    `estimate` on the clear frames of the [outside data](contributing.md#outside-data). The network
    learned from none of them, but they were looked at while the stand-in's pictures were made.
    Errors and bounds are means at the rear axle, in metres. "Beyond" counts every labelled reading
    that is off by more than its bound and the labels' own error.
    """
    body = []
    turns: list[tuple[Row, Row]] = []
    for source, label_error_m in LABEL_ERRORS_M.items():
        pairs = labelled(bench, source)
        turns = pairs if source == "town01-turns" else turns
        clear = [pair for pair in pairs if pair[0]["clear"] == "1" and pair[0]["cross_track_m"]]
        at_axle = [next(readings(*pair)) for pair in clear if pair[1]["cross_track_m"]]
        every = [one for pair in clear for one in readings(*pair)]
        beyond = sum(error_m > bound_m + label_error_m for error_m, bound_m in every)
        ahead = sum(bool(read["centre_at_10_m"]) for _, read in clear)
        means = [f"{fmean(each):.3f}" for each in zip(*at_axle, strict=True)] or ["-", "-"]
        shares = share(ahead, len(clear)), share(len(at_axle), len(clear))
        body.append([f"`{source}`", len(clear), *shares, *means, f"{beyond} of {len(every)}"])
    found = sum(has_way(*pair) for pair in turns)
    return (
        table("Source | Frames | Read 10 m ahead | Read at the axle | Error | Bound | Beyond", body)
        + f"\n\nIn {found} of all {len(turns)} frames of `town01-turns`, a curve lies within 0.5 m"
        + " of the route both 8 and 12 m along it."
    )


def town_frames(bench: Bench) -> str:
    """The network in the towns

    `calibrate --check` on 800 starts in each of four towns on the stand-in, in every weather. The
    figures are of the car's own lane up to 20 m along it, in metres, by the true kind of road.
    """
    recipe = "scenarios/towns/frames.yaml", f"--set=map=[{', '.join(TOWNS)}]", "--episodes=3200"
    frames = bench.rocbf("frames", "collect", *recipe)
    found = json.loads(bench.run(HOME / "rocbf", "calibrate", frames, "--check", may_miss=True))
    return table(
        "Road | Frames | Read | Error | Bound | Within it",
        (
            [
                road["road"],
                road["frames"],
                f"{road['read_share']:.0%}",
                f"{road['mean_error_m']:.3f}",
                f"{road['mean_bound_m']:.2f}",
                f"{road['coverage']:.1%}",
            ]
            for road in found["roads"]
        ),
    )


def speed_mps(episodes: list[Row]) -> float:
    return sum(float(one["distance_m"]) for one in episodes) / sum(
        float(one["duration_s"]) for one in episodes
    )


def driving(bench: Bench) -> str:
    """Driving by the picture

    `scenarios/towns/measure` in four towns on the stand-in: typical sensors, every weather,
    `speed_kmh: 50`, from rest. A quarter each steer hard left, hard right, in a sine and at random.
    Each episode is also driven on true state, with ideal sensors. "Over the line" counts those in
    which true state keeps 0.1 m, and the speed is a share of true state's.
    """
    folder = bench.out / "towns"
    measure = HOME / "scenarios/towns/measure"
    bench.run(measure, bench.data, folder, HOME / "models", "hostile", "vision", may_miss=True)
    body, held = [], []
    for state in "camera", "vision":
        runs = sorted(folder.glob(f"{state}-*"))
        seen = [one for run in runs for one in rows(run / "episodes.csv")]
        true = [one for run in runs for one in rows(folder / f"truth-{run.name}/episodes.csv")]
        roomy = [
            float(one["min_body_clearance_m"])
            for one, truth in zip(seen, true, strict=True)
            if float(truth["min_body_clearance_m"]) >= 0.1
        ]
        steps = sum(int(one["steps"]) for one in seen)
        body.append(
            [
                f"`{state}`",
                f"{sum(one['ending'] == 'route_end' for one in seen)} of {len(seen)}",
                f"{sum(clearance_m < 0 for clearance_m in roomy)} of {len(roomy)}",
                f"{min(roomy):.2f} m",
                f"{3.6 * speed_mps(seen):.0f} km/h, {share(speed_mps(seen), speed_mps(true))}",
                share(steps - sum(int(one["unproved_steps"]) for one in seen), steps),
                sum(int(one["refuted_claims"]) for one in seen),
            ]
        )
        held.append([f"`{state}`", *(coverage(runs, road) for road in ROADS)])
    header = "`state` | Reached the end | Over the line | Least clearance | Speed | Proved"
    return "\n\n".join(
        [
            table(header + " | Refuted claims", body),
            "The share of steps on which the bounds on c, θ and the curvature held:",
            table("`state` | Straights | Bends | Corners | Splits", held),
        ]
    )


def coverage(runs: list[Path], road: str) -> str:
    misses = [summary(run).get("bound_misses_by_road", {}).get(road, {}) for run in runs]
    steps = sum(each.get("steps", 0) for each in misses)
    return ", ".join(
        share(steps - sum(each.get(bound, 0) for each in misses), steps, 1)
        for bound in ("cross_track", "heading", "curvature")
    )
