"""Finds Java and rocbf's libraries, and starts processes that end with this one."""

from __future__ import annotations

import contextlib
import functools
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import weakref
from pathlib import Path
from typing import IO, Sequence, cast

from rocbf.errors import JavaError

OLDEST_JAVA = 17
VERSION_DEADLINE_S = 60
EXIT_DEADLINE_S = 120
GET_JAVA = (
    "Install one (Debian or Ubuntu: 'sudo apt install default-jre-headless'; conda: "
    "'conda install -c conda-forge openjdk'), and put it on PATH or name its folder in JAVA_HOME."
)


def runtime() -> Path:
    """The folder of lib/, models/ and scenarios/. An editable install leaves it in the checkout."""
    package = Path(__file__).resolve().parent
    for folder in package / "runtime", package / "../../../cli/target/wheel":
        if (folder / "lib").is_dir():
            return folder.resolve()
    raise JavaError("rocbf's Java libraries are missing; run 'pip install ./python' in a clone")


def bundled(name: str) -> Path:
    """A file that ships with rocbf, such as ``scenarios/demo.yaml``."""
    return runtime() / name


def java() -> str:
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if found is None:
        where = f"in JAVA_HOME, {home}" if home else "on PATH"
        raise JavaError(
            f"rocbf needs Java {OLDEST_JAVA} or later, and there is none {where}. {GET_JAVA}"
        )
    release = _release_of(found)
    if release < OLDEST_JAVA:
        what = f"is Java {release}" if release else "does not run"
        raise JavaError(f"rocbf needs Java {OLDEST_JAVA} or later, and {found} {what}. {GET_JAVA}")
    return found


@functools.lru_cache(maxsize=None)
def _release_of(executable: str) -> int:
    try:
        said = subprocess.run(
            [executable, "-version"], capture_output=True, timeout=VERSION_DEADLINE_S
        ).stderr
    except (OSError, subprocess.TimeoutExpired):
        return 0
    number = re.search(rb'version "(?:1\.)?(\d+)', said)
    return int(number[1]) if number else 0


def command(main_class: str, arguments: Sequence[str]) -> list[str]:
    home = runtime()
    caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return [
        java(),
        "-XX:+UseSerialGC",
        "-Xms64m",
        "--enable-native-access=ALL-UNNAMED",
        "-Djava.awt.headless=true",
        # Standard output carries the answers, so the JVM's own words must go elsewhere.
        "-XX:+DisplayVMOutputToStderr",
        "-Xlog:disable",
        "-Xlog:all=warning:stderr",
        f"-Drocbf.cache={os.path.join(caches, 'rocbf')}",
        *shlex.split(os.environ.get("ROCBF_JAVA_OPTS", "")),
        f"-Drocbf.home={home}",
        "-cp",
        str(home / "lib" / "*"),
        f"dev.rocbf.cli.{main_class}",
        *arguments,
    ]


class Child:
    """A JVM that ends when it is closed or collected, or when this process ends in any way."""

    def __init__(self, arguments: Sequence[str] = ()) -> None:
        self._owner = os.getpid()
        line = command("PythonHost", [str(self._owner), *arguments])
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 - it lives as long as the process
        # In a session of its own, Ctrl-C reaches only Python, which can then finish a run.
        self._process = subprocess.Popen(
            line,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            bufsize=0,
            start_new_session=True,
        )
        self.input = cast(IO[bytes], self._process.stdin)
        self.output = cast(IO[bytes], self._process.stdout)
        self._end = weakref.finalize(self, _end, self._process, self._errors, self._owner)
        _children.add(self)

    @property
    def pid(self) -> int:
        return self._process.pid

    def require_usable(self) -> None:
        if not self.input.closed:
            return
        if os.getpid() != self._owner:
            raise JavaError("this object was made before a fork; make one in each process")
        raise JavaError("this object has been closed")

    def kill(self) -> None:
        self._process.kill()

    def last_words(self) -> tuple[int, str]:
        """The exit code and standard error of a process whose output has ended."""
        _wait(self._process)
        self._errors.seek(0)
        return self._process.returncode, self._errors.read().decode(errors="replace").strip()

    def close(self) -> None:
        self._end()


def _wait(process: subprocess.Popen[bytes]) -> None:
    try:
        process.wait(EXIT_DEADLINE_S)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


def _end(process: subprocess.Popen[bytes], errors: IO[bytes], owner: int) -> None:
    for pipe in process.stdin, process.stdout:
        with contextlib.suppress(OSError):
            cast(IO[bytes], pipe).close()
    if os.getpid() == owner:
        _wait(process)
    errors.close()


_children: weakref.WeakSet[Child] = weakref.WeakSet()


def _let_go() -> None:
    """A forked process must neither talk into its parent's pipes nor keep them open."""
    for child in _children:
        child.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_let_go)
