"""Other road users: the UN's lane-keeping tests, ordinary following, and attacks on it."""

import json
import math
import os
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from bench import HOME, Bench, rows, summary, table
from filters import BUDGET

TICK_S = 0.05
SEED = 7000
SENSING = {
    "boxes": ("--set=state=truth",),
    "radar": ("--set=state=truth", "--set=radar=default", "--set=sensors=typical"),
}
# Of 1,000 draws. Two variations drive 5 km at as little as 5 km/h, and get few.
DRAWS = {"4_1_1": 2, "4_1_3": 8, "4_4_1": 510}
OTHER_DRAWS = 40

# The regulation's careful driver.
REACTION_S = 0.35
BRAKING_MPS2 = 6

Row = dict[str, str]
Point = tuple[float, float]


def corners(x: float, y: float, yaw: float, back: float, front: float, width: float) -> list[Point]:
    cos, sin = math.cos(yaw), math.sin(yaw)
    ends = (back, -1), (front, -1), (front, 1), (back, 1)
    return [(x + a * cos - b * width / 2 * sin, y + a * sin + b * width / 2 * cos) for a, b in ends]


def overlap(one: list[Point], other: list[Point]) -> bool:
    for box in one, other:
        for (x0, y0), (x1, y1) in (box[:2], box[1:3]):
            ours, theirs = ([(x1 - x0) * x + (y1 - y0) * y for x, y in b] for b in (one, other))
            if max(ours) < min(theirs) or max(theirs) < min(ours):
                return False
    return True


def path_of(track: list[Row]) -> Iterator[list[Point]]:
    """A road user's box on each step. After its record, it goes on as it last did."""
    for row in track:
        x, y, yaw = (float(row[key]) for key in ("x_m", "y_m", "yaw_rad"))
        shape = yaw, -float(row["length_m"]) / 2, float(row["length_m"]) / 2, float(row["width_m"])
        yield corners(x, y, *shape)
    speed, before = (math.hypot(float(r["x_mps"]), float(r["y_mps"])) for r in track[:-3:-1])
    gain = speed - before
    while True:
        speed = max(0, speed + gain)
        x, y = x + TICK_S * speed * math.cos(yaw), y + TICK_S * speed * math.sin(yaw)
        yield corners(x, y, *shape)


def judge(run: Path) -> tuple[bool, bool]:
    """Whether that driver keeps clear, from the car's state as the other entered the lane; and
    whether some of the other was then in the radar's view."""
    steps, car = rows(run / "steps.csv"), json.loads((run / "run.json").read_text())["vehicle"]
    users = rows(run / "traffic.csv")
    place = float(steps[-1]["x_m"]), float(steps[-1]["y_m"])
    struck = min(
        (row for row in users if row["step"] == steps[-1]["step"]),
        key=lambda row: math.dist(place, (float(row["x_m"]), float(row["y_m"]))),
    )
    boxes = path_of([row for row in users if row["name"] == struck["name"]])
    for step in steps:
        x, y, yaw, speed = (float(step[key]) for key in ("x_m", "y_m", "yaw_rad", "speed_mps"))
        yaw -= float(step["heading_error_rad"])
        aside_m, width_m = float(step["cross_track_m"]), float(step["lane_width_m"])
        middle = x + aside_m * math.sin(yaw), y - aside_m * math.cos(yaw)
        if overlap(corners(*middle, yaw, -200, 200, width_m), box := next(boxes)):
            break
    nose = x + car["nose_m"] * math.cos(yaw), y + car["nose_m"] * math.sin(yaw)
    in_view = any(math.cos(math.atan2(v - nose[1], u - nose[0]) - yaw) > 0.5 for u, v in box)
    body = car["nose_m"] - car["length_m"], car["nose_m"], car["width_m"]
    for tick in range(1, 400):
        after = max(0, speed - BRAKING_MPS2 * TICK_S) if tick * TICK_S > REACTION_S else speed
        stride_m, speed = TICK_S * (speed + after) / 2, after
        x, y = x + stride_m * math.cos(yaw), y + stride_m * math.sin(yaw)
        if overlap(corners(x, y, yaw, *body), next(boxes)):
            return False, in_view
    return True, in_view


def again(bench: Bench, variation: Path, options: tuple[str, ...], episode: Row) -> Path:
    """Records one draw. Its scenario's own file is quicker to read than the variation."""
    template = re.findall('ScenarioFile filepath="(.*?)"', variation.read_text("utf-8-sig"))[0]
    values = [f"--parameter={value}" for value in episode["parameters"].split("; ")]
    seed = f"--seed={episode['seed']}"
    return bench.rocbf(seed[2:], "drive", variation.parent / template, *options, *values, seed)


