"""Any scenario as a Gymnasium environment, alone or as a vector."""

from __future__ import annotations

import math
import os
from typing import Any, Mapping, Sequence

import gymnasium
import numpy as np
from gymnasium.utils import seeding
from gymnasium.vector import AutoresetMode, VectorEnv
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray

from rocbf import _cars
from rocbf._cars import ENDING, FAILED, FIGURES, FILTER_STATUS, FIRST_FIGURE
from rocbf.errors import BadInputError

Array = NDArray[Any]

# In a vector's info, these say which cars have each key.
MASKS = [f"_{key}" for key in (*FIGURES, "filter_status", "ending")]


class LaneKeepingEnv(gymnasium.Env[Array, Array]):
    """Steer a car along a scenario's route. The action is ``steer_tan``, positive to the right.

    Args:
        scenario: A scenario file. By default ``rocbf.bundled("scenarios/gymnasium.yaml")``.
        observation: ``"state"`` for the agent's estimates, or ``"picture"`` for the camera's RGB.
        filter: True, False or a barrier file. By default as the scenario says.
        server: ``"HOST:PORT"`` of a CARLA server. By default the stand-in, in process.
        changes: Keys of the scenario to change, such as ``{"start.speed_mps": 5}``.
        models: A folder that ``rocbf learn`` wrote, in place of the bundled models.
        render_mode: ``"rgb_array"`` for the camera's view.
        speed: Whether a second action sets the speed, from -1 for a stop to 1 for ``speed_kmh``.
            The state then ends with the gap and the speed ahead, and the reward is for progress.
    """

    metadata = {"render_modes": ["rgb_array"], "render_fps": 20}  # noqa: RUF012

    def __init__(
        self,
        scenario: str | os.PathLike[str] | None = None,
        *,
        observation: str = "state",
        filter: bool | str | os.PathLike[str] | None = None,
        server: str | None = None,
        changes: Mapping[str, Any] | None = None,
        models: str | os.PathLike[str] | None = None,
        render_mode: str | None = None,
        speed: bool = False,
    ) -> None:
        servers = [] if server is None else [server]
        self._cars = _cars.Cars(
            1, scenario, observation, filter, servers, changes, models, render_mode, speed
        )
        self.render_mode = render_mode
        self.metadata = {**self.metadata, "render_fps": self._cars.ticks_per_s}
        self.action_space = self._cars.action_space()
        self.observation_space = self._cars.observation_space()

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Array, dict[str, Any]]:
        """With a seed, begins the episode that ``rocbf drive --seed`` would."""
        super().reset(seed=seed)
        episode = _episode_seed(seed, self.np_random)
        observation, _, info = self._move(0, episode, math.nan)
        return observation, {**info, "seed": episode}

    def step(self, action: Array) -> tuple[Array, float, bool, bool, dict[str, Any]]:
        wanted = np.asarray(action).ravel().tolist()
        paced = self._cars.actions == 2
        if len(wanted) != self._cars.actions or not math.isfinite(sum(wanted)):
            count = "two finite numbers" if paced else "one finite number"
            raise BadInputError(f"an action is {count}, not {action!r}")
        speed_share = _cars.speed_share(wanted[1]) if paced else math.nan
        observation, row, info = self._move(wanted[0], _cars.STEP, speed_share)
        terminated = row[FAILED] != 0
        truncated = info["ending"] != "" and not terminated
        return observation, row[self._cars.reward], terminated, truncated, info

    def _move(
        self, steer_tan: float, seed: int, speed_share: float
    ) -> tuple[Array, tuple[float, ...], dict[str, Any]]:
        cars = self._cars
        data = cars.move(_cars.ORDER.pack(steer_tan, seed, speed_share))
        row = _cars.ROW.unpack_from(data)
        info: dict[str, Any] = dict(zip(FIGURES, row[FIRST_FIGURE:]))
        info["filter_status"] = cars.labels[int(row[FILTER_STATUS])]
        info["ending"] = cars.labels[int(row[ENDING])]
        if cars.pictures:
            return cars.pictures_in(data, _cars.ROW.size)[0], row, info
        return cars.state_in(row), row, info

    def render(self) -> Any:
        return None if self.render_mode is None else self._cars.render()[0]

    def close(self) -> None:
        self._cars.host.close()


