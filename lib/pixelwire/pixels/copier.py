"""Copies bytes with no slice, which would allocate."""

from array import array

from ..kernels import shift
from ..support import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bytes, ReadOnly

# The words of the `shift` kernel's job.
_SIZE = const(0)
_START = const(1)
_END = const(2)
_AT = const(3)


class Copier:
    def __init__(self) -> None:
        self._job = array("i", (0, 0, 0, 0))

    def copy(self, buf: "Bytes", source: "ReadOnly") -> None:
        """Copy all of `source` to the start of `buf`."""
        job = self._job
        job[_SIZE] = job[_END] = len(source)
        job[_START] = job[_AT] = 0
        shift.shift(buf, source, job)

    def unroll(self, buf: "Bytes", ring: "ReadOnly", start: int, end: int, at: int) -> None:
        """Fill `buf` by going round `ring[start:end]` from `at`.

        The two must not overlap, except that a buffer can be tiled with its own beginning.
        """
        self._job[_SIZE] = len(buf)
        self._job[_START] = start
        self._job[_END] = end
        self._job[_AT] = at
        shift.shift(buf, ring, self._job)
