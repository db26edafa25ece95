"""The barrier and its guard, on true state."""

import os
import shlex
import shutil
import sys
from statistics import median

from bench import HOME, Bench, block, rows, share, summary, table

ROADS = {20: "slalom", 50: "bends-50", 90: "bends-90"}
BUDGET = f"--budget-s={os.environ.get('ROCBF_FALSIFY_S', 600)}"
ROUTE_TOWNS = "Town01", "Town03", "Town04", "Town06"


def layers(bench: Bench) -> str:
    """Layer against layer

    `compare` on 40 episodes of [slalom.yaml](../scenarios/safety/slalom.yaml) with hostile
    steering: the whole filter, each layer alone, and [cbf_qp.py](../python/examples/cbf_qp.py).
    """
    common = "scenarios/safety/slalom.yaml", "--set=nominal=mixed", "--episodes=40", "--worst=0"
    program = shlex.join([sys.executable, "python/examples/cbf_qp.py"])
    runs = [
        bench.rocbf(name, "evaluate", *common, f"--set=layers={name}")
        for name in ("all", "guard", "barrier")
    ]
    runs.append(bench.rocbf("cbf-qp", "evaluate", *common, "--filter-program", program))
    said = bench.run(HOME / "rocbf", "compare", *runs, "--out", bench.out / "layers", "--force")
    shutil.copy(bench.out / "layers/clearance.svg", HOME / "docs/images/layers.svg")
    return block(said.rpartition("Report:")[0]) + "\n\n![Clearance by filter](images/layers.svg)"


def proof(bench: Bench) -> str:
    """What the proof covers

    `ProvedSetTest`, in a lane of 3.5 m at a steady speed. Starts are a share of those that any
    steering could save. Offsets and the width are what full lock reaches and holds; the bend has
    2.5 m/s², and a radius of 13.5 m or more. Reversals are of bends that change side at once.
    """
    found = bench.printed_by("core", "ProvedSetTest", (" km/h |",)).splitlines()[1:-1]
    header = (
        "Speed | Starts | Offset | With 0.15 m of error | Width in a bend | Largest error | "
        "Reversals | With 0.15 m of error"
    )
    return table(header, (line.strip("| ").split(" | ") for line in found))


def drivers(bench: Bench) -> str:
    """Demonstrations shape the set

    [driver.py](../figures/driver.py) drives five minutes, and a barrier and its guard are learned
    from that. The reach is where full lock then holds the rear axle, on a straight at 20 km/h.
    """
    fast = bench.rocbf("fast", "collect", "scenarios/learn/guard.yaml")
    body = []
    for line_m, wander_m in (0, 0.7), (0, 0.35), (0.35, 0.4):
        program = shlex.join([sys.executable, "figures/driver.py", str(line_m), str(wander_m)])
        scenario = "scenarios/learn/ordinary-drive.yaml"
        shown = bench.rocbf("shown", "collect", scenario, "--controller", program)
        learned = bench.rocbf("learned.json", "train", "barrier", shown)
        guarded = bench.rocbf("guarded.json", "train", "guard", fast, "--barrier", learned)
        reach_m = []
        for side in -1, 1:
            changes = "--set=map=../safety/maps/straight.xodr", "--set=duration_s=20"
            options = *changes, f"--set=nominal.steer_tan={side}", "--filter", guarded
            run = bench.rocbf("reach", "drive", "scenarios/suite/delay.yaml", *options)
            reach_m.append(float(rows(run / "steps.csv")[-1]["cross_track_m"]))
        reach = f"{reach_m[0]:.2f} to {reach_m[1]:.2f} m"
        body.append([f"{line_m} m", f"±{wander_m} m", reach, f"{sum(reach_m) / 2:.2f} m"])
    shutil.copy(bench.out / "learned.svg", HOME / "docs/images/learned-set.svg")
    return (
        table("The driver's line | Wander | Reach | Its middle", body)
        + "\n\n![The last driver's set over the demonstrations](images/learned-set.svg)"
    )


def falsification(bench: Bench) -> str:
    """Falsification

    `falsify` on each road, over the start, the steering, 0.15 m of estimation error, braking of up
    to 6 m/s² and 10% of mass, grip and steering gain, with commands two ticks late.
    """
    body = []
    for speed_kmh, road in ROADS.items():
        out = bench.out / f"falsified-{road}"
        command = "falsify", f"scenarios/safety/{road}.yaml", "--out", out, "--force", BUDGET
        said = bench.run(HOME / "rocbf", *command, "--seed=5000", may_miss=True)
        worst = summary(out)
        searched = said.removeprefix("Episodes searched: ").partition(" s.")[0] + " s"
        clearance = f"{worst['min_body_clearance_m']:.3f} m"
        body.append([speed_kmh, f"`{road}.yaml`", searched, clearance, worst["refuted_claims"]])
    return table("km/h | Scenario | Episodes | Least clearance | Refuted claims", body)


