"""Smooth noise: the same on every runtime, for the same place and time."""

from array import array

from . import kernels
from .canvas import whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Bytes


def _shuffled() -> bytearray:
    values = bytearray(range(256))
    state = 1
    for i in range(255, 0, -1):
        state = state * 75 % 65537
        j = state % (i + 1)
        values[i], values[j] = values[j], values[i]
    return values


_SHUFFLE = _shuffled()


class Noise:
    """Noise for rows of `width` values, in blobs about `size` values wide and `tall` high.

    `amount`, from 0 to 255, is how much of a field it replaces: layers add detail.
    """

    def __init__(
        self, width: int, height: int = 1, size: float = 8, tall: float = 0, amount: int = 255
    ) -> None:
        self._count = whole("width", width, 1, 45_000) * whole("height", height, 1, 45_000)
        steps = []
        for name, value in (("size", size), ("tall", tall or size)):
            if not (isinstance(value, (int, float)) and 1 <= value <= 65536):
                raise ValueError("%s is a number from 1 to 65536, not %r" % (name, value))
            steps.append(int(65536 // value))
        amount = whole("amount", amount, 0, 255) + (amount >> 7)
        self._job = array("i", [width, height] + steps + [amount, 0, 0, 0])
        self._noise = kernels.load("noise").noise

    def fill(self, field: "Bytes", x: int = 0, y: int = 0, z: int = 0) -> None:
        """Write the noise from this place on. 256 is one blob, and it repeats after 65536."""
        if not isinstance(field, bytearray):
            raise TypeError("a field is a bytearray, not %s" % type(field).__name__)
        if len(field) != self._count:
            raise ValueError("this field takes %d bytes, not %d" % (self._count, len(field)))
        job = self._job
        job[5] = (x & 65535) << 8
        job[6] = (y & 65535) << 8
        job[7] = (z & 65535) << 8
        self._noise(field, _SHUFFLE, job)
