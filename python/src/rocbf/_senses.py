"""What the shield reads of the world besides its own car."""

from __future__ import annotations

import math
import threading
from typing import Any

BODIES = ("vehicle.", "walker.", "static.prop.", "util.rocbf.box")
IN_RANGE_M = 130


class Feed:
    """The newest data of one sensor, which may arrive on any thread."""

    def __init__(self, wait_s: float) -> None:
        self._wait_s = wait_s
        self._newest: Any = None
        self._came = threading.Condition()
        self._silent = False

    def put(self, data: Any) -> None:
        with self._came:
            if self._newest is None or data.frame >= self._newest.frame:
                self._newest = data
                self._came.notify_all()

    def of(self, frame: int, wait: bool) -> Any:
        """This tick's data, or None. Older data would show where things no longer are."""
        with self._came:
            # A sensor that has stopped is waited for once, and not on every tick.
            self._silent = not self._came.wait_for(
                lambda: self._newest is not None and self._newest.frame >= frame,
                self._wait_s if wait and not self._silent else 0,
            ) and (self._newest is None or self._newest.frame < frame - 1)
            data = self._newest
        return data if data is not None and data.frame == frame else None


class Others:
    """The vehicles, walkers and props near a car. The server is asked about each actor once."""

    def __init__(self, world: Any, own_id: int) -> None:
        self._world = world
        self._own_id = own_id
        self._bodies: dict[int, tuple[str, list[float]] | None] = {}

    def near(self, snapshot: Any, place: list[float]) -> list[list[Any]]:
        states = {state.id: state for state in snapshot}
        self._bodies = {key: body for key, body in self._bodies.items() if key in states}
        if new := [key for key in states if key not in self._bodies]:
            self._bodies.update(dict.fromkeys(new))
            self._bodies.update({one.id: self._body(one) for one in self._world.get_actors(new)})
        rows = []
        for key, body in self._bodies.items():
            if body is not None:
                pose, velocity = states[key].get_transform(), states[key].get_velocity()
                motion = [*xyz(pose.location), pose.rotation.yaw, velocity.x, velocity.y]
                if math.dist(motion[:2], place[:2]) < IN_RANGE_M and math.isfinite(sum(motion)):
                    rows.append([key, body[0], *motion, *body[1]])
        return rows

    def _body(self, actor: Any) -> tuple[str, list[float]] | None:
        own = self._own_id in (actor.id, getattr(actor.parent, "id", None))
        if own or not actor.type_id.startswith(BODIES):
            return None
        box = xyz(actor.bounding_box.location) + xyz(actor.bounding_box.extent)
        return (actor.type_id, box) if math.isfinite(sum(box)) else None


def xyz(vector: Any) -> list[float]:
    return [vector.x, vector.y, vector.z]
