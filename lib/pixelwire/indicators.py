"""Named lamps on equipment, each in a state. docs/indicators.md is the manual."""

from .pixels import Pixels, check_row
from .pixels.channels import channels
from .strip import Strip
from .support import const
from .support.checks import LARGEST_SMALL_INT, number, whole
from .support.clock import ticks_diff

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping

    from ._types import Colour
    from .pixels import Row

_FULL = const(256)  # as a level
_DAY_MS = const(86_400_000)
_BREATH_STEP_MS = const(20)


class Steady:
    """A state. It lights this `share` of a lamp's LEDs, in 256ths."""

    def __init__(self, colour: "Colour", share: int = _FULL) -> None:
        self.colour, self.share = colour, share

    def level(self, ms: int) -> int:
        return _FULL

    def steady_for(self, ms: int) -> "int | None":
        return None


class _Flashes(Steady):
    def __init__(self, colour: "Colour", count: int, period: int, on: int, pause: int) -> None:
        super().__init__(colour)
        self._period, self._on = period, on
        self._last, self._loop = (count - 1) * period, count * period + pause

    def level(self, ms: int) -> int:
        at = ms % self._loop
        return _FULL if at - min(at - at % self._period, self._last) < self._on else 0

    def steady_for(self, ms: int) -> int:
        at = ms % self._loop
        began = min(at - at % self._period, self._last)
        if at < began + self._on:
            return began + self._on - at
        return (began + self._period if began < self._last else self._loop) - at


class _Breath(Steady):
    def __init__(self, colour: "Colour", period: int) -> None:
        super().__init__(colour)
        self._period = period

    def level(self, ms: int) -> int:
        at = (ms - ms % _BREATH_STEP_MS) % self._period
        height = min(at, self._period - at) * 2 * _FULL // self._period
        return height * height // _FULL  # which the eye takes for an even rise

    def steady_for(self, ms: int) -> int:
        return _BREATH_STEP_MS - ms % _BREATH_STEP_MS


def blink(colour: "Colour", period_ms: int = 1000, on_ms: "int | None" = None) -> Steady:
    """Lit at the start of each period: for `on_ms`, or else for half of it."""
    period = whole("period_ms", period_ms, 2, _DAY_MS)
    on = period // 2 if on_ms is None else whole("on_ms", on_ms, 1, period - 1)
    return _Flashes(colour, 1, period, on, 0)


