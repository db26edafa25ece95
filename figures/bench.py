"""Runs the product's commands, and lays out what they found."""

import csv
import json
import os
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HOME = Path(__file__).resolve().parents[1]
DEADLINE_S = 4 * 3600


@dataclass(frozen=True)
class Bench:
    """The folder of outside data, and one for the runs."""

    data: Path
    out: Path

    def run(self, *words: object, may_miss: bool = False) -> str:
        """Returns the standard output. With `may_miss`, exit 1 is a result and no error."""
        command = [str(word) for word in words]
        done = subprocess.run(
            command,
            cwd=HOME,
            env={**os.environ, "ROCBF_MAPS": str(self.data / "maps")},
            stdout=subprocess.PIPE,
            text=True,
            timeout=DEADLINE_S,
        )
        if done.returncode > int(may_miss):
            sys.exit(f"{done.stdout}{' '.join(command)} exited with {done.returncode}")
        return done.stdout

    def rocbf(self, name: str, *words: object) -> Path:
        """Runs a command into the folder of that name."""
        self.run(HOME / "rocbf", *words, "--out", self.out / name, "--force", may_miss=True)
        return self.out / name

    def printed_by(self, module: str, tests: str, marks: tuple[str, ...]) -> str:
        """The lines with one of the marks that some Java tests print."""
        options = ["-Dsurefire.failIfNoSpecifiedTests=false", f"-Drocbf.data={self.data}"]
        said = self.run(
            "mvn", "-B", "-q", "-Dquick", "-pl", module, "-am", "test", f"-Dtest={tests}", *options
        )
        lines = [line.replace("\x1b[0m", "") for line in said.splitlines()]
        return block("\n".join(line for line in lines if any(mark in line for mark in marks)))


def summary(run: Path) -> Any:
    return json.loads((run / "summary.json").read_text())


def rows(file: Path) -> list[dict[str, str]]:
    with file.open(newline="") as lines:
        return list(csv.DictReader(lines))


def share(part: float, whole: float, decimals: int = 0) -> str:
    return f"{part / whole:.{decimals}%}" if whole else "-"


def table(header: str, body: Iterable[Iterable[object]]) -> str:
    """The header's cells are parted by ' | '."""
    lines = [f"| {header} |", "|---" * (header.count("|") + 1) + "|"]
    return "\n".join(lines + [f"| {' | '.join(map(str, row))} |" for row in body])


def block(text: str) -> str:
    if not text.strip():
        sys.exit("a measurement printed nothing")
    return f"```text\n{text.rstrip()}\n```"
