"""Every option but brightness: its value, its checks, and its part in painting a frame.

A timer may send a frame between any two lines of a change, so each piece is made whole before it
is put in place. An exception may come there too, so a piece goes in together with the value that
it stands for, and `relight` works out the rest from those.
"""

from ..support import check_stack
from ..support.checks import number, plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Balance
    from ..parts import Part
    from .budget import Budget
    from .dual_wire import Lamps
    from .light import Shaper
    from .plain import Dimmer
    from .sleep import Sleeper


class Options:
    def __init__(self, part: "Part", dimmer: "Dimmer", lamps: "Lamps | None") -> None:
        self.gamma = 1.0
        self.order = part.order
        self.white_balance: "Balance" = None
        self.max_ma: "float | None" = None
        self.hd = self.dither = self.auto_sleep = False
        self.asleep = 0  # lamps that the last frame left asleep
        self._part, self._lamps, self._dimmer, self._level = part, lamps, dimmer, dimmer.level
        # Each is None until an option needs it.
        self._light: "Shaper | None" = None
        self._budget: "Budget | None" = None
        self._sleeper: "Sleeper | None" = None
        self._paint_colours = dimmer.paint
        self._pause_us = 0

    def paint(self, frame: bytearray) -> int:
        """As `Encoder.encode`, short of interleaving the lanes."""
        # A frame that wakes lamps and the one that lights them count as one for dithering.
        if self.dither and self._light and not self._pause_us:
            self._light.advance()
        asleep = self._paint_once(frame)
        if self._budget:
            asleep = self._budget.enforce(frame, asleep)
        if self._sleeper:
            self.asleep, self._pause_us = asleep, self._sleeper.rouse(frame)
        return self._pause_us

    def _paint_once(self, frame: bytearray) -> int:
        """Write each LED's bytes at the present gain, and count the lamps put to sleep."""
        if self._lamps:
            self._lamps.paint(frame)
        self._paint_colours(frame)
        return self._sleeper.doze(frame) if self._sleeper else 0

    def dim(self, level: int) -> None:
        self._level = level
        (self._budget or self._light or self._dimmer).dim(level)

    def set_gamma(self, gamma: float) -> None:
        gamma = number("gamma", gamma, 0.1, 10)
        if gamma != self.gamma:
            self._shaped().set_gamma(gamma)
            self.gamma = gamma
            self.relight()

    def set_white_balance(self, balance: "Balance") -> None:
        balance = plain(balance)  # type: ignore[assignment]
        if balance != self.white_balance:
            kept = tuple(balance) if isinstance(balance, list) else balance
            self._shaped().set_balance(balance)
            self.white_balance = kept
            self.relight()

    def set_order(self, order: "str | None") -> None:
        usual = self._part.order
        if not (order is None or isinstance(order, str)):
            raise TypeError("order is a string such as %r, not %r" % (usual, order))
        order = usual if order is None else order.upper()
        if sorted(order) != sorted(usual):
            raise ValueError("order must have the letters of %r once each, not %r" % (usual, order))
        if order != self.order:
            (self._light or self._dimmer).set_order(order)
            self.order = order
            self.relight()

    def set_dither(self, on: bool) -> None:
        if bool(on) != self.dither:
            self._shaped().dither = self.dither = bool(on)
            self.relight()

    def set_max_ma(self, max_ma: "float | None") -> None:
        if max_ma == self.max_ma:
            return
        budget = None
        if max_ma is not None:
            if not self._budget:
                check_stack()
            from .budget import Budget, Meter

            max_ma = number("max_ma", max_ma, 0, float("inf"))
            meter = Meter(self._part, self._dimmer.shape)
            budget = Budget(max_ma, meter, self._shaped(), self._paint_once)
        self._budget, self.max_ma = budget, max_ma
        self.relight()

    def set_hd(self, on: bool) -> None:
        if on and not self._lamps:
            raise ValueError("hd needs the current field of a dual-wire part; try dither=True")
        if bool(on) != self.hd:
            self._shaped().set_hd(on)
            self.hd = bool(on)
            self.relight()

    def set_auto_sleep(self, on: bool) -> None:
        if bool(on) != self.auto_sleep:
            self.sleeper().when_black = self.auto_sleep = bool(on)
            self.relight()

    def sleeper(self) -> "Sleeper":
        if not (self._lamps and self._part.wake_us):
            raise ValueError("%s has no sleep mode" % self._part.name)
        if not self._sleeper:
            check_stack()
            from .sleep import Sleeper

            self._sleeper = Sleeper(self._lamps, self._part.wake_us)
            self.relight()
        return self._sleeper

    def _shaped(self) -> "Shaper":
        if not self._light:
            check_stack()
            from .light import Shaper

            light = Shaper(self._dimmer, self.order, self._level, self.dither)
            self._light, self._paint_colours = light, light.paint
        return self._light

    def recover(self) -> None:
        """As `Encoder.recover`. Any lamp may be asleep, so the next frame wakes those it lights."""
        self.relight()
        if self._sleeper:
            self.asleep = self._sleeper.assume_all_asleep()

    def relight(self) -> None:
        """After a change of option, forget what earlier frames have taught."""
        if self._light:
            self._light.reset()
        if self._budget:
            self._budget.reset()
        self.dim(self._level)
