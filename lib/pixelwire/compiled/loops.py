"""Runs a pattern's stages of machine code, for a batch of LEDs at a time."""

from array import array

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..pixels.canvas import Canvas

    # It takes a zero, where its LEDs start and stop, and its buffers. It counts the doubtful.
    Stage = Callable[[int, int, int, list[object]], int]

OWN = ("p", "out", "spill", "kept", "doubts")  # the buffers that are made here, which come last
_BATCH = 1024  # LEDs in a call, since Ctrl-C has to wait for it
_SPILL_WORDS = const(512)


class Loops:
    """The first `still` stages do not depend on time. An LED takes `kept` and `spilt` words."""

    def __init__(
        self,
        canvas: "Canvas",
        stages: "list[Stage]",
        buffers: "list[object]",
        sizes: "tuple[int, int, int, int, bool]",
    ) -> None:
        words, still, kept, spilt, doubts = sizes
        count = canvas.count
        batch = min(_SPILL_WORDS // spilt if spilt else _BATCH, count)
        batches = [(at, min(at + batch, count)) for at in range(0, count, batch)]
        self._all = [(stage, first, stop) for first, stop in batches for stage in stages]
        self._moving = [call for call in self._all if call[0] in stages[still:]]
        self._doubts = array("H", bytearray(2 * batch * doubts))
        self.doubtful: "list[int]" = []
        self.numbers = array("i", [0] * words + [canvas.width])
        own = canvas.buf, bytearray(4 * spilt * batch), bytearray(4 * kept * count), self._doubts
        self.buffers = buffers + [self.numbers] + list(own)

    def paint(self, changed: int) -> None:
        if self.doubtful:
            self.doubtful.clear()
        for call in self._all if changed else self._moving:
            self._run(call)

    def _run(self, call: "tuple[Stage, int, int]") -> None:
        doubted = call[0](0, call[1], call[2], self.buffers)
        if doubted:
            self.doubtful.extend(self._doubts[:doubted])
