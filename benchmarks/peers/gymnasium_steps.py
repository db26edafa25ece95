"""Steps of the Gymnasium environment, beside those of highway-env's lane-keeping task."""

import itertools
import os
import statistics
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import gymnasium
import highway_env  # noqa: F401 - registers its tasks
import numpy as np
import rocbf  # noqa: F401

from peers.harness import BRIEF
from peers.table import Row, row

OURS = "rocbf/LaneKeeping-v0"
CARS = 64
WARM_UP_SLICES, SLICES = (0, 1) if BRIEF else (12, 15)


def stepper(env: Any) -> Callable[[], None]:
    """Steps with random actions, and resets as a learner would. A vector resets by itself."""
    env.reset(seed=1)
    env.action_space.seed(1)
    actions = itertools.cycle([env.action_space.sample() for _ in range(1000)])

    def step() -> None:
        _, _, terminated, truncated, _ = env.step(next(actions))
        if not isinstance(terminated, np.ndarray) and (terminated or truncated):
            env.reset()

    return step


def cpu_s() -> float:
    """Of this process and its running children, so that other load on the core does not count."""
    children = Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()
    stats = [Path("/proc", pid, "stat").read_text().rpartition(") ")[2].split() for pid in children]
    user_and_system_ticks = sum(int(stat[11]) + int(stat[12]) for stat in stats)
    return time.process_time() + user_and_system_ticks / os.sysconf("SC_CLK_TCK")


def step_s(step: Callable[[], None], steps: int) -> float:
    start_s = cpu_s()
    for _ in range(steps):
        step()
    return (cpu_s() - start_s) / steps


def compare() -> Iterator[Row]:
    # Each with the calls of one slice, which takes some tenths of a second.
    runs = [
        (gymnasium.make("lane-keeping-v0"), 1000),
        (gymnasium.make(OURS), 5000),
        (gymnasium.make_vec(OURS, CARS), 250),
        (gymnasium.make_vec(OURS, CARS, filter=False), 600),
    ]
    steppers = [(stepper(env), steps) for env, steps in runs]
    # In turns, so that a change in the machine's speed falls on all alike.
    slices = [[step_s(*each) for each in steppers] for _ in range(WARM_UP_SLICES + SLICES)]
    for env, _ in runs:
        env.close()
    theirs_s, *ours_s = map(statistics.median, zip(*slices[WARM_UP_SLICES:], strict=True))
    works = [
        ("Gymnasium step, with the filter", 1),
        (f"The same for each of {CARS} cars", CARS),
        ("The same without the filter", CARS),
    ]
    for (work, cars), call_s in zip(works, ours_s, strict=True):
        yield row(work, call_s / cars, "highway-env", theirs_s, None)