class LaneKeepingVectorEnv(VectorEnv[Array, Array, Array]):
    """Many cars in one Java process. An episode that has ended is reset by the next step.

    The arguments are those of `LaneKeepingEnv`, but `server` lists one server for each car.
    """

    metadata = {**LaneKeepingEnv.metadata, "autoreset_mode": AutoresetMode.NEXT_STEP}  # noqa: RUF012

    def __init__(
        self,
        num_envs: int = 1,
        scenario: str | os.PathLike[str] | None = None,
        *,
        observation: str = "state",
        filter: bool | str | os.PathLike[str] | None = None,
        server: str | Sequence[str] | None = None,
        changes: Mapping[str, Any] | None = None,
        models: str | os.PathLike[str] | None = None,
        render_mode: str | None = None,
        speed: bool = False,
    ) -> None:
        servers = [server] if isinstance(server, str) else server or []
        self._cars = _cars.Cars(
            num_envs, scenario, observation, filter, servers, changes, models, render_mode, speed
        )
        self.num_envs = num_envs
        self.render_mode = render_mode
        self.metadata = {**self.metadata, "render_fps": self._cars.ticks_per_s}
        self.single_action_space = self._cars.action_space()
        self.single_observation_space = self._cars.observation_space()
        self.action_space = batch_space(self.single_action_space, num_envs)
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self._randoms = [seeding.np_random()[0] for _ in range(num_envs)]
        self._orders = np.zeros(num_envs, _cars.ORDERS)
        self._ended = np.zeros(num_envs, bool)

    def reset(
        self,
        *,
        seed: int | Sequence[int | None] | None = None,
        options: dict[str, Any] | None = None,
    ) -> tuple[Array, dict[str, Any]]:
        """One seed gives car i that seed plus i. ``options["reset_mask"]`` picks cars to reset."""
        if isinstance(seed, (int, np.integer)):
            super().reset(seed=int(seed))
            seed = range(seed, seed + self.num_envs)
        seeds = [None] * self.num_envs if seed is None else seed
        mask = np.asarray((options or {}).get("reset_mask", [True] * self.num_envs), bool)
        if len(seeds) != self.num_envs or mask.shape != (self.num_envs,):
            raise BadInputError(f"seed and reset_mask need {self.num_envs} entries each")
        self._orders["seed"] = _cars.STAY
        for car in np.flatnonzero(mask).tolist():
            if seeds[car] is not None:
                self._randoms[car] = seeding.np_random(seeds[car])[0]
            self._orders["seed"][car] = _episode_seed(seeds[car], self._randoms[car])
        observations, _, info = self._move()
        return observations, info

    def step(self, actions: Array) -> tuple[Array, Array, Array, Array, dict[str, Any]]:
        wanted, each = np.asarray(actions, float).reshape(-1), self._cars.actions
        if len(wanted) != each * self.num_envs or not np.isfinite(wanted).all():
            count = each * self.num_envs
            raise BadInputError(f"the actions are {count} finite numbers, not {actions!r}")
        self._orders["steer_tan"] = wanted[::each]
        self._orders["speed_share"] = _cars.speed_share(wanted[1::2]) if each == 2 else math.nan
        self._orders["seed"] = _cars.STEP
        for car in self._ended.nonzero()[0]:
            self._orders["seed"][car] = _episode_seed(None, self._randoms[car])
        observations, rows, info = self._move()
        terminated = rows[:, FAILED] != 0
        return observations, rows[:, self._cars.reward], terminated, self._ended & ~terminated, info

    def _move(self) -> tuple[Array, Array, dict[str, Any]]:
        cars, count = self._cars, self.num_envs
        data = cars.move(self._orders.tobytes())
        rows = np.frombuffer(data, "<f8", count * _cars.COLUMNS).reshape(count, -1)
        info = dict(zip(FIGURES, rows.T[FIRST_FIGURE:]))
        info["filter_status"] = cars.labels[rows[:, FILTER_STATUS].astype(int)]
        info["ending"] = cars.labels[rows[:, ENDING].astype(int)]
        self._ended = rows[:, ENDING] != 0
        info.update(zip(MASKS, np.ones((len(MASKS), count), bool)))
        began = self._orders["seed"] >= 0
        if began.any():
            info.update(seed=np.where(began, self._orders["seed"], 0), _seed=began)
        if cars.pictures:
            return cars.pictures_in(data, rows.nbytes), rows, info
        return cars.state_in(rows), rows, info

    def render(self) -> Any:
        return None if self.render_mode is None else tuple(self._cars.render())

    def close_extras(self, **kwargs: Any) -> None:
        self._cars.host.close()


def _episode_seed(given: int | None, random: np.random.Generator) -> int:
    return int(random.integers(2**31)) if given is None else given % _cars.SEEDS
