"""A pattern as an effect."""

import sys

from ..pixels import check_row
from ..support import const
from ..support.clock import ticks_since
from ..support.heap import Compact
from .compiler import Unfit
from .places import Places
from .plain import Plain

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence

    from ..pixels import Row
    from .compiler.driver import Driver
    from .compiler.program import Backend

_LONGEST_FRAME_MS = 60_000
_SETBACKS = (Unfit, MemoryError, RuntimeError)


class Pattern:
    """Draws `function(x, y, t, **options)` on a strip or a view, or at a list of `places`."""

    repaints = True
    pure = False  # a promise that the function reads nothing that changes but its arguments

    def __init__(
        self,
        strip: "Row",
        function: "Callable[..., object]",
        places: "Iterable[Sequence[float]] | None" = None,
        **options: object,
    ) -> None:
        self._canvas = canvas = check_row(strip).canvas
        if not callable(function):
            raise TypeError("a pattern is a function of x, y and t, not %r" % (function,))
        self.options = options
        self._plain = Plain(function, options, canvas, Places(canvas, places))
        self._given_ms = self._ms = 0
        self.reason: "str | None" = None  # why it plays as plain Python
        self._driver: "Driver | None" = None
        self._compile(0)
        if self.reason and options:
            self._try_out(options)

    @property
    def compiled(self) -> bool:
        return self._driver is not None

    def set(self, **options: object) -> None:
        """Change options from the next frame on, or raise and change none."""
        self._try_out(dict(self.options, **options))
        self.options.update(options)

    def draw(self, ms: int) -> None:
        """Paint the picture for this time, and do not show it."""
        ms = self._unwrapped(ms)
        self._plain.options = self.options
        if self.reason and (self.options, self.pure) != self._refused:
            self._compile(ms)
        if not self._coast(ms) and self._driver:
            self._paint_compiled(self._driver, ms)
        if not self._driver:
            self._plain.paint(range(self._canvas.count), ms)
        self._canvas.push()

    def _try_out(self, options: "dict[str, object]") -> None:
        """A function that is left to floats may count its calls, and must stay in step."""
        plain = self._plain
        trial = Plain(plain.function, options, plain.canvas, plain.places)
        for led in range(plain.canvas.count if self.reason else 1):
            trial.colour(led, 0.0)

    def _coast(self, ms: int) -> bool:
        try:
            return self._driver is not None and self._driver.coast(ms, self.pure)
        except MemoryError:  # with `as`, this would be called through the heap
            return False

    def _paint_compiled(self, driver: "Driver", ms: int) -> None:
        try:
            driver.paint(ms, self.pure)
        except _SETBACKS as error:
            self._refuse(error)

    def _backend(self) -> "Backend | None":
        """What runs patterns here. A computer is fast enough with floats."""
        if sys.implementation.name == "micropython":
            from .compiler.viper import Viper

            return Viper
        if sys.implementation.name == "circuitpython":
            try:
                from .compiler.arrays.engine import Arrays
            except ImportError:
                raise Unfit("this firmware has no ulab: a larger board's has")
            return Arrays
        return None

    def _compile(self, ms: int) -> None:
        try:
            with Compact():
                try:
                    from .compiler.driver import Driver
                except ImportError:
                    raise Unfit("this board has no room for the compiler: a Pico 2 W has")
                if not self.pure:  # here, so that what it keeps lies together
                    from .compiler.reach import watch  # noqa: F401

                backend = self._backend()
            if backend:
                self._driver = Driver(self._plain, backend, ms, self.pure)
            else:  # but it can say what a board would say
                from .compiler.viper import Rehearsal

                Driver(self._plain, Rehearsal, ms, self.pure)
            self.reason = None
        except _SETBACKS as error:
            self._refuse(error)

    def _refuse(self, error: Exception) -> None:
        self._driver, self._refused = None, (dict(self.options), self.pure)
        reason = str(error)
        if isinstance(error, MemoryError):
            reason = "there is not enough RAM to compile it: make it shorter, or use fewer LEDs"
        elif "recursion" in reason or "pystack" in reason:
            reason = "it is too deep to compile: make its sums and its chains of calls shorter"
        elif not isinstance(error, Unfit):
            raise error
        if reason != self.reason:
            name = getattr(self._plain.function, "__name__", "this pattern")
            print(
                "pixelwire: a board plays %s slowly, as plain Python, because %s" % (name, reason)
            )
        self.reason = reason

    def _unwrapped(self, ms: int) -> int:
        """A player's time goes back to 0 after six days, and a pattern's must not."""
        if self._ms == self._given_ms <= ms:
            self._ms = self._given_ms = ms
            return ms
        step = ticks_since(self._given_ms, ms)
        self._ms = self._ms + step if step < _LONGEST_FRAME_MS and self._ms + step > ms else ms
        self._given_ms = ms
        return self._ms
