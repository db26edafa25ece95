"""Takes a unicycle past an obstacle that it is steered at. Usage: unicycle.py NEW_FOLDER"""

from __future__ import annotations

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Circle
from own_system import Array, learn, simulate

import rocbf


def rates(x: Array, u: Array) -> Array:
    return np.stack([u[:, 0] * np.cos(x[:, 2]), u[:, 0] * np.sin(x[:, 2]), u[:, 1]], axis=1)


def towards(x: Array, y_m: Array | float, speed_mps: float) -> Array:
    heading_rad = np.clip(np.arctan2(y_m - x[:, 1], 0.6), -1, 1)
    turn = np.clip(3 * (heading_rad - x[:, 2]), -2, 2)
    return np.stack([np.full(len(x), speed_mps), turn], axis=1)


def demonstrations() -> Array:
    """Runs from anywhere that pass above the obstacle, and stay in the domain."""
    starts = np.random.default_rng(1).uniform([-3, -0.8, -1.2], [2, 1.9, 1.2], (1500, 3))
    starts = starts[(starts[:, 0] < -1) | (starts[:, 1] > 0.5)]
    runs = simulate(rates, lambda x: towards(x, np.clip(x[:, 1], 0.9, 1.6), 0.7), starts, 140)
    x, y = runs[:, :, 0], runs[:, :, 1]
    return runs[((np.hypot(x, y) > 0.55) & (y > -1) & (y < 2)).all(axis=1)]


def main(out: Path) -> None:
    shown = demonstrations()
    with rocbf.Filter(learn("unicycle.yaml", "x,y,heading,speed,turn", shown, out)) as safe:
        starts = np.array([[-2.8, y_m, 0] for y_m in (-0.3, 0.3, 0.9, 1.5)])
        runs = simulate(rates, lambda x: safe.filter(x, towards(x, 0, 1)), starts, 1500)
    # The proof ends where x leaves its domain.
    runs[runs[:, :, 0] > 3] = np.nan
    print(f"it clears the obstacle by {np.nanmin(np.hypot(*runs.T[:2])) - 0.5:.2f} m")

    plt.plot(shown[::5, :, 0].T, shown[::5, :, 1].T, color="grey", linewidth=0.4)
    plt.plot(runs[:, :, 0].T, runs[:, :, 1].T, color="#0072b2", linewidth=2)
    plt.gca().add_patch(Circle((0, 0), 0.5, color="#d55e00"))
    plt.gca().set(xlabel="x (m)", ylabel="y (m)", aspect="equal")
    plt.title("Demonstrations, and four filtered runs that aim at the obstacle")
    plt.savefig(out / "unicycle.png", bbox_inches="tight")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
