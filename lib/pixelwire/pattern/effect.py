"""A pattern as an effect."""

import sys

from ..compiled.course import Course
from ..pixels import check_row
from ..support import const
from .compiler import Faulty, Unfit, Unknown, setback_from
from .places import Places
from .plain import Plain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from ..pixels import Row
    from .compiler.driver import Backend, Driver

_SETBACKS = (Unfit, MemoryError, RuntimeError, ImportError)


class Pattern:
    """Draws `function(x, y, t, **options)` on a strip or a view, or at a list of `places`."""

    repaints = True
    pure = False  # a promise that whatever the function calls changes nothing
    each_frame: "Callable[[float], object] | None" = None  # called with `t` before each frame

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
        self._refused: "tuple[dict[str, object], bool] | None" = (
            None  # when it last did not compile
        )
        self._start()
        self._in_bytes = self._course.in_bytes

    @property
    def compiled(self) -> bool:
        return self._driver is not None

    def set(self, **options: object) -> None:
        """Change options from the next frame on, or raise and change none."""
        self._try_out(dict(self.options, **options))
        self.options.update(options)

    def draw(self, ms: int) -> None:
        """Paint the picture for this time, and do not show it."""
        ms = self._course.begin(ms, self.each_frame)
        if not (self._driver and self._driver.coast(ms, self.options)):
            self._paint(ms)
        if self._in_bytes is not self._course.in_bytes:  # so that all LEDs have one scale
            self._in_bytes = True
            self._paint(ms)
        self._course.end()

    def _paint(self, ms: int) -> None:
        self._plain.options = self.options
        if not self._driver and (self.options, self.pure) != self._refused:
            self._refuse(self._compile(ms))
        if self._driver:
            self._paint_compiled(self._driver, ms)
        if not self._driver:
            self._plain.paint(range(self._plain.canvas.count), ms)

    def _paint_compiled(self, driver: "Driver", ms: int) -> None:
        try:
            driver.paint(ms)
        except _SETBACKS as error:
            self._refuse(setback_from(error))

    def _start(self) -> None:
        """A wrong option, or any other slip, raises its own error here."""
        setback = self._compile(0)
        if not setback or self.options or isinstance(setback, (Faulty, Unknown)):
            try:
                self._try_out(self.options, bool(setback))
            except (NameError, LookupError):
                if not self.each_frame:
                    raise
                return  # what it lacks may be there by the first frame
        self._refuse(setback)

    def _try_out(self, options: "dict[str, object]", every_led: bool = False) -> None:
        """A function that is left to floats may count its calls, and must stay in step."""
        plain = self._plain
        trial = Plain(plain.function, options, plain.canvas, plain.places, self._course)
        for led in range(plain.canvas.count if every_led or self.reason else 1):
            trial.colour(led, 0.0)

    def _backend(self) -> "Backend":
        """What runs patterns here. A computer is fast enough with floats, and only rehearses."""
        if sys.implementation.name == "circuitpython":
            from .compiler.arrays.engine import Arrays

            return Arrays
        from .compiler.viper import Rehearsal, Viper

        return Viper if sys.implementation.name == "micropython" else Rehearsal

    def _compile(self, ms: int) -> "Unfit | None":
        """It gives whatever kept it from compiling."""
        try:
            from .compiler.driver import Driver

            driver = Driver(self._plain, self._backend, ms, self.pure)
            self._driver = driver if driver.programs else None
        except _SETBACKS as error:
            return setback_from(error)
        return None

    def _refuse(self, setback: "Unfit | None") -> None:
        reason = str(setback) if setback and not isinstance(setback, Unknown) else None
        if setback:
            self._driver = None
        if reason and reason != self.reason:
            name = getattr(self._plain.function, "__name__", "this pattern")
            print(
                "pixelwire: a board plays %s slowly, as plain Python, because %s" % (name, reason)
            )
        self.reason, self._refused = reason, (dict(self.options), self.pure)
