"""The last stage for parallel lanes: from a byte per lane to a byte per bit time."""

from .. import kernels


class Lanes:
    def __init__(self, size: int, width: int) -> None:
        self._blocks = size // width
        self._stride = width >> 3
        self._lanes = kernels.load("lanes")

    def transpose(self, frame: bytearray) -> None:
        """Doing it twice gives the frame back."""
        for start in range(self._stride):
            self._lanes.transpose(frame, start, self._blocks, self._stride)
