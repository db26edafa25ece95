"""What rocbf leaves on a server when it is stopped, with the official client as the witness."""

import json
import signal
import time

import carla
import pytest

from harness import DEADLINE_S, MAPS, rocbf, started

pytestmark = pytest.mark.once


def state_of(world):
    """The settings, and the actors as the server has them rather than as the client remembers."""
    settings = world.get_settings()
    if settings.synchronous_mode:
        world.tick()
    else:
        world.wait_for_tick(DEADLINE_S)
        world.wait_for_tick(DEADLINE_S)
    return str(settings), sorted(actor.type_id for actor in world.get_actors())


@pytest.fixture
def in_use(client):
    """A world with a user's own settings and parked car."""
    world = client.load_world("bends")
    settings = world.get_settings()
    settings.fixed_delta_seconds = 0.025
    settings.max_substeps = 7
    world.apply_settings(settings)
    blueprint = world.get_blueprint_library().find("vehicle.tesla.model3")
    world.spawn_actor(blueprint, carla.Transform(carla.Location(10, -5.25, 0)))
    return world


def stop_midway(server, folder, how):
    scenario = folder / "long.yaml"
    scenario.write_text(
        f"map: {json.dumps(str(MAPS / 'bends.xodr'))}\nroute: {{road: 1, lane: -1, s_m: 40}}\n"
        "camera: {width_px: 16, height_px: 8}\ncollect: {episodes: 100000}\n"
    )
    with started("collect", scenario, "--server", server.address, "--out", folder / "run") as run:
        deadline = time.monotonic() + DEADLINE_S
        while not (folder / "run" / "steps.csv").exists():
            assert run.poll() is None and time.monotonic() < deadline
            time.sleep(0.05)
        run.send_signal(how)
        output = run.communicate(timeout=DEADLINE_S)[0]
    return run.returncode, output


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_ctrl_c_removes_our_actors_and_restores_the_settings(server, in_use, tmp_path, how):
    before = state_of(in_use)
    code, output = stop_midway(server, tmp_path, how)
    assert code == 128 + how
    assert state_of(in_use) == before
    assert "reconnecting" not in output
    assert "Exception" not in output


def test_the_next_run_puts_right_what_a_killed_one_left(server, in_use, tmp_path):
    before = state_of(in_use)
    stop_midway(server, tmp_path, signal.SIGKILL)
    assert "sensor.camera.rgb" in state_of(in_use)[1]
    assert in_use.get_settings().synchronous_mode
    assert "of a run that was killed" in rocbf(
        "doctor", "--server", server.address, "--episodes", 0
    )
    assert state_of(in_use) == before
