"""A user's first run, on a stand-in with all of the real server's known habits at once.

Usage: first_run.py [--out FOLDER] [PART ...]. The parts are doctor, lap, collect and learn.
ROCBF_DATA names the folder that holds maps/Town04.xodr.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from harness import ROOT, sim, started

SCENARIOS = ROOT / "scenarios"
FAULTS = ("stray-cues=200", "slow-frames=5", "props=40", "large-map=150")
PROGRESS = re.compile(r"\[[#-]+\]")
DEADLINE_S = 3600
AGREEMENT = 0.05
COMPARED = (
    "model/curvature_per_steer",
    "model/speed/linear",
    "model/speed/integral",
    "model/speed/constant",
    "model/speed/target_kmh",
    "model/errors/drift/cross_track",
    "model/errors/drift/heading_error",
    "model/errors/input/cross_track",
    "model/errors/input/heading_error",
    "steering/lag_s",
)


def run(*arguments: object) -> str | None:
    """Runs a rocbf command and shows its output, which it returns unless the command failed."""
    print("$ rocbf", *arguments, flush=True)
    with started(*arguments) as process:
        try:
            output = process.communicate(timeout=DEADLINE_S)[0]
        except subprocess.TimeoutExpired:
            print(f"not done after {DEADLINE_S} s")
            return None
    print(*(line for line in output.splitlines() if not PROGRESS.search(line)), sep="\n")
    return output if process.returncode == 0 else None


def doctor(server: str, out: Path) -> bool:
    return "The models suit" in (run("doctor", "--server", server, "--map", "Town04") or "")


def lap(server: str, out: Path) -> bool:
    scenario = SCENARIOS / "towns" / "lap.yaml"
    return run("drive", scenario, "--server", server, "--out", out / "lap") is not None


def collect(server: str, out: Path) -> bool:
    scenario = SCENARIOS / "server-frames.yaml"
    options = ("--episodes", 60, "--server", server, "--out", out / "frames")
    return run("collect", scenario, *options) is not None


def learn(server: str, out: Path) -> bool:
    scenario = SCENARIOS / "learn" / "barrier.yaml"
    if run("learn", scenario, "--server", server, "--out", out / "tcp") is None:
        return False
    if run("learn", scenario, "--out", out / "local") is None:
        return False
    summary = json.loads((out / "tcp" / "demonstrations" / "summary.json").read_text())
    print(f"starts drawn again: {summary.get('redrawn_starts', 0)}")
    agree = True
    for key in COMPARED:
        remote, local = (value(out / side / "vehicle.json", key) for side in ("tcp", "local"))
        print(f"{key:34} {remote:9.4f} {local:9.4f} {remote / local - 1:+7.1%}")
        agree &= abs(remote / local - 1) <= AGREEMENT
    return agree


def value(file: Path, key: str) -> float:
    node: Any = json.loads(file.read_text())
    for step in key.split("/"):
        node = node[step]
    return float(node)


PARTS: dict[str, Callable[[str, Path], bool]] = {
    part.__name__: part for part in (doctor, lap, collect, learn)
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART")
    parser.add_argument("--out", type=Path, help="keep the runs here")
    arguments = parser.parse_args()
    maps = Path(os.environ.get("ROCBF_DATA", ""), "maps")
    if not (maps / "Town04.xodr").is_file():
        parser.error("set ROCBF_DATA to a folder that holds maps/Town04.xodr")
    if not set(arguments.parts) <= set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    options = ["--plain", "--maps", maps, "--report-version", "294096e-dirty"]
    options += [f"--fault={fault}" for fault in FAULTS]
    with tempfile.TemporaryDirectory() as scratch, sim(*options) as server:
        out = arguments.out or Path(scratch)
        address = f"{server.address},timeout=60"
        passed = {name: PARTS[name](address, out) for name in arguments.parts or PARTS}
    for name, result in passed.items():
        print("PASSED" if result else "FAILED", name)
    return 0 if all(passed.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
