"""From a frame to filtered steering, with a network of full width."""

from collections.abc import Iterator

import numpy as np
import torch

from peers.barrier import Barrier, CvxpyFilter
from peers.harness import agreement, duration, jmh, median_s, read, remark, row
from peers.resnet import COLUMNS, ROWS, ResNet18


def compare() -> Iterator[str]:
    barrier = Barrier()
    ours = jmh("SteeringBenchmark.frameToSteering", barrier.save())
    network, solve = ResNet18(64).eval(), CvxpyFilter(barrier)
    # The peer is handed the preprocessed frame, which only rocbf's time includes.
    image = torch.from_numpy(read("network-input")).float().reshape(1, 3, ROWS, COLUMNS)

    def step() -> list[float]:
        with torch.inference_mode():
            cross_track_m = float(network(image)[0, 0])
        state = np.array([5.5, -10, np.clip(cross_track_m, -0.4, 0.4), 0.1, 0.02])
        return [cross_track_m, solve(state, 0.5)]

    difference = agreement(read("estimate-and-steering"), step(), 2e-3)
    peer = "PyTorch, JAX, cvxpy and SCS"
    yield row("Frame to steering", ours.median_s, peer, median_s(step, 300), difference)
    yield remark("Its 99th percentile", duration(ours.p99_s))
