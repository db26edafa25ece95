"""Records the RPC traffic between any client and a server on this machine.

The tap is a process of its own, because the official client holds Python's lock during some calls.
"""

from __future__ import annotations

import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import msgpack

from harness import DEADLINE_S, HOST


@dataclass(frozen=True)
class Exchange:
    """One call, byte for byte."""

    name: str
    request: bytes
    reply: bytes


@dataclass(frozen=True)
class Tap:
    """A port that passes calls on to a server. Streams bypass it: tokens name the server's port."""

    port: int
    log: Path

    def exchanges(self) -> list[Exchange]:
        """Returns every call that has been answered, in order."""
        with self.log.open("rb") as log:
            return [Exchange(*fields) for fields in msgpack.Unpacker(log)]

    def latest(self, name: str) -> Exchange:
        """Returns the last call of a name; waits for one, as a client may not wait for replies."""
        deadline = time.monotonic() + DEADLINE_S
        while time.monotonic() < deadline:
            for exchange in reversed(self.exchanges()):
                if exchange.name == name:
                    return exchange
            time.sleep(0.01)
        raise TimeoutError(f"the client never called {name}")


@contextmanager
def tapped(server_port: int) -> Iterator[Tap]:
    """Opens a tap on a free loopback port."""
    with tempfile.NamedTemporaryFile() as log, subprocess.Popen(
        [sys.executable, __file__, str(server_port), log.name],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as process:
        assert process.stdout is not None
        yield Tap(int(process.stdout.readline()), Path(log.name))


def typed(raw: bytes) -> Any:
    """Decodes msgpack into lists of (type, value), telling float32 from float64."""
    unpacker = msgpack.Unpacker()
    unpacker.feed(raw)

    def read() -> Any:
        marker = raw[unpacker.tell()]
        if marker >> 4 == 0x9 or marker in (0xDC, 0xDD):
            return [read() for _ in range(unpacker.read_array_header())]
        value = unpacker.unpack()
        return ("float32" if marker == 0xCA else type(value).__name__, value)

    return read()


def _serve(server_port: int, log: BinaryIO) -> None:
    """Passes calls on until standard input is closed."""
    listener = socket.create_server((HOST, 0))

    def accept() -> None:
        while True:
            _join(listener.accept()[0], socket.create_connection((HOST, server_port)), log)

    _in_background(accept)
    print(listener.getsockname()[1], flush=True)
    sys.stdin.read()


def _join(client: socket.socket, server: socket.socket, log: BinaryIO) -> None:
    waiting: dict[int, tuple[str, bytes]] = {}

    def on_request(message: Any, raw: bytes) -> None:
        waiting[message[1]] = (message[2], raw)

    def on_reply(message: Any, raw: bytes) -> None:
        log.write(msgpack.packb([*waiting.pop(message[1]), raw]))

    _in_background(lambda: _forward(client, server, on_request))
    _in_background(lambda: _forward(server, client, on_reply))


def _forward(
    source: socket.socket, sink: socket.socket, on_message: Callable[[Any, bytes], None]
) -> None:
    sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    unpacker = msgpack.Unpacker()
    pending = b""
    passed = 0
    try:
        while chunk := source.recv(1 << 16):
            unpacker.feed(chunk)
            pending += chunk
            for message in unpacker:
                size = unpacker.tell() - passed
                raw, pending, passed = pending[:size], pending[size:], passed + size
                on_message(message, raw)
                sink.sendall(raw)
    finally:
        sink.shutdown(socket.SHUT_WR)


def _in_background(work: Callable[[], None]) -> None:
    def until_closed() -> None:
        with suppress(OSError):
            work()

    threading.Thread(target=until_closed, daemon=True).start()


if __name__ == "__main__":
    with open(sys.argv[2], "ab", buffering=0) as destination:
        _serve(int(sys.argv[1]), destination)
