"""Drives 100,000 camera ticks over one TCP connection, and checks that neither end grows.

Usage: soak.py [--set KEY=VALUE]...  The changes go to `rocbf evaluate`. Needs Linux and a JDK.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from harness import ROOT, jdk_tool, sim, started

TICKS = 100_000
SAMPLES = 10
DEADLINE_S = 3 * 3600
MIB = 1 << 20
# A leak of one small object a tick, 24 bytes, is over the heap's limit.
MOST_HEAP_GROWTH_MIB = 1
MOST_RESIDENT_GROWTH_MIB = 32


@dataclass(frozen=True)
class Usage:
    """What a JVM holds just after a full collection."""

    heap_mib: float
    resident_mib: float
    threads: int
    files: int
    cpu_s: float

    @staticmethod
    def of(pid: int) -> Usage:
        histogram = subprocess.check_output(
            [jdk_tool("jcmd"), str(pid), "GC.class_histogram"], text=True, timeout=120
        )
        process = Path("/proc", str(pid))
        stat = (process / "stat").read_text().rsplit(")", 1)[1].split()
        # The JVM starts and stops its compiler threads as it pleases.
        names = [(task / "comm").read_text() for task in (process / "task").iterdir()]
        return Usage(
            heap_mib=int(histogram.split()[-1]) / MIB,
            resident_mib=int(stat[21]) * os.sysconf("SC_PAGE_SIZE") / MIB,
            threads=sum("Compiler" not in name for name in names),
            files=len(list((process / "fd").iterdir())),
            cpu_s=(int(stat[11]) + int(stat[12])) / os.sysconf("SC_CLK_TCK"),
        )

    def __str__(self) -> str:
        return (
            f"{self.heap_mib:9.2f} {self.resident_mib:9.0f} {self.threads:8} {self.files:6}"
            f" {self.cpu_s:6.0f}"
        )


def ticks_done(run: Path) -> int:
    journal = run / "progress.json"
    return int(json.loads(journal.read_text())["summary"]["steps"]) if journal.exists() else 0


def growth(name: str, first: Usage, last: Usage) -> list[str]:
    """Returns a line for each thing that grew."""
    limits = [
        ("live heap (MiB)", last.heap_mib - first.heap_mib, MOST_HEAP_GROWTH_MIB),
        ("resident memory (MiB)", last.resident_mib - first.resident_mib, MOST_RESIDENT_GROWTH_MIB),
        ("threads", last.threads - first.threads, 0),
        # A sample may catch a file that is being written.
        ("open files", last.files - first.files, 2),
    ]
    return [f"the {name}'s {what} grew by {by:.4g}" for what, by, most in limits if by > most]


def main(changes: list[str]) -> int:
    samples: list[tuple[Usage, Usage]] = []
    start_s = time.monotonic()
    columns = " heap MiB   RSS MiB  threads  files  CPU s"
    print(f"{'':8} {'agent':>42} | {'server':>42}\n   ticks {columns} | {columns}", flush=True)
    with tempfile.TemporaryDirectory() as folder, sim() as server:
        run = Path(folder, "run")
        # More episodes than are needed, so that the last sample finds the agent still driving.
        evaluate = ["evaluate", ROOT / "conformance" / "soak.yaml", "--episodes", TICKS, *changes]
        with started(*evaluate, "--server", server.address, "--out", run) as agent:
            assert agent.stdout is not None
            os.set_blocking(agent.stdout.fileno(), False)
            output = b""
            while len(samples) < SAMPLES:
                time.sleep(0.5)
                with suppress(BlockingIOError):
                    output += os.read(agent.stdout.fileno(), 1 << 16)
                late = time.monotonic() - start_s > DEADLINE_S
                if late or agent.poll() is not None or b"reconnecting" in output:
                    print(f"FAILED: the run did not last\n{output.decode()}")
                    return 1
                ticks = ticks_done(run)
                if ticks >= (len(samples) + 1) * TICKS // SAMPLES:
                    samples.append((Usage.of(agent.pid), Usage.of(server.pid)))
                    print(f"{ticks:8} {samples[-1][0]} | {samples[-1][1]}", flush=True)
    # The first fifth is left to the compiler and the caches.
    first, last = samples[1], samples[-1]
    grown = growth("agent", first[0], last[0]) + growth("server", first[1], last[1])
    verdict = "FAILED: " + "; ".join(grown) if grown else "PASSED: flat after the first fifth"
    print(f"{verdict} ({time.monotonic() - start_s:.0f} s)")
    return 1 if grown else 0


if __name__ == "__main__":
    if "--help" in sys.argv:
        print(__doc__)
    else:
        sys.exit(main(sys.argv[1:]))
