"""One stand-in for the tests that use CARLA's client, and a fresh world for each."""

import subprocess
import sys
import time
from pathlib import Path

import pytest

import rocbf

DEADLINE_S = 120
EXAMPLES = Path(__file__).parents[1] / "examples"
MAPS = rocbf.bundled("scenarios/maps")


def run(*arguments, code=0, **options):
    """Runs this Python, and returns all that it printed."""
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=10 * DEADLINE_S,
        **options,
    )
    assert done.returncode == code, done.stdout
    return done.stdout


def eventually(condition):
    deadline = time.monotonic() + DEADLINE_S
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.fixture(scope="session")
def client():
    import carla

    with rocbf.StandIn(maps=MAPS) as server:
        connected = carla.Client(server.host, server.port)
        connected.set_timeout(DEADLINE_S)
        yield connected


@pytest.fixture
def world(client):
    """bends.xodr, which starts with 100 m of level road along x, in ticks of 0.05 s."""
    import carla

    loaded = client.load_world("bends")
    loaded.apply_settings(carla.WorldSettings(True, fixed_delta_seconds=0.05))
    return loaded
