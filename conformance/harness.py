"""Starts the product as a user does, through ./rocbf."""

from __future__ import annotations

import ctypes
import os
import re
import select
import signal
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MAPS = ROOT / "scenarios" / "maps"
STRAIGHT = ROOT / "conformance" / "straight.xodr"
HOST = "127.0.0.1"
DEADLINE_S = 120
_PRCTL = ctypes.CDLL(None).prctl
_PR_SET_PDEATHSIG = 1


@dataclass(frozen=True)
class Sim:
    """A running `rocbf sim`."""

    pid: int
    port: int
    stream_port: int

    @property
    def address(self) -> str:
        return f"{HOST}:{self.port}"


def jdk_tool(name: str) -> str:
    """Finds a tool of the JDK that the launcher uses."""
    home = os.environ.get("JAVA_HOME")
    return str(Path(home, "bin", name)) if home else name


@contextmanager
def started(*arguments: object) -> Iterator[subprocess.Popen[str]]:
    """Runs a rocbf command in the background, and kills it if it outlives the block."""
    with subprocess.Popen(
        [str(ROOT / "rocbf"), *map(str, arguments)],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        preexec_fn=_prepare_child,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def rocbf(*arguments: object) -> str:
    """Runs a rocbf command that must succeed, and returns all that it printed."""
    with started(*arguments) as process:
        output = process.communicate(timeout=DEADLINE_S)[0]
    if process.returncode != 0:
        raise RuntimeError(f"rocbf {arguments} exited with {process.returncode}:\n{output}")
    return output


@contextmanager
def sim(*options: object) -> Iterator[Sim]:
    """Serves the stand-in on free loopback ports."""
    with started("sim", "--port", 0, *options) as process:
        assert process.stdout is not None
        while select.select([process.stdout], [], [], DEADLINE_S)[0]:
            line = process.stdout.readline()
            ports = re.search(r":(\d+), streams on port (\d+)", line)
            if ports:
                yield Sim(process.pid, int(ports[1]), int(ports[2]))
                return
            if not line or process.poll() is not None:
                break
            print(line, end="")
        raise RuntimeError("rocbf sim did not start")


def _prepare_child() -> None:
    # A background job ignores Ctrl-C, and so would its children.
    for ignored in signal.SIGINT, signal.SIGHUP:
        signal.signal(ignored, signal.SIG_DFL)
    # If the official client crashes this process, no server stays behind.
    _PRCTL(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
