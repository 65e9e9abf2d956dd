"""AWA, the Adalight of HyperHDR and Hyperion, whose frames end in three check bytes."""

from ..kernels import packets

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import ReadOnly

_CHECK_BYTES = 3
_CALIBRATION_BYTES = 4  # for boards that work out white themselves; checked, and not used
_CAPITAL_A, _IN_PLACE_OF_A = 0x41, 0xAA  # a frame never ends as the next one begins


class Check:
    """Sums a frame's pixels, and compares that with the bytes that follow them."""

    def __init__(self) -> None:
        self.left = 0  # bytes to come after the pixels
        self.passed = False
        self._sums = bytearray(4)

    def begin(self, calibrated: bool) -> None:
        self.left = _CHECK_BYTES + _CALIBRATION_BYTES * calibrated
        self.passed = True
        sums = self._sums
        sums[0] = sums[1] = sums[2] = sums[3] = 0

    def add(self, packet: "ReadOnly", at: int, count: int) -> None:
        packets.fletcher(self._sums, packet, at, at + count)

    def end_with(self, packet: "ReadOnly", at: int) -> None:
        """Take one of the bytes that follow the pixels."""
        if self.left > _CHECK_BYTES:
            self.add(packet, at, 1)
        else:
            due = self._sums[_CHECK_BYTES - self.left]
            if self.left == 1 and due == _CAPITAL_A:
                due = _IN_PLACE_OF_A
            self.passed = self.passed and packet[at] == due
        self.left -= 1
