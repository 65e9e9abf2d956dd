"""Smooth noise: the same on every runtime, for the same place and time."""

from array import array

from .kernels import noise
from .support import MOST_LEDS, const
from .support.checks import fraction, whole
from .support.shuffle import SHUFFLE

# Words of the kernel's job.
_X = const(5)
_Y = const(6)
_Z = const(7)


class Noise:
    """Noise for rows of `width` values, in blobs about `size` values wide and `tall` high.

    `amount`, from 0 to 255, is how much of a field it replaces: layers add detail.
    """

    def __init__(
        self, width: int, height: int = 1, size: float = 8, tall: float = 0, amount: int = 255
    ) -> None:
        self._count = whole("width", width, 1, MOST_LEDS) * whole("height", height, 1, MOST_LEDS)
        steps = []
        for name, value in (("size", size), ("tall", tall or size)):
            if not (isinstance(value, (int, float)) and 1 <= value <= 65536):
                raise ValueError("%s is a number from 1 to 65536, not %r" % (name, value))
            steps.append(int(65536 // value))
        amount = fraction("amount", amount)
        self._job = array("i", [width, height] + steps + [amount, 0, 0, 0])

    def fill(self, field: bytearray, x: int = 0, y: int = 0, z: int = 0) -> None:
        """Write the noise from this place on. 256 is one blob, and it repeats after 65536."""
        if not isinstance(field, bytearray):
            raise TypeError("a field is a bytearray, not %s" % type(field).__name__)
        if len(field) != self._count:
            raise ValueError("this field takes %d bytes, not %d" % (self._count, len(field)))
        job = self._job
        job[_X] = x % 65536 * 256
        job[_Y] = y % 65536 * 256
        job[_Z] = z % 65536 * 256
        noise.noise(field, SHUFFLE, job)
