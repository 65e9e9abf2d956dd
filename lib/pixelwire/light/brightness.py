"""The strips' brightness as time passes: its fade after a change, and the night light."""

from ..support import const
from ..support.clock import Countdown

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..pixels import Pixels
    from .state import State

_MINUTE_MS = const(60_000)


class Brightness:
    def __init__(self, strips: "Sequence[Pixels]") -> None:
        # The settings' brightness may be what a supply can bear, so no client goes past it.
        self._strips = [(strip, strip.brightness) for strip in strips]
        self._level = self._faded_from = 255.0
        self._applied = True
        self._fade = Countdown(0)
        self.night: "Countdown | None" = None

    def wanted(self, state: "State") -> float:
        """The state's, less what the night light has taken so far."""
        if not (self.night and state.night["mode"]):
            return state.bri
        return state.night["tbri"] + (state.bri - state.night["tbri"]) * self.night.share()

    def change(self, before: "State", state: "State", fade_ms: int, chosen: bool) -> None:
        """A level that the user has `chosen` is the night light's new start. Its end stays."""
        night, minutes = self.night, state.night["dur"]
        if not state.night["on"]:
            self.night = None
        elif not night or minutes != before.night["dur"]:
            self.night = Countdown(minutes * _MINUTE_MS, night.share() if night else 1)
        if self.night and chosen:
            self.night = Countdown(self.night.left_ms())
        from_black = not (before.on or self._fade.left_ms())
        if state.on and from_black:  # the picture fades in by itself
            self._fade = Countdown(0)
        elif state.on or before.on:
            self._faded_from, self._fade = self._level, Countdown(fade_ms)

    def apply(self, state: "State", streaming: bool) -> None:
        """Going off is a fade of the picture to black, during which the brightness stays."""
        share = self._fade.share()
        if not state.on and (share or streaming):
            return
        level = self.wanted(state)
        if share:
            level += (self._faded_from - level) * share
        if level != self._level or not self._applied:
            self._level, self._applied = level, False  # in case this is cut short
            for strip, brightest in self._strips:
                # With `auto_write`, it would show its old picture at this level.
                strip.quietly(_dim, strip, brightest * level / 255)
            self._applied = True


def _dim(strip: "Pixels", brightness: float) -> None:
    strip.brightness = min(max(brightness, 0), 1)