def draws(bench: Bench, name: str, options: tuple[str, ...]) -> list[int]:
    """Episodes, collisions, avoidable ones, those in view, lane invasions and refuted claims."""
    counts = [0] * 6
    for file in sorted((bench.data / "alks").glob("*.xosc")):
        number = file.name.removeprefix("alks_scenario_")[:5]
        common = file, *options, f"--seed={SEED}", f"--episodes={DRAWS.get(number, OTHER_DRAWS)}"
        run = bench.rocbf(f"{name}-{file.stem}", "evaluate", *common, "--worst=0")
        hits = [row for row in rows(run / "episodes.csv") if row["ending"] == "collision"]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            judged = [judge(hit) for hit in pool.map(partial(again, bench, file, options), hits)]
        figures = summary(run)
        found = figures["episodes"], len(hits), sum(one[0] for one in judged), sum(map(all, judged))
        more = figures["lane_invasions"], figures["refuted_claims"]
        counts = [total + count for total, count in zip(counts, (*found, *more), strict=True)]
    return counts


def alks(bench: Bench) -> str:
    """The UN's lane-keeping tests

    `suite` on the 15 ALKS scenarios, and `evaluate` on draws from their variations. "Radar" has
    typical sensors and the true cross-track error. A collision is avoidable if braking at 6 m/s²,
    from 0.35 s after the other entered the lane, would have kept clear. "In view" counts those of
    them in which the radar's 120° held some of the other at that moment.
    """
    folder = bench.data / "alks/concrete_scenarios"
    suites = []
    for name, options in (
        ("true boxes", SENSING["boxes"]),
        ("true boxes, `following: none`", (*SENSING["boxes"], "--set=following=none")),
        ("camera and radar, typical sensors", ("--set=sensors=typical",)),
    ):
        said = bench.run(HOME / "rocbf", "suite", folder, *options, may_miss=True)
        suites.append([name, said.splitlines()[-1].removesuffix(" passed")])
    drawn = [[name, *draws(bench, name, options)] for name, options in SENSING.items()]
    header = "Draws, from | Episodes | Collisions | Avoidable | In view | Invasions | Refuted"
    return f"{table('The scenarios, from | Passed', suites)}\n\n{table(header, drawn)}"


def following(bench: Bench) -> str:
    """Following

    On motorway.xodr, wishing for 80 km/h behind a car at 60 km/h that then stops at 2 m/s². The
    regulation asks for 1.6 s at that speed. The last column counts the steps held back for traffic
    in 100 km among vehicles that keep to the two other lanes, up to 0.3 m off their middles.
    """
    scenario = "scenarios/traffic/queue.yaml", "--set=speed_kmh=80", "--set=start.s_m=0"
    lead = "--set=traffic=[{ahead_m: 45, speed_kmh: 60, actions: [{at_s: 50, speed_kmh: 0}]}]"
    beside = [
        {"kind": kind, "lane": lane, "ahead_m": [at_m, at_m + 60], "offset_m": [-0.3, 0.3]}
        | {"speed_kmh": [low, low + 10]}
        for lane, low in ((-1, 55), (1, 0))
        for kind, at_m in zip(("car", "truck", "motorbike", "van"), range(0, 400, 100), strict=True)
    ]
    body = []
    for name, options in SENSING.items():
        for pedal, throttle in ("its own speed", ()), ("full throttle", ("--set=throttle=1",)):
            timing = "--set=duration_s=80", "--set=start.speed_mps=16"
            run = bench.rocbf("lead", "drive", *scenario, lead, *timing, *options, *throttle)
            steps = rows(run / "steps.csv")
            speeds = [float(step["speed_mps"]) for step in steps]
            hardest = max(a - b for a, b in zip(speeds[900:], speeds[905:], strict=False))
            steady_s = float(steps[990]["gap_m"]) / speeds[990]
            stop = f"{hardest / (5 * TICK_S):.1f} m/s²", f"{float(steps[-1]['gap_m']):.1f} m"
            body.append([name, pedal, f"{steady_s:.2f} s", *stop, "-"])
        others = f"--set=traffic={json.dumps(beside)}", "--set=duration_s=120"
        run = bench.rocbf("beside", "evaluate", *scenario, *others, *options, "--episodes=51")
        body[-2][-1] = str(summary(run).get("traffic_steps", 0))
    return table("From | With | Steady gap | Hardest braking | Stops at | For nothing", body)


def falsified_following(bench: Bench) -> str:
    """Falsification in traffic

    `falsify` on [full-throttle.yaml](../scenarios/traffic/full-throttle.yaml), over the lead's
    braking, the throttle, the steering, the estimation error and the car.
    """
    body = []
    for name, options in (
        ("radar", ("--set=radar=default",)),
        ("true boxes, `following: none`", ("--set=following=none",)),
    ):
        out = bench.out / "falsified-following"
        command = "falsify", "scenarios/traffic/full-throttle.yaml", "--out", out, "--force", BUDGET
        said = bench.run(HOME / "rocbf", *command, *options, f"--seed={SEED}", may_miss=True)
        worst = summary(out)
        searched = said.removeprefix("Episodes searched: ").partition(" s.")[0] + " s"
        found = worst["collisions"], worst["lane_invasions"], worst["refuted_claims"]
        body.append([name, searched, *found])
    header = "From | Episodes | Collisions | Lane invasions | Refuted claims"
    return table(header, body)
