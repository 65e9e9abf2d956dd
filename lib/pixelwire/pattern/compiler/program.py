"""One tape, compiled. It serves any tape that differs only in its constants."""

from ...support import const
from . import tidy, wide
from .folding import Expression, is_token, plain_value
from .lowering import Lowering

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias

    from ..._types import Engine
    from ...pixels.canvas import Canvas
    from ..places import Places
    from ..plain import Plain
    from .folding import Site
    from .graph import Graph, Node
    from .recorder import Tape

    Backend: TypeAlias = Callable[[Graph, Places, Canvas], Engine]


class Program:
    """`moved` are the sites of constants that have been seen to change, and it grows."""

    def __init__(
        self, tape: "Tape", plain: "Plain", backend: "Backend", moved: "set[Site]", ms: int
    ) -> None:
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
        self._leaves, self._pinned = lowered.leaves, lowered.pinned
        self._constants = {site: found for found in expression.constants for site in found.sites}
        graph = lowered.graph
        self._time, self._tables = graph.time, graph.tables
        self._all = [node for node in graph.nodes if node.args and not node.varies]
        self._timed = [node for node in self._all if node.timed]
        self._stale = True
        self._work_out(ms)
        del expression, lowered
        self.engine = backend(graph, plain.places, plain.canvas)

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
        """The sites where a tape has other constants, or None if it has another shape."""
        if list(map(len, tape)) != list(map(len, self.tape)):
            return None
        sites = []
        for way, steps in enumerate(tape):
            for at, (step, old) in enumerate(zip(steps, self.tape[way])):
                if step == old:
                    continue
                if step[0] != old[0]:
                    return None
                for place in range(1, len(step)):
                    if step[place] != old[place]:
                        if not _alike(step[place], old[place]):
                            return None
                        sites.append((way, at, place))
        return sites

    def prepare(self, ms: int) -> bool:
        """Work out what the LEDs share, and say whether the engine can take it."""
        self._work_out(ms)
        fits = self.engine.bind(self._stale)
        self._stale = not fits
        return fits

    def _work_out(self, ms: int) -> None:
        self._time.value = ms * wide.ONE // 1000
        for node in self._all if self._stale else self._timed:
            node.work_out()

    def _set(self, leaves: "list[Node]", value: object) -> None:
        if not isinstance(value, memoryview):
            for leaf, number in zip(leaves, value if isinstance(value, tuple) else (value,)):
                leaf.value = wide.of(number)  # type: ignore[arg-type]
        elif leaves:
            self._tables[leaves[0].value >> wide.POINT] = value


def _alike(a: object, b: object) -> bool:
    """Whether both are numbers, both colours or both tables."""
    if is_token(a) or is_token(b):
        return False
    a, b = plain_value(a), plain_value(b)
    return type(a) is type(b) or isinstance(a, (int, float)) and isinstance(b, (int, float))
