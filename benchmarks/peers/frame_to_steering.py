"""From a frame to filtered steering, with a network of full width and with the bundled one."""

from collections.abc import Iterator

import numpy as np
import torch

from peers.barrier import Barrier, CvxpyFilter
from peers.harness import agreement, jmh, median_s, read, times_s
from peers.resnet import COLUMNS, ROWS, ResNet18
from peers.table import Row, duration, remark, row


def machine_jitter() -> str:
    """The tail of work that is the same every time, and reads as much memory as the network."""
    weights, inputs = np.ones((12_000, 512), np.float32), np.ones((512, 8), np.float32)
    median, p99 = np.percentile(times_s(lambda: weights @ inputs, 3000), [50, 99])
    return f"a fixed matrix product: median {duration(median)}, 99th {duration(p99)}"


def compare() -> Iterator[Row]:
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
    yield remark("Its 99th percentile", 1e3 * ours.p99_s, "ms", machine_jitter())
    bundled = jmh("BundledSteeringBenchmark.frameToSteering")
    median = f"median {duration(bundled.median_s)}"
    yield remark("With the bundled network, 99th percentile", 1e3 * bundled.p99_s, "ms", median)
