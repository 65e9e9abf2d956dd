"""`mix` for CircuitPython, as whole-array steps in C."""

from ulab import numpy as np

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly


def blend(buf: "Bytes", other: "ReadOnly", size: int, amount: int) -> None:
    total = _times(buf, size, 256 - amount)
    total += _times(other, size, amount)
    total += 128
    _store_high_bytes(buf, size, total)


def fade(buf: "Bytes", size: int, keep: int) -> None:
    _store_high_bytes(buf, size, _times(buf, size, keep))


def _times(buf: "ReadOnly", size: int, factor: int) -> "np.ndarray":
    words = np.zeros(size, dtype=np.uint16)
    words += np.frombuffer(buf, dtype=np.uint8, count=size)
    words *= factor
    return words


def _store_high_bytes(buf: "Bytes", size: int, words: "np.ndarray") -> None:
    target = np.frombuffer(buf, dtype=np.uint8, count=size)
    target *= 0  # ulab adds in place much faster than it assigns
    target += np.frombuffer(words, dtype=np.uint8)[1::2]
