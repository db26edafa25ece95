"""What `rocbf drive` costs as a process."""

import re
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from peers.harness import BRIEF, HOME
from peers.table import Row, remark

DEADLINE_S = 300


def peak_resident_mb(pid: int) -> float:
    """Not from wait4, whose peak starts at that of the parent, with the peers it has loaded."""
    found = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) * 1024 / 1e6 if found else 0


def drive(folder: Path) -> tuple[float, float]:
    """Seconds until the first step is on disk, and the peak resident megabytes."""
    command = [f"{HOME}/rocbf", "drive", f"{HOME}/scenarios/demo.yaml", "--out", str(folder)]
    began, first_step_s, peak_mb, steps = time.perf_counter(), None, 0.0, folder / "steps.csv"
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            elapsed_s = time.perf_counter() - began
            peak_mb = max(peak_mb, peak_resident_mb(process.pid))
            if first_step_s is None and steps.exists() and steps.read_text().count("\n") > 1:
                first_step_s = elapsed_s
            if elapsed_s > DEADLINE_S:
                process.kill()
            time.sleep(0.01)
    if process.returncode != 0 or first_step_s is None:
        raise SystemExit("rocbf drive scenarios/demo.yaml failed")
    return first_step_s, peak_mb


def compare() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        runs = [drive(Path(folder, str(count))) for count in range(1 if BRIEF else 5)]
    yield remark("`drive` to its first step", statistics.median(run[0] for run in runs), "s")
    yield remark("`drive`, peak resident memory", max(run[1] for run in runs), "MB")
