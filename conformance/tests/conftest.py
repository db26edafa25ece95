"""One stand-in server, of the installed release, and a fresh world for each test."""

import queue

import carla
import pytest

from capture import RELEASE, tick_until
from harness import DEADLINE_S, HOST, MAPS, sim


@pytest.fixture(scope="session")
def server():
    with sim("--carla-version", RELEASE, "--map", MAPS / "bends.xodr", "--maps", MAPS) as running:
        yield running


@pytest.fixture(scope="session")
def client(server):
    connected = carla.Client(HOST, server.port)
    connected.set_timeout(DEADLINE_S)
    return connected


@pytest.fixture
def world(client):
    """bends.xodr, which starts with 100 m of level road along x, in ticks of 0.05 s."""
    loaded = client.load_world("bends")
    settings = loaded.get_settings()
    settings.synchronous_mode = True
    settings.fixed_delta_seconds = 0.05
    loaded.apply_settings(settings)
    return loaded


@pytest.fixture
def car(world):
    """At rest in the middle of the lane right of the centre line, 20 m along the road."""
    blueprint = world.get_blueprint_library().find("vehicle.audi.a2")
    spawned = world.spawn_actor(blueprint, carla.Transform(carla.Location(20, 1.75, 0)))
    world.tick()
    return spawned


@pytest.fixture
def listen(world):
    """Spawns a sensor, and returns it with the queue that its data goes to."""
    sensors = []

    def spawn(kind, mount, parent=None, **attributes):
        blueprint = world.get_blueprint_library().find(kind)
        for name, value in attributes.items():
            blueprint.set_attribute(name, str(value))
        sensor = world.spawn_actor(blueprint, mount, attach_to=parent)
        arrivals = queue.Queue()
        sensor.listen(arrivals.put)
        sensors.append(sensor)
        world.tick()
        if kind.startswith("sensor.camera."):
            # The first ticks may overtake the subscription.
            tick_until(world, arrivals.qsize)
        return sensor, arrivals

    yield spawn
    for sensor in sensors:
        sensor.stop()
