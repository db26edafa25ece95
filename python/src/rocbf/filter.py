"""Any barrier's filter, on NumPy arrays."""

from __future__ import annotations

import os
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rocbf._host import open_host
from rocbf.errors import BadInputError, RocbfWarning

RESULTS = 3
PASSED, CORRECTED, INFEASIBLE, INVALID_STATE = range(4)
ROWS_PER_CALL = 100_000


@dataclass(frozen=True)
class Filtered:
    """What became of one input, or of each in a batch."""

    input: NDArray[np.float64]
    """The input to apply."""
    acted: Any
    """Whether that differs from the wanted one."""
    in_set: Any
    """Whether the state is in the barrier's set, and any signals are within their ranges."""
    feasible: Any
    """Whether the input meets the barrier's condition. If none does, it misses it least."""
    barrier: Any
    """h at the state."""


class Filter:
    """Keeps a system in the set of the barrier that `rocbf train barrier` wrote to a file."""

    def __init__(self, barrier: str | os.PathLike[str]) -> None:
        self._host, told = open_host({"service": "filter", "barrier": os.path.abspath(barrier)})
        self.states: tuple[str, ...] = tuple(told["states"])
        self.inputs: tuple[str, ...] = tuple(told["inputs"])
        self.signals: tuple[str, ...] = tuple(told["signals"])
        self.proved: bool = told["proved"]
        self.tick_s: float = told["tick_s"]
        self.last: Filtered | None = None
        if not self.proved:
            warnings.warn(f"{barrier} carries no proof of its content", RocbfWarning, stacklevel=2)

    def filter(
        self, x: ArrayLike, u: ArrayLike, signals: ArrayLike | None = None
    ) -> NDArray[np.float64]:
        """The safe input nearest to `u`. `last` then tells the rest."""
        return self.apply(x, u, signals).input

    def apply(self, x: ArrayLike, u: ArrayLike, signals: ArrayLike | None = None) -> Filtered:
        """As `filter`, with all that is known. Leading axes make a batch, and are broadcast."""
        states = _columns("x", x, self.states)
        batch = states.shape[:-1]
        wanted = _columns("u", u, self.inputs, batch)
        outside = _columns("signals", () if signals is None else signals, self.signals, batch)
        parts = [states, outside, wanted]
        if any(part.ndim > 1 for part in parts):
            try:
                batch = np.broadcast_shapes(*(part.shape[:-1] for part in parts))
            except ValueError:
                shapes = ", ".join(str(part.shape) for part in parts)
                raise BadInputError(f"x, signals and u are no one batch: {shapes}") from None
            parts = [np.broadcast_to(part, batch + part.shape[-1:]) for part in parts]
        answers = self._answers(np.concatenate(parts, axis=-1))
        answers = answers.reshape(*batch, len(self.inputs) + RESULTS)
        chosen, status = answers[..., :-RESULTS], answers[..., -1]
        told = [(chosen != wanted).any(axis=-1), answers[..., -2] > 0, status <= CORRECTED]
        told.append(answers[..., -3])
        self.last = Filtered(chosen, *(told if batch else (each.item() for each in told)))
        return self.last

    def _answers(self, rows: NDArray[np.float64]) -> NDArray[np.float64]:
        rows = rows.reshape(-1, rows.shape[-1]).astype("<f8", copy=False)
        answers = bytearray()
        for first in range(0, len(rows), ROWS_PER_CALL):
            answers += self._host.call(None, rows[first : first + ROWS_PER_CALL].tobytes())[1]
        return np.frombuffer(answers, "<f8")

    def close(self) -> None:
        self._host.close()

    def __enter__(self) -> Filter:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def _columns(
    name: str, given: ArrayLike, names: tuple[str, ...], batch: tuple[int, ...] = ()
) -> NDArray[np.float64]:
    """An array whose last axis has a number for each name. A single one needs no such axis."""
    try:
        array = np.asarray(given, np.float64)
    except (TypeError, ValueError) as error:
        raise BadInputError(f"{name} must be numbers: {error}") from None
    if len(names) == 1 and array.shape in ((), batch):
        array = array[..., None]
    if array.shape[-1:] != (len(names),):
        wanted = ", ".join(names) or "nothing"
        raise BadInputError(f"{name} holds {wanted}, so its shape cannot be {array.shape}")
    return array
