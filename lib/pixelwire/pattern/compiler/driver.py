"""Compiles a function, and does so again when no program stands for it any longer."""

import sys

from ...compiled.program import Program
from ...support import const
from ...support.heap import Compact, scarce
from . import Unfit, is_loaded, let_go, tidy

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol, TypeAlias

    from ...compiled.program import Engine
    from ...pixels.canvas import Canvas
    from ..places import Places
    from ..plain import Plain
    from .graph import Graph
    from .job import Job
    from .reading.terms import Terms
    from .script import Parameter

    class Built(Protocol):
        parameters: list[Parameter]

        def engine(self) -> Engine | None: ...

    Backend: TypeAlias = Callable[[Graph, Places, Canvas], Built]

_MOST_PROGRAMS = const(3)  # a function may go back and forth between a few shapes
# A compile that no option asked for has to be earned by frames, after the first few.
_FRAMES_FOR_A_COMPILE = const(50)
_MOST_CREDIT = const(12 * _FRAMES_FOR_A_COMPILE)
_RESTLESS = "it changes its shape too often: let globals change its numbers, not its loops' lengths"
_ROOM_FOR_A_STEP = const(90_000)  # bytes, to load it and to work in
_GAP = const(10_000)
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
            self._build(ms, _GAP)
        except MemoryError:
            self.programs.clear()
            let_go()
            with Compact():  # several times slower, so only if need be
                self._build(ms, 0)
        self.compiles += 1
        if scarce(_ROOM_TO_KEEP_IT) or not is_loaded("reading.reader"):  # a part is of no use
            let_go()

    def _build(self, ms: int, gap: int) -> None:
        """What the steps keep lies all over the heap, so a `gap` is set aside for the engine."""
        from .job import Job

        job = Job(self._plain, ms, self._pure, self._seen)
        # A branch that is not taken costs nothing, but one that keeps changing costs a compile.
        for settle in range(self.compiles < 2, job.most_settled + 1):
            tidy()
            aside = [bytearray(gap)]
            with _loading("reading.reader"):
                # The deepest first, since each import inside another takes a tenth of the stack.
                from ...compiled import values  # noqa: F401, I001
                from . import forms  # noqa: F401
                from .reading import vocabulary, terms as _, code, ways  # noqa: F401

                if sys.implementation.name != "cpython":
                    from .reading import memory

                    del memory
                from .reading import prelude, objects, returns, calls, reader  # noqa: I001
            terms = reader.read(job, settle)
            del code, ways, prelude, objects, returns, calls, reader
            try:
                self._write(job, terms, aside)
                return
            except Unfit:
                if settle == job.most_settled or not terms.unsettled:
                    raise

    def _write(self, job: "Job", terms: "Terms", aside: "list[bytearray]") -> None:
        graph = _lowered(job, terms)
        parameters, engine = self._built(graph, aside)
        with _loading("script"):
            from .script import Script
        script = Script(terms, graph, parameters)
        del graph, parameters
        terms.all.clear()
        if engine:
            self.programs.insert(0, Program(script.load(), engine, job.scale))

    def _built(
        self, graph: "Graph", aside: "list[bytearray]"
    ) -> "tuple[list[Parameter], Engine | None]":
        with _loading("ranges"):
            if sys.implementation.name == "micropython":
                from . import ranges, lines, arithmetic, curves, source, stages  # noqa: F401, I001
            backend = self._backend()
        aside.clear()
        built = backend(graph, self._plain.places, self._plain.canvas)
        return built.parameters, built.engine()


def _lowered(job: "Job", terms: "Terms") -> "Graph":
    with _loading("lowering"):
        from . import ops, wide, graph, words  # noqa: F401, I001
        from .lowering import Lowering
    return Lowering(terms, job).graph


def _loading(step: str) -> Compact:
    """Around a step's imports. Where RAM is short, the other steps make way."""
    if not is_loaded(step) and scarce(_ROOM_FOR_A_STEP):
        let_go(but=step)
    return Compact(not is_loaded(step))
