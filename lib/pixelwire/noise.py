"""Smooth noise: the same on every runtime, for the same place and time."""

from array import array

from .kernels import noise
from .support import MOST_LEDS, const
from .support.checks import fraction, whole

# Words of the kernel's job.
_X = const(5)
_Y = const(6)
_Z = const(7)

# The byte values in a fixed random order.
SHUFFLE = (
    b"\x1c\xa3\x61\x52\x75\x54\x9b\x37\xd7\xf5\x24\x56\x9e\x60\x86\x0e\x48\xa1\xc4\x2b\x6b\x1e"
    b"\x72\x5f\x6a\x31\xd1\xf8\x5d\x2a\x9c\xe0\x18\x7d\xc5\xe2\x96\x23\xdc\xeb\x3d\x80\xb5\x74"
    b"\xf3\x3a\x7c\x07\xcf\x69\xdf\x5b\x8a\x71\x44\xad\x03\x7b\xf0\xd3\xe7\x41\x46\xc7\xcc\xce"
    b"\x1b\xbd\x21\x95\x51\x97\xb8\x22\xc6\x2c\xfa\xe1\xa0\x8c\x70\xa5\xa7\x0c\x17\xa8\xd2\x85"
    b"\x25\xe4\xb6\x57\xe6\xf6\xd0\xfc\xb0\xee\x10\xb7\xec\x11\xb4\x0d\x36\x1f\xe3\x3c\x2d\x47"
    b"\x53\xff\x58\xda\xcb\x99\xc2\xdd\x4e\x30\x6e\x91\xfe\x55\xdb\x94\x8f\x67\xac\x88\x89\x81"
    b"\xc8\x64\xd9\x20\xca\xd4\x0a\xbf\x33\x98\x9d\x2e\xb2\x15\xd5\xab\x42\xa2\x29\x28\x6c\xae"
    b"\x49\x08\x7e\x5c\x12\x5a\xf9\xc1\x4d\x39\x73\x32\x7f\x4c\x78\xb1\x93\x3e\x34\xea\x38\x5e"
    b"\x8e\x65\xfb\x83\x14\x63\x4a\x4f\x27\xf1\x3f\x1d\x16\xb9\x87\x06\x05\x19\x40\xa9\x77\x13"
    b"\xe5\x9f\x90\xed\xa6\x3b\x26\x92\x09\xfd\x66\x7a\xe9\xde\x43\xc3\xd6\x68\xef\x45\xbc\x76"
    b"\x82\xbe\xf4\x6d\x9a\xd8\x35\x1a\x00\xc9\xf7\xba\xbb\xaa\xf2\x04\x8d\x50\xaf\x59\x01\xa4"
    b"\x2f\x8b\xc0\x62\x0b\x79\x84\xe8\x6f\x02\xb3\xcd\x0f\x4b"
)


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
