"""What the pendulum and the unicycle share: a simulation, and learning from its runs."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path
from typing import Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
TICK_S = 0.01


def simulate(
    rates: Callable[[Array, Array], Array], policy: Callable[[Array], Array], x: Array, ticks: int
) -> Array:
    """Runs a batch of starts, and returns their states and inputs by start and tick."""
    rows = []
    for _ in range(ticks):
        u = policy(x)
        rows.append(np.hstack([x, u]))
        x = x + TICK_S * rates(x + TICK_S / 2 * rates(x, u), u)
    return np.stack(rows, axis=1)


def learn(system: str, columns: str, runs: Array, out: Path) -> Path:
    """Writes every fifth tick of some runs as a table, and learns and proves a barrier from it."""
    out.mkdir(parents=True)
    table, barrier = out / "demonstrations.csv", out / "barrier.json"
    rows = [
        [episode, tick * TICK_S, *run[tick]]
        for episode, run in enumerate(runs)
        for tick in range(0, len(run), 5)
    ]
    np.savetxt(table, rows, "%.6g", ",", header=f"episode,time_s,{columns}", comments="")
    command = [sys.executable, "-m", "rocbf", "train", "barrier", str(table), "--out", str(barrier)]
    command += ["--system", str(Path(__file__).with_name(system)), "--tick", str(TICK_S)]
    subprocess.run(command, check=True, timeout=3600)
    return barrier
