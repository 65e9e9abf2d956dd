"""Plays a compiled pattern. Deploy copies parts of this into those that it compiles.

Time is worked with in long integers that have 64 bits after the point. A board's floats have 24
bits in all, so after a day they could not tell one frame from the next.
"""

import math
from array import array

from .support import const
from .support.clock import ticks_since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ._types import EachFrame, Engine, Frames, Run, Stage, Words
    from .palette import AnyPalette
    from .pixels.canvas import Canvas

ONE = 2**64
PI = 0x3243F6A8885A308D3
SIZE_WORDS = const(3)  # that start `p`: the width, and a column's x and a row's y in 30 bits
_POINT = const(64)
_LIMB = const(20)  # so short that its product with half a second is a small integer
_BATCH = const(1024)  # LEDs in a call, since Ctrl-C has to wait for it
_LONGEST_FRAME_MS = const(60_000)
_FLOAT_ONE = float(ONE)
_SINGLE = float(2**30 + 1) == float(2**30)


class Course:
    """What a pattern carries from frame to frame: its time, its scale and its last picture."""

    # Tuples of ints run to 1 until the pattern gives one with more, and from then on to 255.
    in_bytes = False

    def __init__(self, canvas: "Canvas") -> None:
        self.canvas = canvas
        self._last: "bytearray | None" = None
        self._given_ms = self.ms = 0
        self._drawn = False

    def last(self) -> bytearray:
        if self._last is None:
            # The LEDs that are yet to be drawn still show it.
            self._last = bytearray(self.canvas.buf if self._drawn else len(self.canvas.buf))
        return self._last

    def begin(self, ms: int, each_frame: "EachFrame | None") -> int:
        """The frame's time. A player's goes back to 0 after six days, and a pattern's must not."""
        if self.ms == self._given_ms <= ms:
            self.ms = ms
        else:
            step = ticks_since(self._given_ms, ms)
            self.ms = self.ms + step if step < _LONGEST_FRAME_MS and self.ms + step > ms else ms
        self._given_ms = ms
        if each_frame:
            each_frame(self.ms / 1000)
        return self.ms

    def end(self) -> None:
        if self._last:
            self._last[:] = self.canvas.buf
        self._drawn = True
        self.canvas.push()


class Program:
    """Python that works out what all LEDs share, and an engine for the rest."""

    def __init__(self, script: "Frames", engine: "Engine", course: Course) -> None:
        self._script, self._engine, self._course = script, engine, course
        self._frames: "Run | None" = None
        self._options: object = None

    def paint(self, ms: int, options: object) -> "list[int] | None":
        """The LEDs that it leaves to the function, or None if it no longer stands for that."""
        frames, self._frames = self._frames, None  # so that after Ctrl-C it starts afresh
        if frames is None or options is not self._options:
            frames = self._start(options)
        changed = frames.send(ms)
        if changed is None:
            return None
        self._engine.paint(changed)
        self._frames = frames
        return self._engine.doubtful

    def restart(self) -> None:
        """After the scale has changed."""
        self._frames = None

    def _start(self, options: object) -> "Run":
        self._options = options
        frames = self._script(options, self._course, self._engine.numbers, self._engine.buffers)
        next(frames)
        return frames


class Loops:
    """Runs stages of machine code, for a batch of LEDs at a time.

    The first `still` stages do not depend on time. An LED takes `kept` and `spilt` words.
    """

    def __init__(
        self, canvas: "Canvas", stages: "list[Stage]", tables: "list[object]", sizes: "list[int]"
    ) -> None:
        words, still, kept, spilt, most_spilt, doubts = sizes
        count = canvas.count
        batch = min(most_spilt // spilt if spilt else _BATCH, count)
        batches = [(at, min(at + batch, count)) for at in range(0, count, batch)]
        self._all = [(stage, first, stop) for first, stop in batches for stage in stages]
        self._moving = [call for call in self._all if call[0] in stages[still:]]
        self._doubts = array("H", bytearray(2 * batch * doubts))
        self.doubtful: "list[int]" = []
        size = [canvas.width, 2**30 // canvas.width, 2**30 // canvas.height]
        self.numbers = array("i", size + [0] * words)
        spill, still_words = bytearray(4 * spilt * batch), bytearray(4 * kept * count)
        self.buffers = tables + [self.numbers, canvas.buf, spill, still_words, self._doubts]

    def paint(self, changed: int) -> None:
        if self.doubtful:
            self.doubtful.clear()
        for call in self._all if changed else self._moving:
            self._run(call)

    def _run(self, call: "tuple[Stage, int, int]") -> None:
        doubted = call[0](0, call[1], call[2], self.buffers)
        if doubted:
            self.doubtful.extend(self._doubts[:doubted])


def exact(number: float) -> int:
    if isinstance(number, int):
        return int(number) * ONE
    if _SINGLE and 0.0001 <= abs(number) < 100:
        # Recover the 0.3 or the 2 * pi that was written: a float's error grows with t.
        for unit, whole, parts in ((0.0001, ONE, 10_000), (math.pi / 12, PI, 12)):
            steps = round(number / unit)
            if abs(steps * unit - number) < abs(number) * 6e-7:
                return steps * whole // parts
    return int(number * _FLOAT_ONE)


def real(value: int) -> float:
    return float(value) / _FLOAT_ONE


def spin(start: int, rate: int, ms: int) -> "Words":
    """The fraction of `start + rate * t`, and its step in a millisecond, each in three limbs.

    Long integers are slow and take RAM, so a frame only adds these up.
    """
    both = start + rate * ms // 1000 + (ONE >> 31), (rate + 8000) // 1000  # each rounded
    shifts = _POINT - 3 * _LIMB, _POINT - 2 * _LIMB, _POINT - _LIMB
    return array("i", [one >> shift & (1 << _LIMB) - 1 for one in both for shift in shifts])


def palette(colours: "AnyPalette", wrap: bool) -> memoryview:
    from .palette import table_of

    return table_of(colours, 4, wrap)


def copy(value: object) -> object:
    """One that stays equal until the value changes."""
    if isinstance(value, (list, tuple)):
        for item in value:
            if isinstance(item, (list, dict, bytearray)):
                return type(value)([copy(item) for item in value])
    if isinstance(value, dict):
        return {key: copy(value[key]) for key in value}
    return value[:] if isinstance(value, (list, bytearray)) else value