def expert(bench: Bench) -> str:
    """How often the expert is overruled

    40 episodes of [expert.yaml](../scenarios/safety/expert.yaml), on generated roads with lanes of
    2.9 to 4.4 m, and the four development routes of CARLA's leaderboard.
    """
    runs = {}
    for speed_kmh in ROADS:
        changes = f"--set=speed_kmh={speed_kmh}", "--episodes=40", "--worst=0"
        run = bench.rocbf("expert", "evaluate", "scenarios/safety/expert.yaml", *changes)
        runs[f"generated, {speed_kmh} km/h"] = [summary(run)]
    runs["leaderboard, 50 km/h"] = []
    for number, town in enumerate(ROUTE_TOWNS):
        route = f"--set=route={{waypoints: {bench.data}/routes/planned-{number}.csv}}"
        options = f"--set=map={town}", route, "--set=speed_kmh=50", "--set=duration_s=600"
        run = bench.rocbf("route", "drive", "scenarios/safety/expert.yaml", *options)
        runs["leaderboard, 50 km/h"].append(summary(run))
    body = []
    for name, found in runs.items():
        steps = sum(one["steps"] for one in found)
        changed = sum(one["corrections"]["steps"] for one in found)
        proved = steps - sum(one["assumptions"]["any_broken"] for one in found)
        body.append([name, share(changed, steps, 1), share(proved, steps, 1)])
    return table("Roads | Steps changed | Steps proved", body)


def other_cars(bench: Bench) -> str:
    """Other people's cars

    `guarantee/run judge` learns a guard for each multi-body car of commonroad-vehicle-models from
    its own log, and attacks it with 0.15 m of error and up to two ticks of delay.
    """
    lines = bench.run(HOME / "guarantee/run", "judge", may_miss=True).splitlines()[1:-1]
    return block("\n".join(line for line in lines if line[0] != " " or "clearance" in line))


def paper(bench: Bench) -> str:
    """The paper's experiments

    [`experiments`](experiments.md) with 30 starts each, on the stand-in's Town06. The difference is
    the filter's peak cross-track error less the expert's.
    """
    courses = [
        f"--{name}-course={bench.data}/courses/town06-{file}.csv"
        for name, file in (("training", "train"), ("test", "test"))
    ]
    out = bench.rocbf("experiments", "experiments", "--map=Town06", "--starts=30", *courses)
    shutil.copy(out / "baseline-peaks.svg", HOME / "docs/images")
    body = (
        [
            one["name"],
            f"{one['filtered']['max_abs_cross_track_m']:.3f}",
            f"{one['mean_difference_m']:.3f}",
            one["past_limit"],
        ]
        for one in summary(out)["experiments"]
    )
    return (
        table("Experiment | Peak, m | Mean difference, m | Past 0.85 m", body)
        + "\n\n![The worst episode against the estimation error](images/baseline-peaks.svg)"
    )


def presets(bench: Bench) -> str:
    """The paper's presets

    Each is trained on [paper.yaml](../scenarios/towns/paper.yaml), and drives the training course
    20 times with a nominal input of zero: `paper` on true state, and `paper-camera` on each frame's
    own estimate in clear daylight.
    """
    course = f"--set=route.waypoints={bench.data}/courses/town06-train.csv"
    data = bench.rocbf("short-drives", "collect", "scenarios/towns/paper.yaml", course)
    body = []
    for preset, state in ("paper", "state=truth"), ("paper-camera", "tracker=false"):
        barrier = bench.rocbf(f"{preset}.json", "train", "barrier", data, f"--preset={preset}")
        changes = course, f"--set={state}", "--set=sensors=ideal", "--set=weather=ClearNoon"
        options = *changes, "--filter", barrier, "--episodes=20", "--worst=0"
        drives = rows(
            bench.rocbf(preset, "evaluate", "scenarios/towns/course.yaml", *options)
            / "episodes.csv"
        )
        peaks_m = sorted(float(one["max_abs_cross_track_m"]) for one in drives)
        kept = sum(
            float(one["max_abs_cross_track_m"]) <= 0.85 and one["ending"] != "stopped"
            for one in drives
        )
        body.append([f"`{preset}`", f"{kept} of {len(drives)}", f"{median(peaks_m):.2f} m"])
    return table("Preset | Within 0.85 m to the end | Median peak", body)
