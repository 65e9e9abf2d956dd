"""Plays a pattern that deploy has compiled. Its function is loaded only if some LED needs it."""

from ..compiled.course import Course
from ..compiled.program import Loops, Program
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from types import ModuleType

    from ..pixels import Row
    from .plain_twin import PlainTwin


def make(module: "ModuleType", row: "Row", options: "dict[str, object]") -> "Precompiled | None":
    """None unless the module is for these LEDs and options."""
    if row.canvas.width not in module.WIDTHS or row.canvas.height not in module.HEIGHTS:
        return None
    made = Precompiled(row, module, dict(options))
    if made.each_frame and not made.covers(made.options):
        made.each_frame(0.0)  # it may be what sets the pattern's globals
    return made if made.covers(made.options) else None


class Precompiled:
    """`module` is as the tools' patterns/module.py writes it."""

    repaints = True

    def __init__(self, row: "Row", module: "ModuleType", options: "dict[str, object]") -> None:
        self.options, self.each_frame = options, module.each_frame
        self._row, self._module = row, module
        self._course = course = Course(row.canvas)
        course.in_bytes = module.IN_BYTES
        loops = Loops(course.canvas, module.STAGES, module.buffers(), module.SIZES)
        self._program = Program(module.frames, loops, course)
        self._twin: "PlainTwin | None" = None

    @property
    def reason(self) -> "str | None":
        return self._twin.reason if self._twin else None

    @property
    def compiled(self) -> bool:
        return not self.reason

    def covers(self, options: "dict[str, object]") -> bool:
        known = self._module.OPTIONS
        return all(name in known for name in options) and self._program.stands(options)

    def set(self, **options: object) -> None:
        """Change options from the next frame on, or raise and change none."""
        wanted = dict(self.options, **options)
        self._twin = None if self.covers(wanted) else self._twin_for(wanted)
        self.options.update(options)

    def draw(self, ms: int) -> None:
        in_bytes = self._course.in_bytes
        ms = self._course.begin(ms, self.each_frame)
        doubtful = self._program.paint(ms, self.options)
        if doubtful or doubtful is None:
            self._twin = self._twin or self._twin_for(self.options)
            self._twin.finish(doubtful, ms, self.options)
        if in_bytes is not self._course.in_bytes:
            self._program.restart()
        self._course.end()

    def _twin_for(self, options: "dict[str, object]") -> "PlainTwin":
        from .plain_twin import PlainTwin

        return PlainTwin(self._row, self._module, self._course, options)
