"""Timing, the call to JMH, and the arrays that pass between the two sides."""

import json
import os
import statistics
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

HOME = Path(__file__).resolve().parents[2]
TARGET = HOME / "benchmarks" / "target"
WORK = TARGET / "work"
DEADLINE_S = 1800
BRIEF = bool(os.environ.get("ROCBF_BENCHMARK_BRIEF"))
"""Whether to run each thing once, which shows that it works and measures nothing."""

Array = Any
"""An array of NumPy, JAX or PyTorch."""


@dataclass(frozen=True)
class Timed:
    """JMH's result for one benchmark, an operation at a time."""

    median_s: float
    p99_s: float
    allocated_bytes: float


def write(name: str, values: Array) -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    np.asarray(values, "<f8").tofile(WORK / f"{name}.f64")


def read(name: str) -> Array:
    return np.fromfile(WORK / f"{name}.f64", "<f8")


def jmh(benchmark: str, case: str = "") -> Timed:
    """Runs one benchmark method in a JVM of its own, with the launcher's collector."""
    WORK.mkdir(parents=True, exist_ok=True)
    classpath = f"{TARGET / 'classes'}:{(TARGET / 'classpath.txt').read_text().strip()}"
    result, log = WORK / "jmh.json", WORK / f"{benchmark}.log"
    command = ["java", "-XX:+UseSerialGC", f"-Drocbf.home={HOME}", f"-Drocbf.case={case}"]
    command += ["-cp", classpath, "org.openjdk.jmh.Main", rf"\.{benchmark}$"]
    command += ["-f", "1", "-foe", "1"]
    command += ["-tu", "s", "-prof", "gc", "-rf", "json", "-rff", str(result)]
    command += ["-wi", "0", "-i", "1", "-r", "100ms"] if BRIEF else []
    with log.open("w") as out:
        if subprocess.run(command, stdout=out, stderr=out, timeout=DEADLINE_S).returncode:
            raise SystemExit(f"{benchmark} failed; see {log}")
    (found,) = json.loads(result.read_text())
    percentiles = found["primaryMetric"]["scorePercentiles"]
    allocated = found["secondaryMetrics"]["gc.alloc.rate.norm"]["scorePercentiles"]["50.0"]
    return Timed(percentiles["50.0"], percentiles["99.0"], allocated)


def times_s(work: Callable[[], object], rounds: int) -> list[float]:
    """Callers first run the work once for its outputs, which warms it up."""
    times = []
    for _ in range(1 if BRIEF else rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return times


def median_s(work: Callable[[], object], rounds: int) -> float:
    return statistics.median(times_s(work, rounds))


def agreement(ours: Array, theirs: Array, tolerance: float) -> float:
    """The largest difference. A time means nothing if the two sides did different work."""
    difference = float(np.max(np.abs(np.asarray(ours, float) - np.asarray(theirs, float))))
    if not difference <= tolerance:
        raise SystemExit(f"the two sides differ by {difference:.3g}, more than {tolerance:.3g}")
    return difference
