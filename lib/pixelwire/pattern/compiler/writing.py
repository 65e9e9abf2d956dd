"""The second half of a compile: from terms to a program."""

from ...compiled.program import Program
from ...support import const
from . import tidy
from .job import NAMES
from .lowering import Lowering
from .script import Script

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol, TypeAlias

    from ...compiled.program import Engine
    from ...pixels.canvas import Canvas
    from ..places import Places
    from .graph import Graph
    from .job import Job
    from .reading.terms import Terms
    from .script import Parameter

    class Built(Protocol):
        parameters: list[Parameter]

        def engine(self) -> Engine | None: ...

    Backend: TypeAlias = Callable[[Graph, Places, Canvas], Built]


def write(job: "Job", terms: "Terms", backend: "Backend") -> "Program | None":
    graph = Lowering(terms, job).graph
    built = backend(graph, job.plain.places, job.plain.canvas)
    script = Script(terms, graph, built.parameters)
    terms.all.clear()
    terms.ends.clear()
    built.parameters.clear()
    del graph
    tidy()
    names = dict(NAMES, constants=script.constants)
    exec(script.text, names)
    del script
    tidy()
    engine = built.engine()
    return Program(names["frames"], engine, job.scale) if engine else None  # type: ignore[arg-type]
