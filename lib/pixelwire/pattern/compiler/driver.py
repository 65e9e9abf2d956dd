"""Keeps a compiled program in step with its function, from frame to frame."""

from ...support import const
from ...support.heap import Compact
from . import Unfit
from .program import Program
from .recorder import Recorder

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..plain import Plain
    from .program import Backend
    from .reach.watch import Watch
    from .recorder import Tape

_MOST_PROGRAMS = 3  # a function may go back and forth between a few shapes
# A compile that no option asked for has to be earned by frames, after the first few.
_FRAMES_FOR_A_COMPILE = 50
_MOST_CREDIT = 8 * _FRAMES_FOR_A_COMPILE
_RESTLESS = "it changes its shape too often: let globals change its numbers, not its loops and ifs"
_UNSTEADY = "it gives a new answer each time: read clocks and sensors outside, between frames"
_DIFFERENT = "it does something else when compiled: use x, y and t only as numbers"
_SAMPLES = 5
_CHECKED_UNTIL_MS = 600_000  # later, it is a board's floats that are wrong


class Promise:
    """Takes a `Watch`'s place for a function that is said to be pure."""

    open = False

    def __init__(self, plain: "Plain") -> None:
        self._plain, self._options = plain, dict(plain.options)

    def stirred(self) -> bool:
        return self._options != self._plain.options

    def catch_up(self) -> None:
        self._options = dict(self._plain.options)

    def call_stands(self) -> bool:
        return True


class Driver:
    """The constructor and `paint` raise `Unfit` if the function has to be left to floats."""

    def __init__(self, plain: "Plain", backend: "Backend", ms: int, pure: bool) -> None:
        self._plain, self._backend = plain, backend
        self._options = dict(plain.options)
        self._programs: "list[Program]" = []  # the one in use is first
        self._credit = _MOST_CREDIT
        self._checked = pure
        self.compiles = 0
        self._start_watching(pure)
        self._try_floats(ms)
        self._compile(self._recorder.first_tape(ms), ms)

    def coast(self, ms: int, pure: bool) -> bool:
        """Paint if only the time has changed, which is quick, and say whether it did."""
        if self._credit < _MOST_CREDIT:
            self._credit += 1
        if pure is not self._pure or not self._checked or self._recorder.real_time:
            return False
        return not self._watch.stirred() and self._programs[0].paint(ms)

    def paint(self, ms: int, pure: bool) -> None:
        """Paint, whatever has changed."""
        if pure is not self._pure:
            self._start_watching(pure)
        self._watch.catch_up()
        self._follow(ms)
        if not self._programs[0].paint(ms):
            if not self._compile(self._programs[0].tape, ms).paint(ms):
                raise Unfit(_RESTLESS)
        if not self._checked:
            self._check(ms)

    def _start_watching(self, pure: bool) -> None:
        self._pure = pure
        self._watch: "Promise | Watch" = Promise(self._plain) if pure else _watch(self._plain)
        self._recorder = Recorder(self._plain, self._watch.call_stands)

    def _try_floats(self, ms: int) -> None:
        """A wrong option, or any other slip, raises its own error here."""
        while True:
            self._plain.colour(0, ms / 1000)
            if self._watch.call_stands():
                return

    def _follow(self, ms: int) -> None:
        """An option, a global or a closure may have changed."""
        tape = self._recorder.tape(ms)
        if tape == self._programs[0].tape:
            return
        if self._options != self._plain.options:
            self._options, self._credit = dict(self._plain.options), _MOST_CREDIT
        elif self._watch.open:
            again = self._recorder.tape(ms)
            if again != tape and self._recorder.tape(ms) != again:
                raise Unfit(_UNSTEADY)
        for program in self._programs:
            if program.adopt(tape):
                self._programs.remove(program)
                self._programs.insert(0, program)
                return
        self._compile(tape, ms)

    def _compile(self, tape: "Tape", ms: int) -> Program:
        self._credit -= _FRAMES_FOR_A_COMPILE
        if self._credit < 0:
            raise Unfit(_RESTLESS)
        self._recorder.make_room()
        moved = set()
        for old in self._programs[:]:
            if old.differences(tape) is not None:
                moved = old.moved
                self._programs.remove(old)
        del self._programs[_MOST_PROGRAMS - 1 :]
        try:
            program = Program(tape, self._plain, moved, ms).load(self._backend)
        except MemoryError:
            with Compact():  # several times slower, so only if need be
                program = Program(tape, self._plain, moved, ms).load(self._backend)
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
        # A timer or a sensor may have changed the picture since it was painted.
        if wrong > _SAMPLES // 2 and self._recorder.tape(ms) == self._programs[0].tape:
            raise Unfit(_DIFFERENT)


def _watch(plain: "Plain") -> "Watch":
    from .reach.watch import Watch

    return Watch(plain)
