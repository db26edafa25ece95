"""The filter for a script that drives its own vehicle through CARLA's client."""

from __future__ import annotations

import math
import os
import warnings
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Iterable, Mapping

from rocbf._host import open_host
from rocbf._senses import Feed, Others, xyz
from rocbf.errors import BadInputError, RocbfWarning

if TYPE_CHECKING:
    import carla

USUAL_TICK_S = 0.05
LONGEST_TICK_S = 0.1
FASTEST_KMH = 200
CONTROL_FIELDS = "throttle steer brake hand_brake reverse manual_gear_shift gear".split()  # noqa: SIM905
SIDES = {"left": -1, None: 0, "right": 1}
RIGHT_BLINKER, LEFT_BLINKER = 0x10, 0x20
RADAR_KEYS = ("horizontal_fov", "vertical_fov", "range", "points_per_second")
NOT_IN_WORLD = {"not_in_world": "the vehicle is not in the world's last tick"}


@dataclass(frozen=True)
class Verdict:
    """What the shield made of one control. As a string, it says why in a sentence.

    Attributes:
        steered: Whether the steering was changed.
        slowed: Whether the throttle was cut or the brake pressed.
        reasons: The name of each reason, such as ``lane_edge``, with its explanation.
        cross_track_m: The estimate that was filtered by, positive to the right of the route.
        body_clearance_m: The true distance from the body to its lane's edge; negative over it.
        filter_status: As in ``steps.csv``; None if the filter did not run.
        perception_status: As in ``steps.csv``.
        gap_m: The distance to what is ahead in the lane; None if nothing is.
        claim: As in ``steps.csv``: ``proved``, or why not.
    """

    steered: bool = False
    slowed: bool = False
    reasons: Mapping[str, str] = field(default_factory=dict)
    cross_track_m: float | None = None
    body_clearance_m: float | None = None
    filter_status: str | None = None
    perception_status: str | None = None
    gap_m: float | None = None
    claim: str | None = None

    @property
    def changed(self) -> bool:
        return self.steered or self.slowed

    def __str__(self) -> str:
        done = [word for word in ("steered", "slowed") if getattr(self, word)]
        what = " and ".join(done) or "passed"
        return f"{what}: {'; '.join(self.reasons.values())}" if self.reasons else what


