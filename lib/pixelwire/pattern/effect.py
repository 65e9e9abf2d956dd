"""A pattern as an effect."""

from ..compiled import Course
from ..pixels import check_row
from ..support import const
from .compiler import Faulty, Unfit, Unknown, setback_from
from .plain import Plain
from .where import Places

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from .._types import EachFrame
    from ..pixels import Row
    from .compiler.driver import Driver
    from .compiler.steps import Backend


class Pattern:
    """Draws `function(x, y, t, **options)` on a strip or a view, or at a list of `places`."""

    repaints = True
    pure = False  # a promise that it keeps no state
    each_frame: "EachFrame | None" = None  # called with `t` before each frame
    _backend: "Backend | None" = None

    def __init__(
        self,
        strip: "Row",
        function: "Callable[..., object]",
        places: "Iterable[Sequence[float]] | None" = None,
        **options: object,
    ) -> None:
        canvas = check_row(strip).canvas
        if not callable(function):
            raise TypeError("a pattern is a function of x, y and t, not %r" % (function,))
        self.options = options
        self.each_frame = self.each_frame or getattr(function, "__globals__", {}).get("each_frame")
        self._course = Course(canvas)
        self._plain = Plain(function, options, canvas, Places(canvas, places), self._course)
        self.reason: "str | None" = None  # why it plays as plain Python
        self._driver: "Driver | None" = None
        self._refused: object = None  # the options and `pure` that last failed
        self._start(self._compile(0, paints=False))
        self._in_bytes = self._course.in_bytes

    @property
    def compiled(self) -> bool:
        return self._driver is not None

    def set(self, **options: object) -> None:
        """From the next frame on, or it raises and changes none."""
        self._plain.try_out(dict(self.options, **options), bool(self.reason))
        self.options.update(options)

    def draw(self, ms: int) -> None:
        """Paint this time's picture, and do not show it."""
        ms = self._course.begin(ms, self.each_frame)
        if not (self._driver and self._driver.coast(ms, self.options)):
            self._paint(ms)
        if self._in_bytes is not self._course.in_bytes:  # so all LEDs have one scale
            self._in_bytes = True
            self._paint(ms)
        self._course.end()

    def _paint(self, ms: int) -> None:
        self._plain.options = self.options
        if self._driver or (self.options, self.pure) != self._refused:
            self._refuse(self._compile(ms, paints=True))
        if not self._driver:
            self._plain.paint(range(self._plain.canvas.count), ms)

    def _start(self, setback: "Unfit | None") -> None:
        """A wrong option, or any other slip, raises here."""
        if not setback or self.options or isinstance(setback, (Faulty, Unknown)):
            try:
                self._plain.try_out(self.options, bool(setback))
            except (NameError, LookupError):
                if not self.each_frame:
                    raise
                return  # what it lacks may be there by the first frame
        self._refuse(setback)

    def _compile(self, ms: int, paints: bool) -> "Unfit | None":
        try:
            from .compiler.driver import Driver

            driver = self._driver or Driver(self._plain, self._backend)
            for _ in driver.compile(ms, self.pure, bool(self.each_frame), paints):
                pass
        except (Unfit, MemoryError, RuntimeError, ImportError) as error:
            self._driver = None
            return setback_from(error)
        self._driver = driver if driver.programs else None
        return None

    def _refuse(self, setback: "Unfit | None") -> None:
        reason = str(setback) if setback and not isinstance(setback, Unknown) else None
        if reason and reason != self.reason:
            self._plain.announce(reason)
        self.reason, self._refused = reason, (dict(self.options), self.pure)
