"""One step of the safety filter."""

from collections.abc import Iterator
from typing import Any

import cbfpy
import jax
import jax.numpy as jnp
import numpy as np

from peers.barrier import ALONG_C, Barrier, CvxpyFilter
from peers.harness import HOME, Array, agreement, jmh, median_s, read, write
from peers.table import Row, remark, row

CASES = 256


def cbfpy_filter(barrier: Barrier) -> Any:
    """cbfpy has no robust terms, so it gets an exact model, and a barrier for each node."""

    class Config(cbfpy.CBFConfig):
        def f(self, z: Array) -> Array:
            return jnp.append(barrier.drift(z, z[4]), 0)

        def g(self, z: Array) -> Array:
            return jnp.zeros((5, 1)).at[3, 0].set(z[0] * barrier.model["curvature_per_steer"])

        def h_1(self, z: Array) -> Array:
            nodes = z[:4] + barrier.nodes_m[:, None] * ALONG_C
            return jax.vmap(lambda node: barrier.h(node, barrier.layers))(nodes)

        def alpha(self, h: Array) -> Array:
            return barrier.file["alpha"] * h

    limit = barrier.file["max_steer_tan"]
    config = Config(n=5, m=1, u_min=[-limit], u_max=[limit], relax_qp=False, solver_tol=1e-6)
    return cbfpy.CBF.from_config(config).safety_filter


def compare() -> Iterator[Row]:
    # v, d, c, theta, curvature and the nominal input, inside the safe set.
    low, high = [3, -22, -0.4, -0.15, -0.08, -1], [7, 0, 0.4, 0.15, 0.08, 1]
    cases = np.random.default_rng(1).uniform(low, high, (CASES, 6))
    write("filter-cases", cases)

    robust = Barrier()
    ours = jmh("FilterBenchmark.step", robust.save())
    solve = CvxpyFilter(robust)

    def by_cvxpy() -> list[float]:
        return [solve(case[:5], case[5]) for case in cases]

    difference = agreement(read("filter-steering"), by_cvxpy(), 2e-3)
    cvxpy_s = median_s(by_cvxpy, 5) / CASES
    yield row("Filter step", ours.median_s, "JAX, cvxpy and SCS", cvxpy_s, difference)

    exact = Barrier(robust=False)
    ours = jmh("FilterBenchmark.step", exact.save())
    compiled = cbfpy_filter(exact)

    def by_cbfpy() -> list[float]:
        return [float(np.asarray(compiled(case[:5], case[5:]))[0]) for case in cases]

    difference = agreement(read("filter-steering"), by_cbfpy(), 2e-3)
    cbfpy_s = median_s(by_cbfpy, 50) / CASES
    yield row("Filter step, exact model", ours.median_s, "cbfpy", cbfpy_s, difference)

    ours = jmh("FilterBenchmark.step", str(HOME / "models/barrier.json"))
    yield row("Filter step with its look-ahead", ours.median_s, "cbfpy, without", cbfpy_s, None)

    ours = jmh("GuardedFilterBenchmark.step", str(HOME / "models/barrier.json"))
    yield row("Whole step, with the guard", ours.median_s, "cbfpy, without", cbfpy_s, None)
    yield remark("Allocation of that step", round(ours.allocated_bytes, 1), "bytes")
