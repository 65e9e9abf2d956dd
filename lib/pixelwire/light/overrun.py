"""Ends code of the user's that never returns, on an RP2.

There USB is itself a scheduled task, so no Ctrl-C arrives while the scheduler's timer runs an
effect. A hard timer still does, and it types one.
"""

# The stubs lack hard timers, and MicroPython's `io.IOBase` has no methods.
# mypy: disable-error-code="attr-defined, call-arg, arg-type"

import io
import os

import machine
import micropython

from ..effects import loader
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._types import Drawing

_LIMIT_S = const(10)  # longer than a frame of plain Python on as many LEDs as a Pico holds
_SECOND_MS = const(1000)
_CTRL_C = const(3)
_SOFT = const(-1)  # the only kind of timer here, even when its callback is hard
_NO_KEY = const(-1)


class _Keyboard(io.IOBase):
    pressed = False

    def readinto(self, key: bytearray) -> "int | None":
        if not self.pressed:
            return None
        self.pressed, key[0] = False, _CTRL_C
        return 1


class _Watchdog:
    """Code that stays too long inside `with watchdog:` raises RuntimeError."""

    def __init__(self) -> None:
        self._keyboard, self._timer = _Keyboard(), machine.Timer(_SOFT)
        self._keyboard.pressed = False  # now, since an interrupt cannot add an attribute
        self._seconds, self._fired, self._on_second = 0, False, self._count

    def __enter__(self) -> None:
        self._seconds, self._fired, self._modules = 0, False, loader.module_count()
        try:
            self._timer.init(period=_SECOND_MS, callback=self._on_second, hard=True)
        except TypeError:
            pass  # MicroPython 1.25 has no hard timers

    def __exit__(self, kind: object, _error: object, _trace: object) -> None:
        self._timer.deinit()
        if self._fired and kind is KeyboardInterrupt:
            raise RuntimeError("it did not return within %d s" % _LIMIT_S)

    def _count(self, _timer: object) -> None:
        # A pattern's compile may take longer, but it loads one module after another.
        before, self._modules = self._modules, loader.module_count()
        self._seconds = self._seconds + 1 if before == self._modules else 0
        if self._seconds >= _LIMIT_S:
            self._fired = True
            # Ctrl-C is off while the prompt waits, and must be left as it is found.
            key = _CTRL_C if self._interrupts() else _NO_KEY
            micropython.kbd_intr(_CTRL_C)
            self._press()
            micropython.kbd_intr(key)  # no jump may follow the press, or it would land here

    def _interrupts(self) -> bool:
        try:
            self._press()
            while self._keyboard.pressed:  # never so, but this is a jump, at which it would land
                pass
        except KeyboardInterrupt:
            return True
        return False

    def _press(self) -> None:
        self._keyboard.pressed = True
        terminal = os.dupterm(self._keyboard)
        os.dupterm_notify(None)
        os.dupterm(terminal)


class Watched:
    """An effect that is made and drawn under the watchdog."""

    def __init__(self, make: "Callable[[], Drawing]") -> None:
        self._watchdog = _Watchdog()
        with self._watchdog:
            self._effect = make()
        self.repaints = getattr(self._effect, "repaints", False)

    def draw(self, ms: int) -> None:
        with self._watchdog:
            self._effect.draw(ms)
