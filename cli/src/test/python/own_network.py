"""Trains a small network in PyTorch and exports it, as a user with a network of their own would.

OwnNetworkTest calibrates the result and drives with it.

    rocbf collect cli/src/test/resources/own-network/frames.yaml --out FRAMES
    python own_network.py FRAMES cli/src/test/resources/own-network/pytorch.onnx
"""

import csv
import sys
from pathlib import Path

import numpy as np
import torch
from PIL import Image
from torch import nn

ROWS, COLUMNS = 32, 64
STEPS = 2000


def load(file: Path) -> torch.Tensor:
    """Prepares a frame as 'rocbf calibrate --mean 0.5,0.5,0.5 --std 0.1,0.1,0.1' does."""
    small = Image.open(file).convert("RGB").resize((COLUMNS, ROWS), Image.Resampling.BOX)
    return (torch.tensor(np.array(small)).permute(2, 0, 1) / 255 - 0.5) / 0.1


def main(frames: Path, out: Path) -> None:
    torch.manual_seed(1)
    with (frames / "steps.csv").open() as table:
        rows = [row for row in csv.DictReader(table) if row["frame"]]
    images = torch.stack([load(frames / row["frame"]) for row in rows])
    errors_m = torch.tensor([[float(row["lane_cross_track_m"])] for row in rows])
    network = nn.Sequential(
        nn.Conv2d(3, 8, 5, stride=2, padding=2),
        nn.ReLU(),
        nn.Conv2d(8, 8, 3, stride=2, padding=1),
        nn.ReLU(),
        nn.Flatten(),
        nn.Linear(8 * ROWS * COLUMNS // 16, 16),
        nn.ReLU(),
        nn.Linear(16, 1),
    )
    optimiser = torch.optim.Adam(network.parameters())
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.004, total_steps=STEPS)
    for _ in range(STEPS):
        batch = torch.randint(len(rows), (32,))
        optimiser.zero_grad()
        nn.functional.mse_loss(network(images[batch]), errors_m[batch]).backward()
        optimiser.step()
        schedule.step()
    torch.onnx.export(network.eval(), (images[:1],), str(out), dynamo=False)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