class Shield:
    """Keeps a vehicle in its lane, and short of what is ahead.

    Call ``vehicle.apply_control(shield.filter(control))`` on each tick. It only reads the world:
    it never ticks it, spawns in it or changes a setting.

    Args:
        vehicle: The car to guard.
        route: As for `follow`. By default the lane that the car is in, straight on at junctions.
        camera: An RGB camera on the vehicle. With it, the place in the lane comes from the images
            given to `see` or `filter`, and not from the simulator.
        traffic: Whether to brake for other road users.
        radar: A radar on the vehicle. With it, what is ahead comes from the scans given to `see`,
            and not from the simulator.
        out: A folder in which to write a run. Its report is there after `close`.
        force: Whether to replace an earlier run in `out`.
        models: A folder that ``rocbf learn`` wrote, in place of the bundled models.
        barrier: A barrier file, in place of that of the models.
        perception: A network's folder, in place of that of the models.
        speed_kmh: The speed for which the route's lane changes are laid. It limits nothing else.
        tick_s: The time between calls of `filter`. By default the world's fixed step.
        image_wait_s: How long `filter` waits for `see` to be given the tick's image or scan.

    Attributes:
        verdict: What was made of the last control.
    """

    def __init__(
        self,
        vehicle: carla.Vehicle,
        route: Iterable[Any] | None = None,
        *,
        camera: carla.Sensor | None = None,
        traffic: bool = True,
        radar: carla.Sensor | None = None,
        out: str | os.PathLike[str] | None = None,
        force: bool = False,
        models: str | os.PathLike[str] | None = None,
        barrier: str | os.PathLike[str] | None = None,
        perception: str | os.PathLike[str] | None = None,
        speed_kmh: float = 30.0,
        tick_s: float | None = None,
        image_wait_s: float = 2.0,
    ) -> None:
        if not str(getattr(vehicle, "type_id", "")).startswith("vehicle."):
            raise BadInputError(f"a shield needs a spawned carla.Vehicle, not {vehicle!r}")
        _require_mounted("camera", camera, "sensor.camera.rgb", vehicle)
        _require_mounted("radar", radar, "sensor.other.radar", vehicle)
        if radar is not None and not traffic:
            raise BadInputError("a radar is of no use with traffic=False")
        if tick_s is not None and not 0 < tick_s <= LONGEST_TICK_S:
            raise BadInputError(f"tick_s must be above 0 and at most {LONGEST_TICK_S}")
        if not 1 <= speed_kmh <= FASTEST_KMH:
            raise BadInputError(f"speed_kmh must be 1 to {FASTEST_KMH}")
        self.verdict = Verdict()
        self._vehicle = vehicle
        self._world = vehicle.get_world()
        self._camera = camera
        self._tick_s = tick_s
        self._radar = radar
        self._images = Feed(image_wait_s)
        self._scans = Feed(image_wait_s)
        self._others = Others(self._world, vehicle.id)
        self._traffic = traffic
        self._called_side = 0
        self._measured = False
        self._last_time_s: float | None = None
        self._warned_of_pace = False
        self._answered: tuple[dict[str, Any], dict[str, Any]] | None = None
        paths = {"out": out, "models": models, "barrier": barrier, "perception": perception}
        road_map = self._world.get_map()
        self._host, _ = open_host(
            {
                "service": "shield",
                "map": road_map.name.rpartition("/")[2],
                "open_drive": road_map.to_opendrive(),
                "route": _points(route),
                "from_camera": camera is not None,
                "traffic": bool(traffic),
                "speed_kmh": float(speed_kmh),
                "force": force,
                **{key: os.path.abspath(path) for key, path in paths.items() if path is not None},
            }
        )

    def follow(self, route: Iterable[Any] | None) -> None:
        """Keeps to another route from now on, and past its end to the lane.

        Args:
            route: Waypoints, a planner's (waypoint, option) pairs, transforms, locations or
                (x, y) pairs. One alone is a destination, and None is the lane that the car is in.
        """
        self._host.call({"call": "follow", "route": _points(route)})
        self._answered = None

    def see(self, image: carla.Image | carla.RadarMeasurement) -> None:
        """Takes an image or a radar's scan, on any thread: ``camera.listen(shield.see)``."""
        (self._scans if hasattr(image, "get_detection_count") else self._images).put(image)

    def signal(self, side: str | None) -> None:
        """Asks for a change to the ``"left"`` or ``"right"`` lane, as the blinker does.

        It begins once the driver steers that way, the marking allows it and the lane is free.
        The request stands until then, or until None withdraws it.
        """
        if side not in SIDES:
            raise BadInputError(f"side must be 'left', 'right' or None, not {side!r}")
        self._called_side = SIDES[side]

    def filter(
        self, control: carla.VehicleControl, image: carla.Image | None = None
    ) -> carla.VehicleControl:
        """Returns a copy of `control`, changed only where it would be unsafe. See `verdict`."""
        wanted = {name: getattr(control, name) for name in CONTROL_FIELDS}
        if image is not None:
            if self._camera is None:
                raise BadInputError("to filter by images, make the shield with camera=")
            self.see(image)
        snapshot = self._world.get_snapshot()
        state = snapshot.find(self._vehicle.id)
        if state is None or not (self._measured or self._measure(snapshot)):
            reply: dict[str, Any] = {"throttle": 0.0, "brake": 1.0, "reasons": NOT_IN_WORLD}
        elif self._answered and snapshot.timestamp.elapsed_seconds == self._last_time_s:
            reply = _repeated(*self._answered, wanted)
        else:
            reply = self._ask(snapshot, state, wanted, wait=image is None)
            self._answered = wanted, reply
        self.verdict = Verdict(
            steered="steer" in reply,
            slowed="brake" in reply,
            reasons=reply["reasons"],
            cross_track_m=reply.get("cross_track_m"),
            body_clearance_m=reply.get("body_clearance_m"),
            filter_status=reply.get("filter_status"),
            perception_status=reply.get("perception_status"),
            gap_m=reply.get("gap_m"),
            claim=reply.get("claim"),
        )
        return type(control)(*(reply.get(name, wanted[name]) for name in CONTROL_FIELDS))

    def _ask(self, snapshot: Any, state: Any, wanted: dict[str, Any], wait: bool) -> dict[str, Any]:
        time_s = snapshot.timestamp.elapsed_seconds
        self._check_pace(time_s)
        motion = _pose(state.get_transform())
        motion += xyz(state.get_velocity()) + xyz(state.get_angular_velocity())
        if not all(map(math.isfinite, motion)):
            return {"throttle": 0.0, "brake": 1.0, "reasons": NOT_IN_WORLD}
        steer = wanted["steer"]
        keys = {
            "time_s": time_s,
            "motion": motion,
            "steer": None if math.isnan(steer) else max(-1.0, min(1.0, steer)),
            "throttle": _pedal(wanted["throttle"]),
            "brake": _pedal(wanted["brake"]),
            "reverse": bool(wanted["reverse"]),
            "signal": self._called_side or self._blinker(),
        }
        if self._traffic or keys["signal"]:
            keys["others"] = self._others.near(snapshot, motion)
        data = self._pixels(snapshot.frame, wait)
        if self._radar is not None and (scan := self._scans.of(snapshot.frame, True)) is not None:
            hits = bytes(scan.raw_data) if len(scan) else b""
            keys.update(radar_bytes=len(hits), radar_pitch_deg=scan.transform.rotation.pitch)
            data += hits
        reply = self._host.call(keys, data)[0]
        if reply.get("answered") == self._called_side:
            self._called_side = 0
        return reply

    def _blinker(self) -> int:
        lights = int(self._vehicle.get_light_state())
        return bool(lights & RIGHT_BLINKER) - bool(lights & LEFT_BLINKER)

    def _check_pace(self, time_s: float) -> None:
        last_s, self._last_time_s = self._last_time_s, time_s
        assert self._tick_s is not None
        if last_s is not None and time_s - last_s > 1.5 * self._tick_s and not self._warned_of_pace:
            self._warned_of_pace = True
            warnings.warn(
                f"{time_s - last_s:.2f} s of simulated time passed between two calls of filter(), "
                f"and the shield counts on one every {self._tick_s:g} s",
                RocbfWarning,
                stacklevel=4,
            )

    def _pixels(self, frame: int, wait: bool) -> bytes:
        """This tick's image, or nothing. An older one would show where the car no longer is."""
        if self._camera is None:
            return b""
        image = self._images.of(frame, wait)
        if image is None:
            return b""
        lens = self._camera.attributes
        if (image.width, image.height) != (int(lens["image_size_x"]), int(lens["image_size_y"])):
            raise BadInputError("the image is not from the shield's camera: its size differs")
        return bytes(image.raw_data)

    def _measure(self, snapshot: Any) -> bool:
        """Waits for the first call, as an actor has no pose until the tick after its spawning."""
        camera = None
        if self._camera is not None:
            if (lens := snapshot.find(self._camera.id)) is None:
                return False
            camera = {
                "pose": _pose(lens.get_transform()),
                "width_px": int(self._camera.attributes["image_size_x"]),
                "height_px": int(self._camera.attributes["image_size_y"]),
                "fov_deg": float(self._camera.attributes["fov"]),
            }
        radar = None
        if self._radar is not None:
            if (antenna := snapshot.find(self._radar.id)) is None:
                return False
            radar = {key: self._radar.attributes[key] for key in RADAR_KEYS}
            radar["pose"] = _pose(antenna.get_transform())
        self._tick_s = self._checked_tick_s()
        physics = self._vehicle.get_physics_control()
        box = self._vehicle.bounding_box
        self._host.call(
            {
                "call": "measure",
                "tick_s": self._tick_s,
                "blueprint": self._vehicle.type_id,
                "pose": _pose(snapshot.find(self._vehicle.id).get_transform()),
                "box": xyz(box.location) + xyz(box.extent),
                "mass_kg": physics.mass,
                "steering_curve": [[point.x, point.y] for point in physics.steering_curve],
                "wheels": [
                    {
                        "lock_deg": wheel.max_steer_angle,
                        "radius_cm": wheel.radius,
                        "position_cm": xyz(wheel.position),
                    }
                    for wheel in physics.wheels
                ],
                "camera": camera,
                "radar": radar,
            }
        )
        self._measured = True
        return True

    def _checked_tick_s(self) -> float:
        settings = self._world.get_settings()
        tick_s: float = self._tick_s or settings.fixed_delta_seconds or USUAL_TICK_S
        if tick_s > LONGEST_TICK_S:
            raise BadInputError(
                f"the world's step of {tick_s:g} s is too long to steer by; "
                f"set fixed_delta_seconds to {LONGEST_TICK_S} or less"
            )
        if not (settings.synchronous_mode and settings.fixed_delta_seconds):
            warnings.warn(
                "the world is not synchronous with a fixed step, so controls may arrive late; "
                "the shield does its best, and its proof does not apply",
                RocbfWarning,
                stacklevel=4,
            )
        return tick_s

    def close(self) -> None:
        """Completes the run and its report, and ends the Java process. Harmless to call twice."""
        self._host.close()

    def __enter__(self) -> Shield:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _require_mounted(name: str, sensor: Any, blueprint: str, vehicle: Any) -> None:
    if sensor is not None and (
        getattr(sensor, "type_id", "") != blueprint
        or getattr(sensor.parent, "id", None) != vehicle.id
    ):
        raise BadInputError(f"{name} must be a {blueprint} attached to the vehicle")


