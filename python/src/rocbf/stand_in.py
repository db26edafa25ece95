"""The stand-in simulator as a server for CARLA's own client."""

from __future__ import annotations

import os
import re
import threading
from typing import Sequence

from rocbf._java import Child
from rocbf.errors import BadInputError, JavaError, SimulatorError

START_DEADLINE_S = 180
ERRORS = {2: BadInputError, 3: SimulatorError}


class StandIn:
    """A running ``rocbf sim`` on loopback: ``carla.Client(stand_in.host, stand_in.port)``.

    Args:
        map: An OpenDRIVE file or a town's name. By default the bundled loop.
        maps: A folder of .xodr files, from which clients can load towns by name.
        port: 0 takes a free one.
        carla_version: The release to imitate. By default that of the installed client.
        arguments: More flags of ``rocbf sim``, such as ``["--plain"]``.
    """

    def __init__(
        self,
        map: str | os.PathLike[str] | None = None,
        *,
        maps: str | os.PathLike[str] | None = None,
        port: int = 0,
        carla_version: str | None = None,
        arguments: Sequence[str] = (),
    ) -> None:
        flags = {"map": map, "maps": maps, "carla-version": carla_version or _installed_client()}
        named = [f"--{flag}={os.fspath(value)}" for flag, value in flags.items() if value]
        self._child = Child(["sim", f"--port={port}", *named, *arguments])
        try:
            self.host, self.port = self._await_address()
        except BaseException:
            self._child.close()
            raise

    @property
    def address(self) -> str:
        """``HOST:PORT``, as ``--server`` and the environment's ``server`` take it."""
        return f"{self.host}:{self.port}"

    def _await_address(self) -> tuple[str, int]:
        deadline = threading.Timer(START_DEADLINE_S, self._child.kill)
        deadline.daemon = True
        deadline.start()
        try:
            for line in self._child.output:
                if found := re.search(rb" on (\S+):(\d+), streams", line):
                    return found[1].decode(), int(found[2])
        finally:
            deadline.cancel()
        code, said = self._child.last_words()
        raise ERRORS.get(code, JavaError)(
            re.sub("^rocbf: ", "", said) or f"the stand-in ended with code {code} before it served"
        )

    def close(self) -> None:
        """Stops the server. Harmless to call twice."""
        self._child.close()

    def __enter__(self) -> StandIn:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _installed_client() -> str | None:
    # Imported here, since it would take a good part of the time of 'import rocbf'.
    from importlib import metadata

    try:
        release = re.match(r"\d+\.\d+\.\d+", metadata.version("carla"))
    except metadata.PackageNotFoundError:
        return None
    return release[0] if release else None
