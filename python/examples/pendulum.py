"""Keeps an inverted pendulum up, whatever its motor is asked. Usage: pendulum.py NEW_FOLDER"""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from own_system import Array, learn, simulate

import rocbf


def rates(x: Array, u: Array) -> Array:
    angle, rate = x.T
    return np.stack([rate, 9.81 * np.sin(angle) - 0.1 * rate + u[:, 0]], axis=1)


def demonstrations() -> Array:
    """The runs of a PD controller, from anywhere, in which it stays safe."""
    starts = np.random.default_rng(1).uniform([-0.5, -3.5], [0.5, 3.5], (1500, 2))
    runs = simulate(rates, lambda x: np.clip(x @ [[-30], [-8]], -8, 8), starts, 100)
    return np.compress(np.abs(runs[:, :, 0]).max(axis=1) < 0.5, runs, axis=0)


def main(out: Path) -> None:
    shown = demonstrations()
    with rocbf.Filter(learn("pendulum.yaml", "angle,rate,torque", shown, out)) as safe:
        starts = np.array([[-0.2, 0.5], [0.2, -0.5]])
        runs = simulate(rates, lambda x: safe.filter(x, [[8], [-8]]), starts, 300)
        grid = np.stack(np.meshgrid(np.linspace(-0.7, 0.7, 200), np.linspace(-4, 4, 200)), axis=-1)
        inside = safe.apply(grid, 0).in_set
    print(f"under full torque it leans {np.abs(runs[:, :, 0]).max():.2f} rad at most")

    plt.contourf(grid[..., 0], grid[..., 1], inside, [0.5, 1], colors="#d5e8f5")
    plt.plot(shown[::8, :, 0].T, shown[::8, :, 1].T, color="grey", linewidth=0.4)
    plt.plot(runs[:, :, 0].T, runs[:, :, 1].T, color="#0072b2", linewidth=2)
    plt.vlines([-0.5, 0.5], -4, 4, color="#d55e00")
    plt.gca().set(xlabel="Angle (rad)", ylabel="Rate (rad/s)")
    plt.title("The proved set, demonstrations, and two filtered runs at full torque")
    plt.savefig(out / "pendulum.png")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
