"""A control, a tick and its 800 x 600 frame, from one stand-in server."""

import queue
import socket
import subprocess
import time
from collections.abc import Iterator
from typing import Any

import carla
import numpy as np

from peers.harness import HOME, Array, agreement, jmh, median_s, read
from peers.table import Row, row

DEADLINE_S = 60


def await_server(port: int) -> None:
    deadline = time.monotonic() + DEADLINE_S
    while time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.2)
    raise SystemExit(f"rocbf sim did not open port {port}")


def official_client(port: int) -> tuple[float, Array]:
    client = carla.Client("127.0.0.1", port)
    client.set_timeout(DEADLINE_S)
    world = client.get_world()
    world.apply_settings(carla.WorldSettings(synchronous_mode=True, fixed_delta_seconds=0.05))
    world.set_weather(carla.WeatherParameters.ClearNoon)
    blueprints = world.get_blueprint_library()
    # The actor's origin is ahead of the rear axle, by which rocbf places the car and the camera.
    (ahead_m,) = read("origin-ahead")
    start = carla.Transform(carla.Location(20 + ahead_m, 1.6, 0.3))
    car = world.spawn_actor(blueprints.find("vehicle.audi.a2"), start)
    lens = blueprints.find("sensor.camera.rgb")
    for key, value in ("image_size_x", "800"), ("image_size_y", "600"), ("fov", "120"):
        lens.set_attribute(key, value)
    mount = carla.Transform(carla.Location(1.8 - ahead_m, 0, 1.5), carla.Rotation(pitch=-25))
    camera = world.spawn_actor(lens, mount, attach_to=car)
    # The stand-in's exposure and traffic come from an episode's seed, which is 0 on both sides.
    world.spawn_actor(blueprints.find("util.rocbf.episode"), carla.Transform(), attach_to=car)
    images: queue.Queue[Any] = queue.Queue()
    camera.listen(images.put)
    time.sleep(1)

    def tick() -> Any:
        car.apply_control(carla.VehicleControl(brake=1))
        world.tick()
        return images.get(timeout=DEADLINE_S)

    for _ in range(60):
        tick()
    result = median_s(tick, 300), np.frombuffer(bytes(tick().raw_data), np.uint8)
    camera.stop()
    camera.destroy()
    return result


def compare() -> Iterator[Row]:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [str(HOME / "rocbf"), "sim", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as server:
        try:
            await_server(port)
            ours = jmh("WireBenchmark.tick", str(port))
            theirs_s, pixels = official_client(port)
        finally:
            server.terminate()
    difference = agreement(read("pixels"), pixels, 0)
    yield row("Tick and 800 x 600 frame", ours.median_s, "official client", theirs_s, difference)