def code(colour: "Colour", count: int, period_ms: int = 400, pause_ms: int = 1200) -> Steady:
    """So many blinks, and then a pause."""
    count, period = whole("count", count, 1, 99), whole("period_ms", period_ms, 2, 60_000)
    return _Flashes(colour, count, period, period // 2, whole("pause_ms", pause_ms, 0, _DAY_MS))


def breathe(colour: "Colour", period_ms: int = 3000) -> Steady:
    """From dark to full and back in each period."""
    return _Breath(colour, whole("period_ms", period_ms, 10 * _BREATH_STEP_MS, 600_000))


def level(colour: "Colour", share: float) -> Steady:
    """A gauge from 0 to 1, along a lamp's LEDs. The last one that is lit shows the remainder."""
    return Steady(colour, round(number("share", share, 0, 1) * _FULL))


class _Claim:
    def __init__(self, state: Steady, bpp: int, priority: int, for_ms: "int | None") -> None:
        self.state, self.priority, self.left_ms = state, priority, for_ms
        self.colour = bytes(channels(state.colour, bpp))
        self.lit = any(self.colour)
        self.seen_ms: "int | None" = None  # its lifetime starts with the first frame

    def left_at(self, ms: int) -> int:
        """A clock that goes back, as a player's does at each `play`, takes nothing off."""
        if self.left_ms is None:
            return LARGEST_SMALL_INT
        return self.left_ms - (0 if self.seen_ms is None else max(ticks_diff(ms, self.seen_ms), 0))


class _Lamp:
    def __init__(self, leds: "list[int]") -> None:
        self.leds = leds
        # The highest priority first. It is replaced, never changed, since a timer may be drawing.
        self.claims: "list[_Claim]" = []

    def top_at(self, ms: int) -> "_Claim | None":
        for claim in self.claims:
            if claim.left_at(ms) > 0:
                return claim
        return None


class Panel:
    """`lamps` gives each name an LED, or several. With no `background`, others are left alone."""

    def __init__(
        self,
        strip: "Row",
        lamps: "Mapping[str, int | Iterable[int]]",
        *,
        background: "Colour | None" = 0,
        sleep: bool = True,
    ) -> None:
        self._canvas = canvas = check_row(strip).canvas
        self._pixels = Pixels(canvas.buf, canvas.bpp)
        self.repaints = background is not None
        self._background = tuple(channels(background or 0, canvas.bpp))
        if not (isinstance(lamps, dict) and lamps):
            raise TypeError('lamps is a dict such as {"power": 0}, not %r' % (lamps,))
        self._named = {name: _Lamp(_leds_of(name, lamps[name], len(strip))) for name in lamps}
        self._lamps = list(self._named.values())
        taken = sorted([led for lamp in self._lamps for led in lamp.leds])
        for led, after in zip(taken, taken[1:]):
            if led == after:
                raise ValueError("LED %d is given twice: each belongs to one lamp" % led)
        if sleep and isinstance(strip.root, Strip) and strip.root.part.wake_us:
            strip.root.auto_sleep = True

    def set(
        self, name: str, state: "Steady | Colour", priority: int = 0, for_ms: "int | None" = None
    ) -> None:
        """Replace the lamp's state of this priority. It shows while none of a higher one does."""
        lamp, others = self._without(name, priority)
        state = state if isinstance(state, Steady) else Steady(state)
        life = None if for_ms is None else whole("for_ms", for_ms, 1, 3 * _DAY_MS)
        claim = _Claim(state, self._canvas.bpp, priority, life)
        lamp.claims = sorted(others + [claim], key=lambda one: -one.priority)

    def clear(self, name: str, priority: int = 0) -> None:
        """End the lamp's state of this priority, if it has one."""
        lamp, others = self._without(name, priority)
        lamp.claims = others

    def draw(self, ms: int) -> None:
        """Paint the picture for this time, and do not show it."""
        if self.repaints:
            self._pixels.fill(self._background)
        else:
            self._canvas.pull()
        for lamp in self._lamps:
            for claim in lamp.claims:
                if claim.left_ms is not None:
                    claim.left_ms, claim.seen_ms = max(claim.left_at(ms), 0), ms
            self._paint(lamp.leds, lamp.top_at(ms), ms)
        self._canvas.push()

    def steady_for(self, ms: int) -> "int | None":
        """The ms from this time until the picture may change by itself, or None for never."""
        soonest = LARGEST_SMALL_INT
        for lamp in self._lamps:
            claim = lamp.top_at(ms)
            if claim:
                change = claim.state.steady_for(ms) if claim.lit else None
                soonest = min(soonest, claim.left_at(ms), change or soonest)
        return None if soonest == LARGEST_SMALL_INT else soonest

    def _paint(self, leds: "list[int]", claim: "_Claim | None", ms: int) -> None:
        level = claim.state.level(ms) if claim else 0
        left = claim.state.share * len(leds) if claim else 0
        for led in leds:
            if claim and level and left > 0:
                self._light(led, claim.colour, level * min(left, _FULL) // _FULL)
            else:
                self._pixels[led] = 0
            left -= _FULL

    def _light(self, led: int, colour: bytes, level: int) -> None:
        buf, at = self._canvas.buf, led * len(colour)
        for channel in range(len(colour)):
            buf[at + channel] = colour[channel] * level // _FULL

    def _without(self, name: str, priority: int) -> "tuple[_Lamp, list[_Claim]]":
        if name not in self._named:
            raise ValueError("no lamp %r: there are %s" % (name, ", ".join(sorted(self._named))))
        whole("priority", priority, -1000, 1000)
        lamp = self._named[name]
        return lamp, [one for one in lamp.claims if one.priority != priority and one.left_ms != 0]


def _leds_of(name: str, given: "int | Iterable[int]", count: int) -> "list[int]":
    if not isinstance(name, str):
        raise TypeError("a lamp's name is a string, not %r" % (name,))
    try:
        leds = [given] if isinstance(given, int) else list(given)
    except TypeError:
        leds = []
    if not leds:
        raise TypeError("%s has an LED's number, or several, not %r" % (name, given))
    return [whole("an LED of " + name, led, 0, count - 1) for led in leds]
