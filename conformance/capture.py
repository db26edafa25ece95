"""Records the installed official client's bytes as a fixture for the Java tests.

Usage: capture.py FOLDER. OfficialClientTest repeats each action, with the same numbers.
"""

from __future__ import annotations

import json
import queue
import select
import socket
import struct
import sys
import time
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from typing import Any

import carla
import msgpack

from harness import DEADLINE_S, HOST, STRAIGHT, Sim, sim
from tap import Tap, tapped

RELEASE = version("carla")


class Capture:
    """One session of the official client, and what is kept of it."""

    def __init__(self, server: Sim, tap: Tap) -> None:
        self.server = server
        self.tap = tap
        self.calls: dict[str, dict[str, str]] = {}
        self.client = carla.Client(HOST, tap.port)
        self.client.set_timeout(DEADLINE_S)

    def run(self) -> dict[str, object]:
        world = self.open_world()
        car = self.drive(world)
        streams = self.sense(world, car)
        car.destroy()
        self.keep("destroy_actor")
        return {
            "format": "rocbf-official-client",
            "version": 1,
            "release": RELEASE,
            "calls": self.calls,
            "streams": streams,
        }

    def keep(self, *names: str) -> None:
        for name in names:
            exchange = self.tap.latest(name)
            self.calls[name] = {"request": exchange.request.hex(), "reply": exchange.reply.hex()}

    def open_world(self) -> Any:
        self.client.get_server_version()
        self.client.get_available_maps()
        mesh = carla.OpendriveGenerationParameters(enable_pedestrian_navigation=False)
        world = self.client.generate_opendrive_world(STRAIGHT.read_text(), mesh)
        self.keep("version", "get_available_maps", "copy_opendrive_to_file", "load_new_episode")
        # The same map as a town, which has ground beside its road to collide with.
        world = self.client.load_world(STRAIGHT.stem)
        settings = world.get_settings()
        self.keep("get_episode_info", "get_episode_settings")
        settings.synchronous_mode = True
        settings.fixed_delta_seconds = 0.05
        settings.max_substep_delta_time = 0.0125
        settings.max_substeps = 12
        world.apply_settings(settings)
        world.tick()
        world.get_map()
        world.set_weather(carla.WeatherParameters(*range(1, 15 if RELEASE >= "0.9.14" else 14)))
        world.get_actors([900, 70000])
        self.keep("set_episode_settings", "tick_cue", "get_map_info", "get_map_data")
        self.keep("set_weather_parameters", "get_actors_by_id")
        return world

    def drive(self, world: Any) -> Any:
        blueprint = world.get_blueprint_library().find("vehicle.audi.a2")
        blueprint.set_attribute("role_name", "hero")
        car = world.spawn_actor(blueprint, pose(10, 2, 0.25, pitch=1, yaw=2, roll=3))
        world.tick()
        physics = car.get_physics_control()
        self.keep("get_actor_definitions", "spawn_actor", "get_physics_control")
        physics.mass = 1450
        physics.steering_curve = [carla.Vector2D(0, 1), carla.Vector2D(50, 0.5)]
        physics.wheels = [
            carla.WheelPhysicsControl(
                tire_friction=1.5,
                max_steer_angle=40 if wheel < 2 else 0,
                radius=31,
                position=carla.Vector3D(wheel, 20, 30),
            )
            for wheel in range(4)
        ]
        car.apply_physics_control(physics)
        car.set_transform(pose(20.5, 12.25, 0.125, pitch=-1, yaw=30, roll=0.5))
        car.set_target_velocity(carla.Vector3D(4, 2.5, -0.5))
        car.set_target_angular_velocity(carla.Vector3D(1, 2, 15))
        car.apply_control(carla.VehicleControl(throttle=0.75, steer=-0.25, brake=0.125))
        self.keep("apply_physics_control", "set_actor_transform", "set_actor_target_velocity")
        self.keep("set_actor_target_angular_velocity", "apply_control_to_vehicle")
        car.enable_constant_velocity(carla.Vector3D(5, 0.5, 0))
        car.disable_constant_velocity()
        car.set_light_state(carla.VehicleLightState(3))
        car.get_wheel_steer_angle(carla.VehicleWheelLocation.FR_Wheel)
        self.keep("enable_actor_constant_velocity", "disable_actor_constant_velocity")
        self.keep("set_vehicle_light_state", "get_wheel_steer_angle")
        return car

    def sense(self, world: Any, car: Any) -> dict[str, object]:
        """Pairs one message of each stream with what the official client read in it."""
        library = world.get_blueprint_library()
        snapshots = self.subscribe(self.result("get_episode_info")[1][0])
        bumper = world.spawn_actor(library.find("sensor.other.collision"), pose(0, 0, 0), car)
        collisions = self.subscribe(self.result("spawn_actor_with_parent")[5])
        lens = library.find("sensor.camera.rgb")
        for name, value in ("image_size_x", "12"), ("image_size_y", "8"), ("fov", "100.0"):
            lens.set_attribute(name, value)
        camera = world.spawn_actor(lens, pose(0.5, 0.25, 1.5, pitch=-20), car)
        pictures = self.subscribe(self.result("spawn_actor_with_parent")[5])
        events: queue.Queue[Any] = queue.Queue()
        images: queue.Queue[Any] = queue.Queue()
        bumper.listen(events.put)
        camera.listen(images.put)
        self.keep("spawn_actor_with_parent", *["get_sensor_token"] * (RELEASE >= "0.9.14"))
        # No subscription is acknowledged, so tick until all of them deliver.
        tick_until(
            world,
            lambda: (
                events.qsize() and images.qsize() and all(map(has_data, (collisions, pictures)))
            ),
        )
        frame = world.tick()
        image, event = of_frame(images, frame), of_frame(events, frame)
        snapshot = world.get_snapshot()
        control = car.get_control()
        camera.stop()
        bumper.stop()
        return {
            "snapshot": {
                "bytes": message_of(snapshots, frame),
                "frame": snapshot.frame,
                "episode": str(snapshot.id),
                "time_s": snapshot.timestamp.elapsed_seconds,
                "delta_s": snapshot.timestamp.delta_seconds,
                "actors": len(snapshot),
                "car": car.id,
                "pose": numbers(car.get_transform()),
                "velocity": numbers(car.get_velocity()),
                "angular_velocity": numbers(car.get_angular_velocity()),
                "acceleration": numbers(car.get_acceleration()),
                "control": [control.throttle, control.steer, control.brake],
            },
            "image": {
                "bytes": message_of(pictures, frame),
                "frame": image.frame,
                "pose": numbers(image.transform),
                "width": image.width,
                "height": image.height,
                "fov": image.fov,
                "bgra": bytes(image.raw_data).hex(),
            },
            "collision": {
                "bytes": message_of(collisions, frame),
                "frame": event.frame,
                "actor": event.actor.id,
                "other": event.other_actor.type_id,
                "impulse": numbers(event.normal_impulse),
            },
        }

    def result(self, name: str) -> Any:
        return msgpack.unpackb(self.tap.latest(name).reply)[3][0][1]

    def subscribe(self, token: bytes) -> socket.socket:
        stream = socket.create_connection((HOST, self.server.stream_port), DEADLINE_S)
        stream.sendall(token[:4])
        return stream


