"""The two examples of a user's own system: learning, the set's size, and a step of the filter."""

import json
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import cbfpy
import hj_reachability as hj
import jax.numpy as jnp
import numpy as np
import rocbf

from peers.harness import BRIEF, HOME, WORK, Array, agreement, jmh, median_s, read, write
from peers.table import Row, remark, row

CASES = 256
GRID = 41 if BRIEF else 301
TORQUE = 8.0


def drift(x: Array) -> Array:
    return jnp.array([x[1], 9.81 * jnp.sin(x[0]) - 0.1 * x[1]])


def largest_robust_set() -> tuple[Array, Array]:
    """A grid, and where the pendulum can be held if its state is known exactly, by HJ."""

    class Pendulum(hj.ControlAndDisturbanceAffineDynamics):
        def open_loop_dynamics(self, state: Array, time: Array) -> Array:
            return drift(state)

        def control_jacobian(self, state: Array, time: Array) -> Array:
            # The best torque is at a limit, where dG takes this share of it.
            return jnp.array([[0], [0.95]])

        def disturbance_jacobian(self, state: Array, time: Array) -> Array:
            return jnp.array([[0], [1.0]])

    def within(*sizes: float) -> Any:
        return hj.sets.Box(-jnp.array(sizes), jnp.array(sizes))

    grid = hj.Grid.from_lattice_parameters_and_boundary_conditions(within(0.7, 4), (GRID, GRID))
    settings = hj.SolverSettings.with_accuracy(
        "high", hamiltonian_postprocessor=hj.solver.backwards_reachable_tube
    )
    dynamics = Pendulum("max", "min", within(TORQUE), within(0.1))
    room = 0.5 - jnp.abs(grid.states[..., 0])
    values = hj.step(settings, dynamics, grid, 0.0, room, -2.0, progress_bar=False)
    return np.asarray(grid.states), np.asarray(values >= 0)


def cbfpy_filter(stored: dict[str, Any]) -> Any:
    function = stored["function"]
    layers = [(jnp.array(each["weights"]), jnp.array(each["bias"])) for each in function["layers"]]

    class Config(cbfpy.CBFConfig):
        def f(self, z: Array) -> Array:
            return drift(z)

        def g(self, z: Array) -> Array:
            return jnp.array([[0], [1.0]])

        def h_1(self, z: Array) -> Array:
            z = (z - jnp.array(function["offset"])) * jnp.array(function["scale"])
            for weights, bias in layers[:-1]:
                z = jnp.tanh(weights @ z + bias)
            return layers[-1][0] @ z + layers[-1][1]

        def alpha(self, h: Array) -> Array:
            return stored["alpha"] * h

    config = Config(n=2, m=1, u_min=[-TORQUE], u_max=[TORQUE], relax_qp=False, solver_tol=1e-6)
    return cbfpy.CBF.from_config(config).safety_filter


def example(name: str) -> tuple[Path, float]:
    """Runs an example from its demonstrations to its plot, and returns its barrier and its time."""
    out = WORK / name
    shutil.rmtree(out, ignore_errors=True)
    started = time.perf_counter()
    script = HOME / "python" / "examples" / f"{name}.py"
    subprocess.run([sys.executable, script, out], check=True, capture_output=True, timeout=3600)
    return out / "barrier.json", time.perf_counter() - started


def compare() -> Iterator[Row]:
    barrier, seconds = example("pendulum")
    yield remark("The pendulum's example, of two states", seconds, "s")
    if not BRIEF:
        yield remark("The unicycle's, of three", example("unicycle")[1], "s")

    grid, largest = largest_robust_set()
    with rocbf.Filter(barrier) as safe:
        inside = safe.apply(grid, 0).in_set
    share = 100 * (inside & largest).sum() / largest.sum()
    yield remark("The pendulum's set", share, "%", "of hj-reachability's, which has no dX or tick")
    yield remark("Of that set, outside it", 100 * (inside & ~largest).sum() / inside.sum(), "%")

    random = np.random.default_rng(1)
    cases = np.column_stack([random.choice(grid[inside], CASES), random.uniform(-8, 8, CASES)])
    write("system-cases", cases)
    stored = json.loads(barrier.read_text())
    compiled = cbfpy_filter(stored)

    def by_cbfpy() -> list[float]:
        return [float(np.asarray(compiled(case[:2], case[2:]))[0]) for case in cases]

    # cbfpy has no robust terms, so the two are first compared on an exact model.
    stored["system"]["errors"], stored["tick_s"] = {}, 0
    exact = barrier.with_name("exact.json")
    exact.write_text(json.dumps(stored))
    ours = jmh("SystemFilterBenchmark.step", str(exact))
    difference = agreement(read("system-inputs"), by_cbfpy(), 2e-2)
    cbfpy_s = median_s(by_cbfpy, 50) / CASES
    yield row("Its filter step, exact model", ours.median_s, "cbfpy", cbfpy_s, difference)
    ours = jmh("SystemFilterBenchmark.step", str(barrier))
    yield row("With its errors and tick", ours.median_s, "cbfpy, without", cbfpy_s, None)

    with rocbf.Filter(barrier) as safe:

        def from_python() -> list[Array]:
            return [safe.filter(case[:2], case[2:]) for case in cases]

        python_s = median_s(from_python, 200) / CASES
    yield row("The same from Python", python_s, "cbfpy, without", cbfpy_s, None)
