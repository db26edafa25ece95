"""Calls to the Java process. A message is two sizes, that much JSON, and that much data."""

from __future__ import annotations

import json
import struct
import threading
import time
import warnings
import weakref
from typing import Any

from rocbf._java import Child
from rocbf.errors import BadInputError, JavaError, RocbfError, RocbfWarning, SimulatorError

HEADER = struct.Struct("<ii")
GREETING = b"\0rocbf\0"
READ_BYTES = 1 << 16
ERRORS = {"input": BadInputError, "simulator": SimulatorError}

# Longer than any wait in Java, such as for a server that loads a large map.
DEADLINE_S = 900.0
WATCH_S = 1.0


class Host:
    """One Java process, for one thread at a time."""

    def __init__(self) -> None:
        self.child = Child()
        self._received = bytearray()
        self._greeted = False
        self._unanswered = 0
        self._waiting_since: float | None = None
        self._timed_out = False
        # A thread keeps the deadline, since a pipe cannot be polled on every platform.
        threading.Thread(target=_watch, args=(weakref.ref(self),), daemon=True).start()

    def call(
        self, keys: dict[str, Any] | None, data: bytes = b""
    ) -> tuple[dict[str, Any], bytearray]:
        self.child.require_usable()
        text = b"" if keys is None else json.dumps(keys, allow_nan=False).encode()
        self._waiting_since = time.monotonic()
        try:
            self._send(HEADER.pack(len(text), len(data)) + text + data)
            # A call that Ctrl-C cut short is answered first.
            while self._unanswered:
                text_bytes, message = self._receive()
        except (BrokenPipeError, EOFError):
            raise self._death() from None
        finally:
            self._waiting_since = None
        reply: dict[str, Any] = json.loads(message[:text_bytes]) if text_bytes else {}
        if reply:
            for warning in reply.get("warnings", ()):
                warnings.warn(warning, RocbfWarning, stacklevel=4)
            if "error" in reply:
                raise ERRORS.get(reply["error"], RocbfError)(reply["message"])
        return reply, message[text_bytes:]

    def _send(self, message: bytes) -> None:
        try:
            sent = self.child.input.write(message)
            while sent < len(message):
                sent += self.child.input.write(memoryview(message)[sent:])
            self._unanswered += 1
        except KeyboardInterrupt:
            # How much arrived is not known. On the end of its input, Java finishes its run.
            self.child.close()
            raise

    def _receive(self) -> tuple[int, bytearray]:
        while not self._greeted:
            # A JVM option or a wrapper script may have printed first.
            self._fill(len(self._received) + 1)
            _, greeting, rest = self._received.partition(GREETING)
            if greeting:
                self._greeted, self._received = True, rest
        self._fill(HEADER.size)
        text_bytes, data_bytes = HEADER.unpack_from(self._received)
        end = HEADER.size + text_bytes + data_bytes
        self._fill(end)
        message = self._received[HEADER.size : end]
        del self._received[:end]
        self._unanswered -= 1
        return text_bytes, message

    def _fill(self, size: int) -> None:
        while len(self._received) < size:
            more = self.child.output.read(READ_BYTES)
            if not more:
                raise EOFError
            self._received += more

    def _death(self) -> JavaError:
        code, said = self.child.last_words()
        self.child.close()
        if self._timed_out:
            return JavaError(f"rocbf's Java process gave no answer within {DEADLINE_S:.0f} s")
        return JavaError(f"rocbf's Java process ended with code {code}\n{said[-4000:]}".strip())

    def close(self) -> None:
        """Ends the process, and raises if it could not finish its work."""
        try:
            if not self.child.input.closed and not self._unanswered:
                self.call({"call": "close"})
        finally:
            self.child.close()

    def _check_deadline(self) -> bool:
        """Returns whether there is anything left to watch."""
        since = self._waiting_since
        if since is not None and time.monotonic() - since > DEADLINE_S:
            self._timed_out = True
            self.child.kill()
        return not self.child.input.closed


def _watch(reference: weakref.ref[Host]) -> None:
    while (host := reference()) is not None and host._check_deadline():
        del host
        time.sleep(WATCH_S)


def open_host(keys: dict[str, Any]) -> tuple[Host, dict[str, Any]]:
    """Starts a process for the service that `keys` describe, and leaves none if that fails."""
    host = Host()
    try:
        return host, host.call({"call": "open", **keys})[0]
    except BaseException:
        host.child.close()
        raise