def pose(x: float, y: float, z: float, **angles: float) -> Any:
    return carla.Transform(carla.Location(x, y, z), carla.Rotation(**angles))


def numbers(value: Any) -> list[float]:
    if isinstance(value, carla.Transform):
        turn = value.rotation
        return [*numbers(value.location), turn.pitch, turn.yaw, turn.roll]
    return [value.x, value.y, value.z]


def tick_until(world: Any, condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + DEADLINE_S
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("a sensor has sent nothing")
        world.tick()
        time.sleep(0.01)


def of_frame(arrivals: queue.Queue[Any], frame: int) -> Any:
    while (data := arrivals.get(timeout=DEADLINE_S)).frame < frame:
        pass
    return data


def has_data(stream: socket.socket) -> bool:
    return bool(select.select([stream], [], [], 0)[0])


def message_of(stream: socket.socket, frame: int) -> str:
    with stream, stream.makefile("rb") as messages:
        while True:
            size = messages.read(4)
            body = messages.read(struct.unpack("<I", size)[0])
            if struct.unpack_from("<Q", body, 8)[0] == frame:
                return (size + body).hex()


def main(folder: Path) -> None:
    options = ("--carla-version", RELEASE, "--plain", "--map", STRAIGHT)
    with sim(*options) as server, tapped(server.port) as tap:
        capture = Capture(server, tap)
        (folder / f"{RELEASE}.json").write_text(json.dumps(capture.run(), indent=1) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
