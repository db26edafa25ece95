"""Steps of the Gymnasium environment, beside those of highway-env's lane-keeping task."""

import itertools
import statistics
import time
from collections.abc import Callable, Iterator
from typing import Any

import gymnasium
import highway_env  # noqa: F401 - registers its tasks
import numpy as np
import rocbf  # noqa: F401

from peers.table import Row, row

OURS = "rocbf/LaneKeeping-v0"
CARS = 64
WARM_UP_S = 20
SLICE_S = 1
SLICES = 9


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


def step_s(step: Callable[[], None], duration_s: float) -> float:
    start, steps = time.perf_counter(), 0
    while (elapsed_s := time.perf_counter() - start) < duration_s:
        step()
        steps += 1
    return elapsed_s / steps


def compare() -> Iterator[Row]:
    envs = gymnasium.make("lane-keeping-v0"), gymnasium.make(OURS), gymnasium.make_vec(OURS, CARS)
    steppers = [stepper(env) for env in envs]
    for step in steppers:
        step_s(step, WARM_UP_S)
    # In turns, so that other load on the machine falls on all three alike.
    slices = [[step_s(step, SLICE_S) for step in steppers] for _ in range(SLICES)]
    theirs_s, one_s, all_s = map(statistics.median, zip(*slices, strict=True))
    for env in envs:
        env.close()
    yield row("Gymnasium step, with the filter", one_s, "highway-env", theirs_s, None)
    yield row(f"The same for each of {CARS} cars", all_s / CARS, "highway-env", theirs_s, None)
