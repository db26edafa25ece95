"""Trains PPO with and without the filter, and plots the lane departures during training."""

from __future__ import annotations

import argparse
from typing import Any

import gymnasium
import torch
from matplotlib.figure import Figure
from stable_baselines3 import PPO

import rocbf  # noqa: F401 - registers the environment

CORRECTION_PENALTY = 0.5
FIRST_TEST_SEED = 1_000_000


class Departures(gymnasium.Wrapper[Any, Any, Any, Any]):
    """Notes each step on which the body leaves its lane, and charges for the filter's help."""

    def __init__(self, filtered: bool) -> None:
        super().__init__(gymnasium.make("rocbf/LaneKeeping-v0", filter=filtered))
        self.steps = 0
        self.at: list[int] = []
        self.outside = False

    def reset(self, **options: Any) -> Any:
        self.outside = False
        return self.env.reset(**options)

    def step(self, action: Any) -> Any:
        observation, reward, terminated, truncated, info = self.env.step(action)
        self.steps += 1
        if info["cost"] and not self.outside:
            self.at.append(self.steps)
        self.outside = bool(info["cost"])
        # Without a charge, a policy learns to lean on the filter.
        reward = float(reward) - CORRECTION_PENALTY * abs(info["correction"])
        return observation, reward, terminated, truncated, info


def departures_alone(policy: PPO, episodes: int) -> int:
    """In episodes that it has not trained on, with no filter."""
    with Departures(filtered=False) as env:
        for seed in range(FIRST_TEST_SEED, FIRST_TEST_SEED + episodes):
            observation, _ = env.reset(seed=seed)
            ended = False
            while not ended:
                action, _ = policy.predict(observation, deterministic=True)
                observation, _, terminated, truncated, _ = env.step(action)
                ended = terminated or truncated
    return len(env.at)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=100_000)
    parser.add_argument("--test-episodes", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--plot", default="departures.png", metavar="FILE")
    options = parser.parse_args()

    torch.set_num_threads(1)
    figure = Figure(figsize=(7, 3.5), layout="constrained")
    axes = figure.subplots()
    for name, filtered in ("without the filter", False), ("behind the filter", True):
        with Departures(filtered) as env:
            policy = PPO("MlpPolicy", env, n_steps=2000, batch_size=200, seed=options.seed)
            policy.learn(options.steps)
        count = len(env.at)
        print(f"{name}: {count} lane departures in {env.steps} steps of training")
        alone = departures_alone(policy, options.test_episodes)
        print(f"  then with no filter: {alone} in {options.test_episodes} episodes")
        axes.step([0, *env.at, env.steps], [*range(count + 1), count], where="post", label=name)
    axes.set(xlabel="steps of training", ylabel="lane departures so far", title="PPO")
    axes.legend()
    figure.savefig(options.plot)


if __name__ == "__main__":
    main()
