"""The two examples, in a simulation that shares nothing with them or with the filter."""

import itertools
import json
import os

import numpy as np
import pytest
from conftest import EXAMPLES, run

import rocbf

TICK_S = 0.01
# Learning is long enough for the optimising compiler to pay.
QUICK = {**os.environ, "ROCBF_JAVA_OPTS": "", "MPLBACKEND": "agg"}


def pendulum(x, u, drift, gain):
    return np.column_stack(
        [x[:, 1], 9.81 * np.sin(x[:, 0]) - x[:, 1] / 10 + (1 + gain / 20) * u[:, 0] + drift[1] / 10]
    )


def unicycle(x, u, drift, gain):
    ideal = np.column_stack([u[:, 0] * np.cos(x[:, 2]), u[:, 0] * np.sin(x[:, 2]), u[:, 1]])
    ideal[:, 2] += 0.02 * gain * np.abs(u).sum(axis=1)
    return ideal + 0.02 * drift.T


# Rates, domain, input limits, dX, and the distance from being unsafe.
SYSTEMS = {
    "pendulum": (pendulum, [[-1, -4], [1, 4]], [[-8, 8]], [0.01, 0.02], lambda x: 0.5 - abs(x[0])),
    "unicycle": (
        unicycle,
        [[-3, -1, -1.5], [0, 2, 1.5]],
        [[0.3, 1], [-2, 2]],
        [0.01] * 3,
        lambda x: np.hypot(x[0], x[1]) - 0.5,
    ),
}


@pytest.fixture(scope="module", params=SYSTEMS)
def learned(request, tmp_path_factory):
    out = tmp_path_factory.mktemp("examples") / request.param
    assert "proved for" in run(EXAMPLES / f"{request.param}.py", out, env=QUICK)
    assert (out / f"{request.param}.png").stat().st_size > 10_000
    return request.param, out / "barrier.json"


def hostile(name, safe, filtered):
    """The least distance and the least h, when each error keeps changing between its extremes."""
    rates, domain, limits, estimate, distance = SYSTEMS[name]
    random = np.random.default_rng(7)
    corners = np.array(list(itertools.product(*limits)))
    x = random.uniform(*domain, (1500, len(estimate)))
    x = x[safe.apply(x, corners[0]).in_set][:150]
    least_distance = least_h = np.inf
    for tick in range(500):
        if tick % 125 == 0:
            wanted = random.choice(corners, len(x))
            drift, misjudged = random.choice([-1, 1], (2, *x.T.shape))
            gain = random.choice([-1, 1], len(x))
        u = safe.filter(x + misjudged.T * estimate, wanted) if filtered else wanted
        for _ in range(5):
            x = x + TICK_S / 5 * rates(x, u, drift, gain)
        within = x[(x[:, 0] < 3) | (name == "pendulum")]
        least_distance = min(least_distance, distance(within.T).min())
        least_h = min(least_h, safe.apply(within, corners[0]).barrier.min())
    return least_distance, least_h


def test_an_example_stays_in_its_set_and_would_not_without_the_filter(learned):
    name, barrier = learned
    with rocbf.Filter(barrier) as safe:
        assert safe.proved and safe.tick_s == TICK_S
        distance, h = hostile(name, safe, filtered=True)
        assert 0 < distance < 0.25 and h >= 0
        assert hostile(name, safe, filtered=False)[0] < 0


def test_broken_copies_are_refuted(learned, tmp_path):
    name, barrier = learned
    swollen, weak = (json.loads(barrier.read_text()) for _ in range(2))
    swollen["function"]["layers"][-1]["bias"][0] += 0.5
    weak["system"]["input"]["torque" if name == "pendulum" else "turn"] = [-0.2, 0.2]
    for broken in swollen, weak:
        copy = tmp_path / "broken.json"
        copy.write_text(json.dumps(broken))
        assert "counterexample at" in run("-m", "rocbf", "verify", copy, code=1)
        with pytest.warns(rocbf.RocbfWarning, match="no proof"):
            rocbf.Filter(copy).close()


def test_a_batch_gives_what_its_rows_give():
    random = np.random.default_rng(1)
    x = random.uniform([3, -20, -1, -0.3], [7, 0, 1, 0.3], (3, 20, 4))
    u = random.uniform(-0.2, 0.2, (3, 20))
    with rocbf.Filter(rocbf.bundled("models/barrier.json")) as safe:
        assert safe.signals == ("curvature_per_m",)
        batch = safe.apply(x, u, 0.01)
        for at in np.ndindex(u.shape):
            assert safe.filter(list(x[at]), [u[at]], [0.01]).tolist() == batch.input[at].tolist()
            assert safe.last.acted is bool(batch.input[at][0] != u[at]) is bool(batch.acted[at])
            assert safe.last.in_set is bool(batch.barrier[at] >= 0)
        assert 0 < batch.acted.mean() < 1 and 0 < batch.in_set.mean() < 1
        assert safe.filter(np.empty((0, 4)), 0, 0).shape == (0, 1)
        assert not safe.apply([np.nan, 0, 0, 0], 3, 0).feasible
        for bad in ([1, 2], 0, 0), (x, 0), (x, np.zeros((7, 1)), 0), ("text", 0, 0):
            with pytest.raises(rocbf.BadInputError):
                safe.filter(*bad)


def test_the_package_collects_and_learns_a_barrier_but_no_lane_network(tmp_path):
    scenario = rocbf.bundled("scenarios/learn/barrier.yaml")
    run("-m", "rocbf", "collect", scenario, "--out", tmp_path / "states", env=QUICK)
    run("-m", "rocbf", "train", "barrier", "states", "--out", "h.json", cwd=tmp_path, env=QUICK)
    assert "proved" in run("-m", "rocbf", "verify", tmp_path / "h.json")
    for command in ["train", "perception", "states"], ["learn", scenario, "--set=state=camera"]:
        said = run("-m", "rocbf", *command, "--out", "new", code=2, cwd=tmp_path)
        assert "cannot train the lane network" in said
