"""The barrier and its guard, on true state."""

import shlex
import shutil
import sys
from statistics import median

from bench import HOME, Bench, block, rows, share, summary, table

ROADS = {20: "slalom", 50: "bends-50", 90: "bends-90"}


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

    `ProvedSetTest`, in a lane of 3.5 m at a steady speed: the share of the starts that any steering
    could save, the largest error in c on a straight, and the sharpest bends that reverse at once,
    with an exact estimate and with 0.15 m of error.
    """
    return bench.printed_by("core", "ProvedSetTest", ("km/h:",))


def falsification(bench: Bench) -> str:
    """Falsification

    A minute of `falsify` on each road, over the start, the steering, 0.15 m of estimation error and
    10% of mass, grip and steering gain, with commands two ticks late.
    """
    body = []
    for speed_kmh, road in ROADS.items():
        out = bench.out / f"falsified-{road}"
        command = "falsify", f"scenarios/safety/{road}.yaml", "--out", out, "--force"
        said = bench.run(HOME / "rocbf", *command, may_miss=True)
        worst = summary(out)
        searched = said.removeprefix("Episodes searched: ").partition(",")[0]
        clearance = f"{worst['min_body_clearance_m']:.3f} m"
        body.append([speed_kmh, f"`{road}.yaml`", searched, clearance, worst["refuted_claims"]])
    return table("km/h | Scenario | Episodes | Least clearance | Refuted claims", body)


def expert(bench: Bench) -> str:
    """How often the expert is overruled

    40 episodes of [expert.yaml](../scenarios/safety/expert.yaml), on generated roads with lanes of
    2.9 to 4.4 m.
    """
    body = []
    for speed_kmh in ROADS:
        changes = f"--set=speed_kmh={speed_kmh}", "--episodes=40", "--worst=0"
        found = summary(bench.rocbf("expert", "evaluate", "scenarios/safety/expert.yaml", *changes))
        steps = found["steps"]
        proved = steps - found["assumptions"]["any_broken"]
        body.append([speed_kmh, share(found["corrections"]["steps"], steps), share(proved, steps)])
    return table("km/h | Steps changed | Steps proved", body)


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
    out = bench.rocbf("paper", "experiments", "--map=Town06", "--starts=30", *courses)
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
