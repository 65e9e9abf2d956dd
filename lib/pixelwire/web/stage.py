"""Draws one strip's segments, and fades from the picture before a change to the one after."""

from ..kernels import mix
from ..pixels import Pixels
from ..pixels.copier import Copier
from ..support import const
from ..support.clock import ticks_ms, ticks_since
from ..support.heap import scarce
from .segments import arguments

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table
    from ..pixels import Row
    from .catalogue import Effect

_LEAST_TO_IMPORT = const(20_000)  # bytes


class Layer:
    """A segment's effect, with a picture of its own. What is unchanged comes from `old`."""

    def __init__(
        self, place: memoryview, bpp: int, effect: "Effect", segment: "Table", old: "Layer | None"
    ) -> None:
        self.place = place  # in the strip
        self.on, self.frozen = segment["on"], segment["frz"]
        self.keep = segment["bri"] + segment["bri"] // 128  # in 256ths
        self.shape = (len(place), bpp, segment["rev"])
        self.name, self.options = effect.name, arguments(effect, segment, bpp)
        if old and old.shape == self.shape:
            self.row: "Row" = old.row
        else:
            self.row = _row(len(place), bpp, segment["rev"])
        self.picture = self.row.root.buf
        # An effect keeps its clock while its options change.
        self.began: int = old.began if old and old.name == self.name else ticks_ms()
        self.failed = False
        if old and old.row is self.row and (old.name, old.options) == (self.name, self.options):
            self.drawing, self.failed = old.drawing, old.failed  # type: ignore[has-type]
            return
        try:
            self.drawing = effect.make(self.row, self.options)
        except MemoryError:
            raise
        except Exception as error:  # a user's pattern may raise anything
            if isinstance(error, (AttributeError, ImportError)) and scarce(_LEAST_TO_IMPORT):
                raise MemoryError  # which `import` takes for a missing file
            raise ValueError("%s: %s: %s" % (self.name, type(error).__name__, error))

    def draw(self, now: int) -> None:
        try:
            self.drawing.draw(ticks_since(self.began, now))
        except Exception as error:
            self.failed = True  # the other segments carry on
            print("pixelwire: %s stopped: %s: %s" % (self.name, type(error).__name__, error))


def _row(size: int, bpp: int, reverse: bool) -> "Row":
    pixels = Pixels(memoryview(bytearray(size)), bpp)
    if not reverse:
        return pixels
    from ..layout import Segment

    return Segment(pixels, reverse=True)


class Stage:
    """An effect like any other to the scheduler, so the prompt can take the strip from it."""

    def __init__(self, strip: Pixels) -> None:
        self.strip, self.effect = strip, self
        self._buf = strip.buf
        self._layers: "list[Layer]" = []
        self._before = bytearray(len(strip.buf))
        self._began = self._fade_ms = 0
        self._copier = Copier()

    def change(self, layers: "list[Layer]", fade_ms: int) -> None:
        self._copier.copy(self._before, self._buf)
        self._layers, self._began, self._fade_ms = layers, ticks_ms(), fade_ms

    def draw(self, _ms: int = 0) -> None:
        now = ticks_ms()
        self._copier.unroll(self._buf, b"\0", 0, 1, 0)  # with `auto_write`, `fill` would show
        for layer in self._layers:
            self._lay(layer, now)
        if self._fade_ms:
            self._fade(ticks_since(self._began, now))

    def _lay(self, layer: Layer, now: int) -> None:
        if not (layer.frozen or layer.failed):
            layer.draw(now)
        self._copier.copy(layer.place, layer.picture)
        if layer.keep < 256:
            mix.fade(layer.place, len(layer.place), layer.keep)

    def _fade(self, ms: int) -> None:
        if ms < self._fade_ms:
            left = 256 - ms * 16 // (self._fade_ms // 16 + 1)  # in steps, to stay a small integer
            mix.blend(self._buf, self._before, len(self._before), left)
        else:
            self._fade_ms = 0
