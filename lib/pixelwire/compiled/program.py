"""A compiled pattern: Python that works out what all LEDs share, and an engine for the rest."""

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Generator
    from typing import Protocol, TypeAlias

    from .course import Course

    class Engine(Protocol):
        buffers: list[object]  # the tables come first

        doubtful: list[int]  # the LEDs that the pattern's function must paint again

        @property
        def numbers(self) -> object: ...

        def paint(self, changed: int) -> None: ...

    # It is sent each frame's time, and says whether more than that has changed. It gives None
    # when something has changed that the engine does not allow for.
    Frames: TypeAlias = Generator[int | None, int, None]
    Script: TypeAlias = Callable[[object, Course, object, list[object]], Frames]


class Program:
    def __init__(self, script: "Script", engine: "Engine", course: "Course") -> None:
        self._script, self._engine, self._course = script, engine, course
        self._frames: "Frames | None" = None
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

    def _start(self, options: object) -> "Frames":
        self._options = options
        frames = self._script(options, self._course, self._engine.numbers, self._engine.buffers)
        next(frames)
        return frames
