"""The light's segments as one effect for each strip."""

from array import array

from .. import kernels
from ..effects import NAMES, loader
from ..kernels import mix
from ..pixels import Pixels
from ..pixels.copier import Copier
from ..support import const
from ..support.clock import ticks_ms, ticks_since
from .scheduler import report

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Drawing
    from ..support.json_file import Table
    from .scheduler import Scheduler
    from .segments import Editor, Segments

    Recipe = tuple[str, Table, Pixels, int, int]  # effect, options, strip, first LED, LEDs

_WHOLE = const(256)
_VOCABULARY, _SLICER = "pixelwire.pattern", "pixelwire.effects.uncompiled"


class Run:
    """An effect on a picture of its own. It outlives any change that leaves its `recipe` alone."""

    def __init__(self, scheduler: "Scheduler", recipe: "Recipe", old: "Run | None") -> None:
        self._scheduler, self.recipe, self.fault = scheduler, recipe, ""
        self.name, _, strip, _, count = recipe
        size = count * strip.bpp
        self.drawing: "Drawing | None" = None  # with none, the picture stands still
        # An effect keeps its clock while its options change.
        self._began: int = old._began if old and old.name == self.name else ticks_ms()
        self.picture = memoryview(bytearray(size))
        if old and len(old.picture) == size:
            self.picture[:] = old.picture  # a slow effect takes several frames to fill it

    def start(self, needs: str) -> None:
        name, options, strip, first, count = self.recipe
        scheduler, row, whole = self._scheduler, Pixels(self.picture, strip.bpp), strip.canvas
        if not (first % whole.width or count % whole.width):
            row.canvas.reshape(whole.width)
        if whole.scatter:
            row.canvas.scatter = whole.scatter.part(first, first + count)
        try:
            # A built-in pattern's vocabulary goes with it, where nothing else could use the RAM.
            borrows = _VOCABULARY in needs and name in NAMES and scheduler.cramped
            with loader.Borrowing(_VOCABULARY, borrows):
                loader.prepare(needs.split() + [_SLICER] * borrows, scheduler.keep_showing)
                drawing = scheduler.make(row, name, options)
            scheduler.keep_showing()
            drawing.draw(ticks_since(self._began, ticks_ms()))
        except MemoryError:
            raise
        except Exception as error:  # a user's pattern may raise anything
            error = loader.true_cause(error)
            raise ValueError("%s: %s: %s" % (name, type(error).__name__, error))
        self.drawing, self.fault = drawing, ""

    def draw(self) -> None:
        try:
            if self.drawing and not self.fault:
                self.drawing.draw(ticks_since(self._began, ticks_ms()))
        except Exception as error:
            if not self._scheduler.passes(error):
                self.fault = report(self.name, error)  # the other segments carry on


class Layer:
    """A segment's run, in its place on a strip. What is unchanged comes from `old`."""

    def __init__(
        self, scheduler: "Scheduler", editor: "Editor", segment: "Table", old: "Layer | None"
    ) -> None:
        strip, first = editor.strip_at(segment["start"])
        start, stop = [(segment[key] - first) * strip.bpp for key in ("start", "stop")]
        self.strip, self._place = strip, strip.buf[start:stop]
        self.on, self._keep = segment["on"], segment["bri"] + segment["bri"] // 128
        options = editor.arguments(segment, strip.bpp)
        count = segment["stop"] - segment["start"]
        recipe = segment["fx"], options, strip, segment["start"] - first, count
        run = old.run if old else None
        self.run: Run = run if run and run.recipe == recipe else Run(scheduler, recipe, run)
        self._backwards: "array[int] | None" = None  # a `Segment` would take 10 kB of code
        if segment["rev"]:
            self._scatter = kernels.remap.scatter
            self._backwards = array("H", range(count - 1, -1, -1))
        self.still: "bytearray | None" = None  # its picture while it is frozen
        if segment["frz"] and old and len(old.run.picture) == stop - start:
            self.still = bytearray(old.still or old.run.picture)

    def lay(self, copier: Copier) -> None:
        run = self.run
        if not self.still:
            if getattr(run.drawing, "see_through", False):
                self._copy(copier, run.picture, self._place)
            run.draw()
        self._copy(copier, self._place, self.still or run.picture)
        if self._keep < _WHOLE:
            mix.fade(self._place, len(self._place), self._keep)

    def _copy(self, copier: Copier, to: memoryview, picture: "memoryview | bytearray") -> None:
        places = self._backwards
        if places:
            self._scatter(to, picture, picture, places, self.strip.bpp, 0, len(places))
        else:
            copier.copy(to, picture)


class Scene:
    repaints = True

    def __init__(self, strip: Pixels, layers: "list[Layer]") -> None:
        self._buf, self._copier = strip.buf, Copier()
        self._layers = [layer for layer in layers if layer.strip is strip and layer.on]

    def draw(self, _ms: int) -> None:
        self._copier.unroll(self._buf, b"\0", 0, 1, 0)
        for layer in self._layers:
            layer.lay(self._copier)


def build(
    scheduler: "Scheduler", editor: "Editor", segments: "Segments", old: "dict[int, Layer]"
) -> "dict[int, Layer]":
    layers = {n: Layer(scheduler, editor, segments[n], old.get(n)) for n in segments}
    for number, layer in layers.items():
        if not layer.run.drawing:
            layer.run.start(editor.catalogue[layer.run.name].needs)
        if segments[number]["frz"] and not layer.still:
            layer.still = bytearray(layer.run.picture)
    return layers
