"""The Java side of an environment: any number of cars, moved by one call."""

from __future__ import annotations

import os
import struct
from typing import Any, Mapping, Sequence

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from rocbf._host import open_host
from rocbf._java import bundled
from rocbf.errors import BadInputError

# In place of a seed.
STEP = -1
STAY = -2
SEEDS = 2**63

ORDER = struct.Struct("<dqd")
ORDERS = np.dtype([("steer_tan", "<f8"), ("seed", "<i8"), ("speed_share", "<f8")])

# A car's row: its state, and then these. Environment.java writes them.
STATE = 6
REWARD, FAILED, ENDING, FILTER_STATUS = range(STATE, STATE + 4)
FIGURES = ["cost", "correction", "body_clearance_m", "cross_track_m"]
FIRST_FIGURE = FILTER_STATUS + 1
GAP = FIRST_FIGURE + len(FIGURES)
LEAD_SPEED, PROGRESS, COLUMNS = range(GAP + 1, GAP + 4)
ROW = struct.Struct(f"<{COLUMNS}d")

# Speed, cross-track error, heading error, curvature, sharpest curvature ahead, last steering.
STATE_HIGH = np.array([60, 12, np.pi, 2, 2, 2], np.float32)

# With speed as an action: those, the gap to what is ahead in the lane, and its speed.
PACED_COLUMNS = [*range(STATE), GAP, LEAD_SPEED]
PACED_HIGH = np.array([*STATE_HIGH, 100, 60], np.float32)


class Cars:
    """See LaneKeepingEnv for the arguments."""

    def __init__(
        self,
        count: int,
        scenario: str | os.PathLike[str] | None,
        observation: str,
        filter: bool | str | os.PathLike[str] | None,
        servers: Sequence[str],
        changes: Mapping[str, Any] | None,
        models: str | os.PathLike[str] | None,
        render_mode: str | None,
        speed: bool,
    ) -> None:
        if observation not in ("state", "picture"):
            raise BadInputError(f"observation must be 'state' or 'picture', not {observation!r}")
        if render_mode not in (None, "rgb_array"):
            raise BadInputError(f"render_mode must be None or 'rgb_array', not {render_mode!r}")
        if count < 1:
            raise BadInputError("num_envs must be 1 or more")
        if servers and not len(set(servers)) == len(servers) == count:
            raise BadInputError(f"a server drives one car, so {count} different ones are needed")
        self.count = count
        self.actions = 2 if speed else 1
        self.reward = PROGRESS if speed else REWARD
        self._high = PACED_HIGH if speed else STATE_HIGH
        self._low = -self._high
        self.pictures = observation == "picture"
        self.labels = np.array([], object)
        self.host, opened = open_host(
            {
                "service": "environments",
                "count": count,
                "scenario": os.path.abspath(scenario or bundled("scenarios/gymnasium.yaml")),
                "changes": {key: _plain(value) for key, value in (changes or {}).items()},
                "filter": filter if filter is None or isinstance(filter, bool) else str(filter),
                "servers": list(servers),
                "models": None if models is None else os.path.abspath(models),
                "pictures": self.pictures,
                "camera": self.pictures or render_mode is not None,
            }
        )
        self.ticks_per_s = round(1 / opened["tick_s"])
        self._picture_shape = opened["height_px"], opened["width_px"], 3

    def action_space(self) -> spaces.Box:
        return spaces.Box(-1, 1, (self.actions,), np.float32)

    def observation_space(self) -> spaces.Box:
        if self.pictures:
            return spaces.Box(0, 255, self._picture_shape, np.uint8)
        return spaces.Box(self._low, self._high)

    def state_in(self, rows: Any) -> NDArray[np.float32]:
        """Of one row or many. This is twice as quick as np.clip on so few numbers."""
        values = np.array(rows, np.float32)
        values = values[..., :STATE].copy() if self.actions == 1 else values[..., PACED_COLUMNS]
        np.minimum(values, self._high, out=values)
        np.maximum(values, self._low, out=values)
        return values

    def move(self, orders: bytes) -> bytearray:
        """Returns a row for each car, and after them any pictures."""
        keys, data = self.host.call(None, orders)
        if "labels" in keys:
            self.labels = np.array(keys["labels"], object)
        return data

    def pictures_in(self, data: bytearray, offset: int) -> NDArray[np.uint8]:
        return np.frombuffer(data, np.uint8, offset=offset).reshape(-1, *self._picture_shape)

    def render(self) -> NDArray[np.uint8]:
        return self.pictures_in(self.host.call({"call": "render"})[1], 0)


def speed_share(action: Any) -> Any:
    """From an action of -1 to 1, as a share of the cruising speed."""
    return (np.clip(action, -1, 1) + 1) / 2


def _plain(value: Any) -> Any:
    """A value as JSON can hold it."""
    if isinstance(value, Mapping):
        return {key: _plain(inner) for key, inner in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(inner) for inner in value]
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    return os.path.abspath(value) if isinstance(value, os.PathLike) else value
