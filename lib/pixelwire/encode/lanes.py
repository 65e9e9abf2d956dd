"""Several lanes go out together, a bit of each at a time."""

from ..kernels import lanes, own

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .plain import Shape


class Lanes:
    def __init__(self, shape: "Shape") -> None:
        self._length, self._stride = shape.length, shape.width // 8
        self._transpose = own(lanes.transpose)

    def interleave(self, frame: bytearray) -> None:
        """From a byte per lane to a byte per bit time."""
        for start in range(self._stride):
            self._transpose(frame, start, self._length, self._stride)

    def taken_apart(self, frame: bytearray) -> bytearray:
        """The reverse, in a copy: the frame may still be on its way out."""
        frame = bytearray(frame)
        self.interleave(frame)
        return frame
