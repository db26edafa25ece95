"""Whole episodes in process, against the time that they simulate."""

from collections.abc import Iterator

from peers.harness import jmh, read
from peers.table import Row, row


def compare() -> Iterator[Row]:
    for state, work in ("truth", "Episode on true state"), ("camera", "Episode from the camera"):
        ours = jmh("EpisodeBenchmark.drive", state)
        yield row(work, ours.median_s, "real time", read("simulated-s")[0], None)