def _repeated(
    first: dict[str, Any], reply: dict[str, Any], wanted: dict[str, Any]
) -> dict[str, Any]:
    """The answer to another call in the same tick: what was found safe, with any harder braking."""
    safe = {**first, **reply}
    again = {key: value for key, value in reply.items() if key not in CONTROL_FIELDS}
    if wanted["steer"] != safe["steer"]:
        again["steer"] = safe["steer"]
    if wanted["throttle"] > safe["throttle"] or wanted["brake"] < safe["brake"]:
        again["throttle"] = min(wanted["throttle"], safe["throttle"])
        again["brake"] = max(wanted["brake"], safe["brake"])
    if wanted != first and ("steer" in again or "brake" in again):
        again["reasons"] = {"same_tick": "the first control of this tick stands"}
    return again


def _pedal(value: float) -> float:
    return min(1.0, value) if value > 0 else 0.0


def _pose(transform: Any) -> list[float]:
    rotation = transform.rotation
    return [*xyz(transform.location), rotation.pitch, rotation.yaw, rotation.roll]


def _points(route: Iterable[Any] | None) -> list[list[float]]:
    if route is None:
        return []
    alone = any(hasattr(route, name) for name in ("transform", "location", "x"))
    points = [_point(entry) for entry in ([route] if alone else route)]
    if not points:
        raise BadInputError("the route is empty; give None to follow the lane")
    return points


def _point(entry: Any) -> list[float]:
    try:
        # A carla.Transform has a method named transform, so the location is looked for first.
        if hasattr(entry, "location"):
            point = xyz(entry.location)
        elif hasattr(entry, "x"):
            point = xyz(entry) if hasattr(entry, "z") else [entry.x, entry.y]
        elif hasattr(entry, "transform"):
            point = xyz(entry.transform.location)
        elif any(hasattr(entry[0], name) for name in ("transform", "x")):
            point = _point(entry[0])
        else:
            point = [float(value) for value in entry]
    except (TypeError, ValueError, LookupError, AttributeError):
        point = []
    if len(point) not in (2, 3) or not all(map(math.isfinite, point)) or isinstance(entry, str):
        raise BadInputError(f"the route holds {entry!r}, which is no waypoint, location or (x, y)")
    return point
