"""A compiled pattern: Python that works out what all LEDs share, and an engine for the rest."""

from array import array

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Generator
    from typing import Protocol, TypeAlias

    from ..pixels.canvas import Canvas
    from .course import Course

    # It takes a zero, where its LEDs start and stop, and its buffers. It counts the doubtful.
    Stage = Callable[[int, int, int, list[object]], int]

    class Engine(Protocol):
        buffers: list[object]  # the tables come first

        doubtful: list[int]  # the LEDs that the pattern's function must paint again

        @property
        def numbers(self) -> object: ...

        def paint(self, changed: int) -> None: ...

    # It is sent each frame's time, and says whether more than that has changed. It gives None
    # when something has changed that the engine does not allow for.
    Run: TypeAlias = Generator[int | None, int, None]
    Frames: TypeAlias = Callable[[object, Course, object, list[object]], Run]

OWN = ("p", "out", "spill", "kept", "doubts")  # the buffers that are made here, which come last
_BATCH = 1024  # LEDs in a call, since Ctrl-C has to wait for it
SIZE_WORDS = const(3)  # that start `p`: the width, and a column's x and a row's y in 30 bits


class Program:
    def __init__(self, script: "Frames", engine: "Engine", course: "Course") -> None:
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

    def stands(self, options: object) -> bool:
        """Whether it could paint with these options."""
        self._frames = None
        return self._start(options).send(self._course.ms) is not None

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
        self,
        canvas: "Canvas",
        stages: "list[Stage]",
        buffers: "list[object]",
        sizes: "tuple[int, int, int, int, int, bool]",
    ) -> None:
        words, still, kept, spilt, most_spilt, doubts = sizes
        count = canvas.count
        batch = min(most_spilt // spilt if spilt else _BATCH, count)
        batches = [(at, min(at + batch, count)) for at in range(0, count, batch)]
        self._all = [(stage, first, stop) for first, stop in batches for stage in stages]
        self._moving = [call for call in self._all if call[0] in stages[still:]]
        self._doubts = array("H", bytearray(2 * batch * doubts))
        self.doubtful: "list[int]" = []
        self.numbers = array(
            "i", [canvas.width, 2**30 // canvas.width, 2**30 // canvas.height] + [0] * words
        )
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
