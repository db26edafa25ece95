"""Training steps of the ResNet18."""

from collections.abc import Iterator

import numpy as np
import torch

from peers.harness import Array, agreement, jmh, median_s, read, write
from peers.resnet import COLUMNS, ROWS, ResNet18
from peers.table import Row, number, row

BATCH = 64


def centre_line_loss(outputs: Array, labels: Array) -> Array:
    ahead_m, weights = torch.tensor([0.0, 3, 7]), torch.tensor([1, 0.5, 0.15])
    miss = (outputs - labels).unsqueeze(2)
    error_m = miss[:, 0] + ahead_m * miss[:, 2] - ahead_m**2 / 2 * miss[:, 3]
    return (weights * (error_m**2 + 0.01**2).sqrt()).sum(1).mean()


def compare_width(name: str, width: int, images: Array, labels: Array) -> Iterator[Row]:
    gradients_s = jmh("NetworkBenchmark.gradients", str(width)).median_s
    step_s = jmh("NetworkBenchmark.step", str(width)).median_s
    network = ResNet18(width).train()
    optimiser = torch.optim.Adam(network.parameters(), 1e-4)

    def gradients() -> float:
        optimiser.zero_grad()
        loss = centre_line_loss(network(images), labels)
        loss.backward()
        return float(loss.detach())

    def step() -> None:
        gradients()
        optimiser.step()

    difference = agreement(read("first-loss"), gradients(), 1e-3)
    work = f"ResNet18, {name} width"
    yield row(f"{work}: gradients", gradients_s, "PyTorch", median_s(gradients, 15), difference)
    theirs_s = median_s(step, 15)
    ours, theirs = (f"{BATCH / each_s:.0f} images/s" for each_s in (step_s, theirs_s))
    ratio = theirs_s / step_s
    cells = f"{work}: step with Muon", ours, f"PyTorch with Adam: {theirs}", number(ratio)
    yield Row(ratio, cells)


def compare() -> Iterator[Row]:
    random = np.random.default_rng(1)
    images = random.normal(size=(BATCH, 3, ROWS, COLUMNS))
    labels = random.uniform([-0.85, 1, -0.3, -0.08], [0.85, 1, 0.3, 0.08], (BATCH, 4))
    write("images", images)
    write("labels", labels)
    for name, width in ("quarter", 16), ("full", 64):
        yield from compare_width(
            name, width, torch.from_numpy(images).float(), torch.from_numpy(labels).float()
        )
