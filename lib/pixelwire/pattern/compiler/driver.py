"""Compiles a function, and does so again when no program stands for it any longer."""

from ...support import const
from ...support.heap import Compact
from . import Step, Unfit

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ...compiled import Program
    from ..plain import Plain
    from .steps import Backend

_MOST_PROGRAMS = const(3)  # a function may go back and forth between a few shapes
# A compile that no option asked for has to be earned by frames, after the first few.
_FRAMES_FOR_A_COMPILE = const(50)
_MOST_CREDIT = const(12 * _FRAMES_FOR_A_COMPILE)
_BETWEEN_COLLECTIONS = const(16_000)  # bytes
_RESTLESS = "it changes its shape too often: let globals change its numbers, not its loops' lengths"


class Driver:
    """With no `backend`, it has this runtime's. A computer's makes no programs."""

    def __init__(self, plain: "Plain", backend: "Backend | None") -> None:
        self._plain, self._backend = plain, backend
        self._options = dict(plain.options)
        self.programs: "list[Program]" = []  # the one in use is first
        self._credit = _MOST_CREDIT
        self._seen: "dict[int, object]" = {}
        self.compiles = 0

    def coast(self, ms: int, options: "dict[str, object]") -> bool:
        """Paint with the program in use, and say whether it still would do."""
        if self._credit < _MOST_CREDIT:
            self._credit += 1
        doubtful = self.programs[0].paint(ms, options) if self.programs else None
        if doubtful:
            self._plain.options = options
            self._plain.paint(doubtful, ms)
        return doubtful is not None

    def _switch(self, ms: int) -> bool:
        """The same, with any of its programs."""
        for at in range(len(self.programs)):
            self.programs.insert(0, self.programs.pop(at))
            self.programs[0].restart()
            if self.coast(ms, self._plain.options):
                return True
        return False

    def compile(self, ms: int, pure: bool, moving: bool, paints: bool) -> "Iterator[None]":
        """Or raise `Unfit`. With `moving`, the function's globals are expected to change.

        It is a generator, whose frame is on the heap: CircuitPython's stack holds some 17 calls.
        """
        while not (paints and self._switch(ms)):  # a timer may change something even now
            for program in self._new_programs(ms, pure, moving):
                self.programs.insert(0, program)
                yield
            if not (paints and self.programs):
                return

    def _new_programs(self, ms: int, pure: bool, moving: bool) -> "Iterator[Program]":
        if self._options != self._plain.options:
            self._options, self._credit = dict(self._plain.options), _MOST_CREDIT
        self._credit -= _FRAMES_FOR_A_COMPILE
        if self._credit < 0:
            raise Unfit(_RESTLESS)
        del self.programs[_MOST_PROGRAMS - 1 :]
        # A branch that is not taken costs nothing, but one that keeps changing costs a compile.
        settle = 0 if moving or self.compiles > 1 else 1
        self.compiles += 1
        for is_short in (False, True):
            try:
                with Compact(is_short, _BETWEEN_COLLECTIONS), Step():  # slower, so only if need be
                    from . import steps

                    job = steps.Job(self._plain, ms, pure, None if moving else self._seen)
                    yield from steps.programs(job, settle, self._backend)
                return
            except MemoryError:
                if is_short:
                    raise
                self.programs.clear()
