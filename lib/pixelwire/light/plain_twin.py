"""A precompiled pattern's own function, for what its machine code cannot draw."""

from ..effects import loader
from ..effects.uncompiled import Uncompiled
from ..support import const
from ..support.checks import number

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable
    from types import ModuleType

    from ..compiled import Course
    from ..pixels import Row

_OUTGROWN = "a value has outgrown what deploy compiled it for"


class PlainTwin(Uncompiled):
    """The constructor raises for a wrong option."""

    def __init__(
        self, row: "Row", module: "ModuleType", course: "Course", options: "dict[str, object]"
    ) -> None:
        file = module.file or loader.load(module.SOURCE, for_good=False)
        for name in file.LIMITS if module.SOURCE.startswith("pixelwire.effects.") else ():
            number(name, options.get(name, 1), *file.LIMITS[name])  # a built-in pattern's
        super().__init__(row, getattr(file, module.NAME), options, course)
        self.reason: "str | None" = None

    def finish(
        self, doubtful: "Iterable[int] | None", ms: int, options: "dict[str, object]"
    ) -> "str | None":
        """Draw these LEDs, or with None all of them. It gives the reason for that."""
        plain, bpp = self.plain, self._canvas.bpp
        plain.options = options
        for led in doubtful or ():
            self._canvas.buf[led * bpp : (led + 1) * bpp] = bytes(
                plain.colour(led, ms / 1000)[:bpp]
            )
        if doubtful is None:
            if not self.reason:
                name = plain.function.__name__
                print("pixelwire: %s plays slowly, as plain Python, because %s" % (name, _OUTGROWN))
            self.reason = _OUTGROWN
            self.advance(ms)
            return _OUTGROWN
        return None
