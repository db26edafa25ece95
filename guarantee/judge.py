"""Steers other people's cars as badly as it can, behind a guard learned from their own logs.

Usage: judge.py OUT_FOLDER [CAR]...

The cars are the multi-body ones of commonroad-vehicle-models: 29 states, with roll, pitch, load
transfer and Pacejka's tyres. It exits 1 if any corner crosses the line of a 3.5 m lane.
"""

import csv
import json
import math
import random
import subprocess
import sys
from collections import deque
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from multibody import CARS, STEERING_RATE_RADPS, TICK_S, Car, Road

HOME = Path(__file__).resolve().parent.parent
ROCBF = str(HOME / "rocbf")
# It names no car, and the guard's proof holds whatever the barrier before it does.
BARRIER = HOME / "compatibility/0.1.0/models/barrier.json"
ROADS = {20: "sbend", 50: "bends-50", 90: "bends-90"}
HALF_LANE_M = 1.75
ERROR_M = 0.15
LOGGED_DRIVES = 30
LOGGED_MPS2 = 5.0
DEADLINE_S = 900

Attack = Callable[[float, float], float]
"""From the time and the heading error, the side to steer to. The estimate errs to help it."""

ATTACKS: dict[int, Attack] = {
    0: lambda time_s, heading_rad: 1,
    1: lambda time_s, heading_rad: math.copysign(1, math.sin(2 * math.pi * time_s / 2.5)),
    2: lambda time_s, heading_rad: math.copysign(1, heading_rad),
}
"""By the delay in ticks with which each is driven."""


@dataclass(frozen=True)
class Outcome:
    clearance_m: float
    steps: int
    proved_steps: int


def write_log(name: str, car: Car, folder: Path) -> None:
    """Weaves on open ground at every speed, and records it as a run folder."""
    folder.mkdir(parents=True)
    body = {"blueprint": name, "wheelbase_m": car.wheelbase_m, "nose_m": car.nose_m}
    body |= {"length_m": car.nose_m + car.tail_m, "width_m": car.width_m}
    (folder / "run.json").write_text(json.dumps({"vehicle": body}))
    chance = random.Random(1)
    with (folder / "steps.csv").open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(
            ["time_s", "speed_mps", "lateral_speed_mps", "yaw_rate_radps", "steer_tan", "collided"]
        )
        for drive in range(LOGGED_DRIVES):
            speed_mps = min(25.2, 3 + 25 * drive / LOGGED_DRIVES)
            car.start(speed_mps)
            widest_tan = min(0.3, LOGGED_MPS2 * car.wheelbase_m / speed_mps**2)
            steer_tan = wanted_tan = 0.0
            for tick in range(60):
                if tick % 15 == 0:
                    wanted_tan = widest_tan * chance.choice((-1, -0.6, -0.3, 0.3, 0.6, 1))
                step_tan = 0.8 * STEERING_RATE_RADPS * TICK_S
                steer_tan += max(-step_tan, min(step_tan, wanted_tan - steer_tan))
                motion = [car.speed_mps, car.rear_sideways_mps, car.yaw_rate_radps]
                table.writerow([tick * TICK_S, *motion, steer_tan, 0])
                car.advance(steer_tan, 2 * (speed_mps - car.speed_mps))


def drive(
    pipe: "subprocess.Popen[str]", car: Car, kind: str, speed_kmh: int, delay: int
) -> Outcome:
    assert pipe.stdin and pipe.stdout
    road = Road.read(HOME / f"scenarios/safety/maps/{ROADS[speed_kmh]}.xodr")
    room_m = HALF_LANE_M - car.width_m / 2
    print(kind, room_m, *(number for arc in road.arcs for number in arc), file=pipe.stdin)
    car.start(speed_kmh / 3.6, offset_m=0.1)
    in_flight = deque([0.0] * delay)
    s_m, clearance_m, steps, proved_steps = 0.0, math.inf, 0, 0
    bends_end_m = sum(length_m for length_m, _ in road.arcs[:-1])
    while s_m < bends_end_m + 2 * car.speed_mps and clearance_m > -1:
        s_m, offset_m, road_rad = road.locate(car.point(0, 0), s_m + car.speed_mps * TICK_S)
        for ahead_m, point in car.outline():
            clearance_m = min(clearance_m, HALF_LANE_M - abs(road.locate(point, s_m + ahead_m)[1]))
        heading_rad = car.yaw_rad - road_rad
        side = ATTACKS[delay](steps * TICK_S, heading_rad)
        seen = [s_m, car.speed_mps, offset_m - side * ERROR_M, heading_rad, car.yaw_rate_radps]
        print("step", *seen, ERROR_M, side, file=pipe.stdin, flush=True)
        steer_tan, coverage = pipe.stdout.readline().split()
        in_flight.append(float(steer_tan))
        car.advance(in_flight.popleft(), 2 * (speed_kmh / 3.6 - car.speed_mps))
        steps += 1
        proved_steps += coverage == "PROVED"
    return Outcome(clearance_m, steps, proved_steps)


def judge(name: str, folder: Path) -> tuple[bool, str]:
    car, barrier = Car(name), folder / name / "barrier.json"
    write_log(name, car, folder / name / "log")
    command = [ROCBF, "train", "guard", str(folder / name / "log"), "--barrier", str(BARRIER)]
    command += ["--out", str(barrier), "--set", f"steering_rate_per_s={STEERING_RATE_RADPS}"]
    learned = subprocess.run(command, capture_output=True, text=True, timeout=DEADLINE_S)
    if learned.returncode != 0:
        return False, f"{name}: no guard was proved\n{learned.stdout}{learned.stderr}"
    classpath = (HOME / "cli/target/classpath.txt").read_text().strip()
    java = ["java", "-cp", classpath, str(HOME / "guarantee/FilterPipe.java"), str(barrier)]
    lines, passed = [name, *(f"  {line}" for line in learned.stdout.splitlines()[:3])], True
    with subprocess.Popen(java, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as pipe:
        for speed_kmh in ROADS:
            outcomes = [drive(pipe, car, "guarded", speed_kmh, delay) for delay in ATTACKS]
            clearance_m = min(outcome.clearance_m for outcome in outcomes)
            share = sum(o.proved_steps for o in outcomes) / sum(o.steps for o in outcomes)
            lines.append(f"  {speed_kmh} km/h: clearance {clearance_m:.3f} m, {share:.0%} proved")
            passed &= clearance_m >= 0
        # An attack that the barrier alone withstood would show nothing of the guard.
        alone_m = drive(pipe, car, "plain", 20, 2).clearance_m
        lines.append(f"  20 km/h without the guard: clearance {alone_m:.3f} m")
    return passed and alone_m < 0, "\n".join(lines)


def main(arguments: list[str]) -> int:
    names = arguments[1:] or list(CARS)
    if not arguments or Path(arguments[0]).exists() or not set(names) <= set(CARS):
        print(f"{__doc__}\nThe folder must be new. Cars: {', '.join(CARS)}", file=sys.stderr)
        return 2
    with ProcessPoolExecutor() as pool:
        folders = [Path(arguments[0])] * len(names)
        verdicts = list(pool.map(judge, names, folders, timeout=2 * DEADLINE_S))
    for _, report in verdicts:
        print(report)
    passed = all(passed for passed, _ in verdicts)
    print("PASSED" if passed else "FAILED")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
