"""Keeps a compiled program in step with its function, from frame to frame."""

from ...support.heap import Compact
from . import Unfit, purity
from .program import Program

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..plain import Plain
    from .program import Backend
    from .recorder import Recorder, Tape

_MOST_PROGRAMS = 3  # a function may go back and forth between a few shapes
# A compile that no option asked for has to be earned by frames, after the first few.
_FRAMES_FOR_A_COMPILE = 50
_MOST_CREDIT = 8 * _FRAMES_FOR_A_COMPILE
_RESTLESS = "it changes its shape too often: let globals change its numbers, not its loops and ifs"
_DIFFERENT = "it does something else when compiled: leave out try, is and isinstance"
_SAMPLES = 5
_CHECKED_UNTIL_MS = 600_000  # later, it is a board's floats that are wrong


class Driver:
    """The constructor and `paint` raise `Unfit` if the function has to be left to floats."""

    def __init__(
        self, plain: "Plain", recorder: "Recorder", backend: "Backend", ms: int, pure: bool
    ) -> None:
        self._plain, self._backend = plain, backend
        self._recorder = recorder
        self._options = dict(plain.options)
        self._programs: "list[Program]" = []  # the one in use is first
        self._credit = _MOST_CREDIT
        self._checked = pure
        self.compiles = 0
        if pure:
            plain.colour(0, ms / 1000)  # a wrong option raises here
            self._compile(recorder.first_tape(ms), ms)
        else:
            self._compile(purity.steady_tape(plain, recorder, ms), ms)

    def paint(self, ms: int, pure: bool) -> None:
        if not pure or self._recorder.real_time or self._options != self._plain.options:
            tape = self._recorder.tape(ms)
            if tape != self._programs[0].tape:
                self._follow(tape, ms)
            if pure:
                self._options = dict(self._plain.options)
        self._credit += self._credit < _MOST_CREDIT
        program = self._programs[0]
        if not program.prepare(ms):
            program = self._outgrow(ms)
        doubtful = program.engine.paint()
        if doubtful:
            self._plain.paint(doubtful, ms)
        if not self._checked:
            self._check(ms)

    def _follow(self, tape: "Tape", ms: int) -> None:
        """An option, a global or a closure has changed."""
        if self._options != self._plain.options:
            self._options, self._credit = dict(self._plain.options), _MOST_CREDIT
        else:
            again = self._recorder.tape(ms)
            if again != tape and self._recorder.tape(ms) != again:
                raise Unfit(purity.UNSTEADY)
        for program in self._programs:
            if program.adopt(tape):
                self._programs.remove(program)
                self._programs.insert(0, program)
                return
        # A new way through may have side effects that the old ones had not.
        self._compile(purity.steady_tape(self._plain, self._recorder, ms), ms)

    def _outgrow(self, ms: int) -> Program:
        """A value has left the range that the program allows for."""
        program = self._compile(self._programs[0].tape, ms)
        if not program.prepare(ms):
            raise Unfit(_RESTLESS)
        return program

    def _compile(self, tape: "Tape", ms: int) -> Program:
        self._credit -= _FRAMES_FOR_A_COMPILE
        if self._credit < 0:
            raise Unfit(_RESTLESS)
        moved = set()
        for old in self._programs[:]:
            if old.differences(tape) is not None:
                moved = old.moved
                self._programs.remove(old)
        del self._programs[_MOST_PROGRAMS - 1 :]
        try:
            program = Program(tape, self._plain, self._backend, moved, ms)
        except MemoryError:
            with Compact():  # several times slower, so only if need be
                program = Program(tape, self._plain, self._backend, moved, ms)
        self._programs.insert(0, program)
        self.compiles += 1
        return self._programs[0]

    def _check(self, ms: int) -> None:
        """A function that can tell a stand-in from a float gives itself away in most LEDs."""
        self._checked = True
        canvas, wrong = self._plain.canvas, 0
        for sample in range(_SAMPLES if ms < _CHECKED_UNTIL_MS else 0):
            led = (canvas.count * (2 * sample + 1) // (2 * _SAMPLES) + sample) % canvas.count
            painted = canvas.buf[led * canvas.bpp : (led + 1) * canvas.bpp]
            wanted = self._plain.colour(led, ms / 1000)
            wrong += max([abs(a - b) for a, b in zip(painted, wanted)]) > 8
        if wrong > _SAMPLES // 2:
            raise Unfit(_DIFFERENT)
