"""A precompiled pattern's own function, for what its machine code cannot draw."""

from ..support import const
from ..support.checks import number
from . import loader
from .uncompiled import Uncompiled

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from types import ModuleType

    from ..compiled.course import Course
    from ..pixels import Row

_OUTGROWN = "a value has outgrown what deploy compiled it for"


class PlainTwin(Uncompiled):
    """The constructor raises for a wrong option."""

    def __init__(
        self, row: "Row", module: "ModuleType", course: "Course", options: "dict[str, object]"
    ) -> None:
        file = module.file or loader.load(module.SOURCE, for_good=False)
        for name in file.LIMITS if module.SOURCE.startswith(__name__.rpartition(".")[0]) else ():
            number(name, options.get(name, 1), *file.LIMITS[name])  # a built-in pattern's
        super().__init__(row, loader.function(file, module.NAME), **options)
        self.plain.follow(course)
        self.reason: "str | None" = None

    def finish(self, doubtful: "list[int] | None", ms: int, options: "dict[str, object]") -> None:
        """Draw these LEDs. With None, no other is drawn either."""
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
