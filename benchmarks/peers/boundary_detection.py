"""Reverse k-nearest-neighbour counts."""

from collections.abc import Iterator

import numpy as np
from sklearn.neighbors import KDTree

from peers.harness import BRIEF, Array, agreement, jmh, median_s, read, write
from peers.table import Row, remark, row

POINTS, NEIGHBOURS = 5000 if BRIEF else 166_660, 200


def compare() -> Iterator[Row]:
    many = np.random.default_rng(1).normal(size=(10 * POINTS, 4))
    points = many[:POINTS]
    write("points", points)
    ours_s = jmh("BoundaryBenchmark.count").median_s

    def count() -> Array:
        nearest = KDTree(points).query(points, NEIGHBOURS + 1, False, sort_results=False)
        return np.bincount(nearest.ravel(), minlength=POINTS) - 1

    difference = agreement(read("counts"), count(), 0)
    yield row("Boundary detection", ours_s, "scikit-learn", median_s(count, 3), difference)
    write("points", many)
    many_s = jmh("BoundaryBenchmark.count").median_s
    yield remark("Ten times the points", many_s / ours_s, "times as long")
