"""Plays a pattern that deploy has compiled. Its function is loaded only if some LED needs it.

Deploy puts this in each such pattern's module, with what they use of `pixelwire.compiled`. A board
that serves has no RAM for the whole of that beside them.
"""

import gc
from array import array

from pixelwire.compiled import Course

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType

    from pixelwire._types import Run
    from pixelwire.light.plain_twin import PlainTwin
    from pixelwire.pixels import Row


def make(module: "ModuleType", row: "Row", options: "dict[str, object]") -> "Precompiled | None":
    """None unless the module is for these LEDs and options."""
    if row.canvas.width not in module.WIDTHS or row.canvas.height not in module.HEIGHTS:
        return None
    gc.collect()  # so that its buffers lie together
    made = Precompiled(module, row, dict(options))
    if made.each_frame and not made.covers(made.options):
        made.each_frame(0.0)  # it may be what sets the pattern's globals
    covered = made.covers(made.options)
    gc.collect()  # or what the light makes next lies beyond the garbage, amid the free RAM
    return made if covered else None


class Precompiled(Course):
    repaints = compiled = True
    reason: "str | None" = None
    _twin: "PlainTwin | None" = None
    _run: "Run | None" = None

    def __init__(self, module: "ModuleType", row: "Row", options: "dict[str, object]") -> None:
        super().__init__(row.canvas)
        self._module, self._row, self.options, self._given = module, row, options, options
        self.each_frame, self.in_bytes = module.each_frame, module.IN_BYTES
        self._buffers, self._doubts = module.buffers(row.canvas)

    def covers(self, options: "dict[str, object]") -> bool:
        """Work out what all LEDs share, and say whether the machine code allows for it."""
        run, self._run = self._run, None  # so that after Ctrl-C it starts afresh
        if run is None or options is not self._given:
            if [name for name in options if name not in self._module.OPTIONS]:
                return False
            self._given, run = options, self._module.start(options, self, self._buffers)
            next(run)
        if run.send(self.ms) is not None:
            self._run = run
        return self._run is not None

    def set(self, **options: object) -> None:
        """Change options from the next frame on, or raise and change none."""
        wanted = dict(self.options, **options)
        self._twin = None if self.covers(wanted) else self._twin_for(wanted)
        self.options.update(options)

    def draw(self, ms: int) -> None:
        ms = self.begin(ms, self.each_frame)
        self.compiled = self.covers(self.options)
        if self.compiled:
            self._paint()
        else:
            self._finish(None)
        self.end()

    def _paint(self) -> None:
        first, count = 0, self.canvas.count
        while first < count:
            stop = min(first + self._module.BATCH, count)
            for stage in self._module.STAGES:
                doubted = stage(0, first, stop, self._buffers)
                if doubted:
                    self._finish(self._doubts[:doubted])
            first = stop

    def _finish(self, doubtful: "array[int] | None") -> None:
        in_bytes = self.in_bytes
        self._twin = self._twin or self._twin_for(self.options)
        self.reason = self._twin.finish(doubtful, self.ms, self.options)
        if in_bytes is not self.in_bytes:
            self._run = None

    def _twin_for(self, options: "dict[str, object]") -> "PlainTwin":
        from pixelwire.light.plain_twin import PlainTwin

        return PlainTwin(self._row, self._module, self, options)
