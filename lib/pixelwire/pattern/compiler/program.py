"""One tape, compiled. It serves any tape that differs only in its constants."""

from ...support import const
from . import tidy, wide
from .folding import Expression, plain_value
from .lowering import Lowering
from .shared import Shared

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Protocol, TypeAlias

    from ...pixels.canvas import Canvas
    from ..places import Places
    from ..plain import Plain
    from .folding import Site
    from .graph import Graph, Node
    from .recorder import Tape
    from .shared import Parameter

    class Engine(Protocol):
        parameters: list[Parameter]

        def refresh(self) -> None:
            """A constant or a palette has changed."""

        def paint(self) -> list[int]:
            """Paint every LED, and give those that floats must paint again."""

    Backend: TypeAlias = Callable[[Graph, Places, Canvas], Engine]


class Program:
    """`moved` are the sites of constants that have been seen to change, and it grows."""

    def __init__(self, tape: "Tape", plain: "Plain", moved: "set[Site]", ms: int) -> None:
        tidy()
        expression = Expression(tape)
        options = [value for value in plain.options.values() if isinstance(value, (int, float))]
        loose = [
            constant
            for constant in expression.constants
            if any(site in moved for site in constant.sites)
            or any(constant.value is option for option in options)
        ]
        lowered = Lowering(expression, plain.places, plain.canvas.bpp, loose)
        self.tape, self.moved = tape, moved
        self._leaves, self._pinned = lowered.leaves, lowered.words.pinned
        self._constants = {site: found for found in expression.constants for site in found.sites}
        self._graph, self._shared = lowered.graph, Shared(lowered.graph, ms)
        self._plain, self._tables, self._stale = plain, lowered.graph.tables, True

    def load(self, backend: "Backend") -> "Program":
        """A step of its own, since by now the expression's RAM is free again."""
        self._engine = backend(self._graph, self._plain.places, self._plain.canvas)
        self._shared.connect(self._engine.parameters)
        del self._graph
        return self

    def adopt(self, tape: "Tape") -> bool:
        """Take another tape's constants, or say that it needs a program of its own."""
        sites = self.differences(tape)
        if sites is None:
            return False
        self.moved.update(sites)
        changes = []
        for constant in {self._constants[site] for site in sites}:
            found = [plain_value(tape[way][step][place]) for way, step, place in constant.sites]
            leaves = self._leaves.get(constant, [])
            if found.count(found[0]) < len(found) or leaves and leaves[0] in self._pinned:
                return False
            changes.append((leaves, found[0]))
        for leaves, value in changes:
            self._set(leaves, value)
        self.tape, self._stale = tape, True
        return True

    def differences(self, tape: "Tape") -> "list[Site] | None":
        from .differences import differences

        return differences(tape, self.tape)

    def paint(self, ms: int) -> bool:
        """It paints nothing, and says so, if a value has left its range."""
        if self._stale:
            self._engine.refresh()
            if not self._shared.bind_all(ms):
                return False
            self._stale = False
        elif not self._shared.bind_time(ms):
            return False
        doubtful = self._engine.paint()
        if doubtful:
            self._plain.paint(doubtful, ms)
        return True

    def _set(self, leaves: "list[Node]", value: object) -> None:
        if not isinstance(value, memoryview):
            for leaf, number in zip(leaves, value if isinstance(value, tuple) else (value,)):
                leaf.value = wide.of(number)  # type: ignore[arg-type]
        elif leaves:
            self._tables[leaves[0].value >> wide.POINT] = value
