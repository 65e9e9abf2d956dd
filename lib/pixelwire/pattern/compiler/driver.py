"""Compiles a function, and does so again when no program stands for it any longer."""

from ...support import const
from ...support.heap import Compact, scarce
from . import READER, SHARED, WRITER, Unfit, is_loaded, let_go

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ...compiled.program import Program
    from ..plain import Plain
    from .job import Job
    from .reading.terms import Terms
    from .writing import Backend

_MOST_PROGRAMS = const(3)  # a function may go back and forth between a few shapes
# A compile that no option asked for has to be earned by frames, after the first few.
_FRAMES_FOR_A_COMPILE = const(50)
_MOST_CREDIT = const(12 * _FRAMES_FOR_A_COMPILE)
_RESTLESS = "it changes its shape too often: let globals change its numbers, not its loops' lengths"
_ROOM_FOR_A_HALF = const(90_000)  # bytes, to load it and to work in
_ROOM_TO_KEEP_IT = const(60_000)


class Driver:
    """The constructor and `paint` raise `Unfit` if the function has to be left to floats."""

    def __init__(
        self, plain: "Plain", backend: "Callable[[], Backend]", ms: int, pure: bool
    ) -> None:
        self._plain, self._backend, self._pure = plain, backend, pure
        self._options = dict(plain.options)
        self.programs: "list[Program]" = []  # the one in use is first
        self._credit = _MOST_CREDIT
        self._seen: "dict[int, object]" = {}
        self.compiles = 0
        self._compile(ms)

    def coast(self, ms: int, options: object) -> bool:
        """Paint with the program in use, and say whether it still would do."""
        if self._credit < _MOST_CREDIT:
            self._credit += 1
        doubtful = self.programs[0].paint(ms, options)
        if doubtful:
            self._finish(doubtful, ms, options)
        return doubtful is not None

    def _finish(self, doubtful: "list[int]", ms: int, options: object) -> None:
        self._plain.options = options  # type: ignore[assignment]
        self._plain.paint(doubtful, ms)

    def paint(self, ms: int) -> None:
        """Paint, whatever has changed."""
        programs, options = self.programs, self._plain.options
        for at in range(len(programs)):
            programs.insert(0, programs.pop(at))
            programs[0].restart()
            if self.coast(ms, options):
                return
        if self._options != options:
            self._options, self._credit = dict(options), _MOST_CREDIT
        self._compile(ms)
        while not self.coast(ms, options):  # a timer may change something even now
            self._compile(ms)

    def _compile(self, ms: int) -> None:
        self._credit -= _FRAMES_FOR_A_COMPILE
        if self._credit < 0:
            raise Unfit(_RESTLESS)
        del self.programs[_MOST_PROGRAMS - 1 :]
        try:
            self._build(ms)
        except MemoryError:
            self.programs.clear()
            let_go(READER + WRITER + SHARED)
            with Compact():  # several times slower, so only if need be
                self._build(ms)
        self.compiles += 1
        if scarce(_ROOM_TO_KEEP_IT):
            let_go(READER + WRITER + SHARED)

    def _build(self, ms: int) -> None:
        from .job import Job

        job = Job(self._plain, ms, self._pure, self._seen)
        # A branch that is not taken costs nothing, but one that keeps changing costs a compile.
        for settle in range(self.compiles < 2, job.most_settled + 1):
            terms = _read(job, settle)
            try:
                program = self._write(job, terms)
            except Unfit:
                if terms.unsettled and settle < job.most_settled:
                    continue
                raise
            self.programs[:0] = [program] if program else []
            return

    def _write(self, job: "Job", terms: "Terms") -> "Program | None":
        if not is_loaded("writing") and scarce(_ROOM_FOR_A_HALF):
            let_go(READER)
        with Compact(not is_loaded("writing")):
            from .writing import write

            backend = self._backend()
        return write(job, terms, backend)


def _read(job: "Job", settle: int) -> "Terms":
    if not is_loaded("reading.reader") and scarce(_ROOM_FOR_A_HALF):
        let_go(WRITER)
    with Compact(not is_loaded("reading.reader")):
        # The deepest first, since each import inside another takes a tenth of a Pico's stack.
        from .reading import terms, objects, reader  # noqa: F401, I001
    return reader.read(job, settle)
