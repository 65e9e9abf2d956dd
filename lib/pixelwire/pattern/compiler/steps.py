"""Takes a compile's steps in turn, and has in RAM only the code of the one that it is at.

Each is a function, so that no word of its frame outlives it. MicroPython imports first the modules
that the others need, since an import inside another takes a tenth of a Pico's stack. CircuitPython
starts with the longest, while there is RAM to parse them.
"""

# ruff: noqa: F401, I001

import sys

from ...compiled import Program
from ...support import const
from . import ON_A_BOARD, Faulty, Step, Unfit, set_aside, tidy
from .vocabulary import KEPT
from .terms import Job, Reading

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import TypeAlias

    from ..._types import Engine
    from ..plain import Plain
    from .ops import Graph, Parameter

    Built: TypeAlias = tuple[Engine | None, list[Parameter]]  # a computer needs no engine
    Backend: TypeAlias = Callable[[Graph, Plain], Built]

_FOR_LOOPS, _FOR_A_SCRIPT = 10_000, 3000  # bytes that are kept in one piece for their texts
_CIRCUITPYTHON = sys.implementation.name == "circuitpython"


def programs(job: Job, settle: int, backend: "Backend | None") -> "Iterator[Program]":
    """One, or none on a computer. What fails is tried again with more conditions settled."""
    if job.pure:
        job.plain.colour(0, job.ms / 1000)  # so that any cache of its own is filled
    while True:
        gap = set_aside(0 if _CIRCUITPYTHON else _FOR_LOOPS)
        with Step():
            terms = _read(job, settle)
        try:
            check_palettes(terms)
            tidy()
            gap += set_aside(_FOR_A_SCRIPT if _CIRCUITPYTHON else 0)
            from . import ops

            with Step():
                graph = _lowered(job, terms)
            terms.shed()
            with Step():
                engine, parameters = _built(graph, job.plain, backend, gap)
            break
        except Unfit:
            settle += 1
            if settle > job.most_settled or not terms.unsettled:
                raise
    if engine:
        tidy()
        from . import reads, script

        written = script.Script(terms, graph, parameters)
        for done in (gap, terms.all, graph.nodes, parameters):
            done.clear()
        yield Program(written.load(), engine, job.scale)


def _read(job: Job, settle: int) -> Reading:
    if not _CIRCUITPYTHON:
        from . import making, code, ways, operators, direct, calls, flow
    from . import reader

    try:
        return next(reader.read(job, settle))
    except (RuntimeError, ImportError):  # it had no stack to load more, which there is here
        from ...support import colour_names
        from . import containers, objects, outside, prelude, returns
    return next(reader.read(job, settle))


def check_palettes(terms: Reading) -> None:
    """While it was reading, there was neither the RAM nor the stack to load their code."""
    for term in [term for term in terms.needed() if term.word is KEPT]:
        from ...palette import table_of

        try:
            table_of(term.args[0].value, 4)  # type: ignore[arg-type]
        except (TypeError, ValueError) as error:
            raise Faulty("it would raise %r: mend that" % error)


def _lowered(job: Job, terms: Reading) -> "Graph":
    if not _CIRCUITPYTHON:
        from . import graph, phases, words
    from . import lowering

    return lowering.Lowering(terms, job).graph


def _built(
    graph: "Graph", plain: "Plain", backend: "Backend | None", gap: "list[bytearray]"
) -> "Built":
    if backend:
        return backend(graph, plain)
    if _CIRCUITPYTHON:
        tidy()
        from .arrays import schedule

        return schedule.built(graph, plain)
    from . import ranges, lines, arithmetic, source, viper

    gap.clear()
    tidy()
    if ON_A_BOARD:
        return viper.built(graph, plain)
    return None, viper.plan(graph, plain.places)[1]  # to find out what a board would say
