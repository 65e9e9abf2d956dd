"""Runs effects from a timer, and gives way to whatever is typed at the prompt."""

import time

from ..clock import ticks_diff, ticks_ms
from ..player import Player

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_PERIOD_MS = 20
# The soft timer where there is one; on ESP32 the last hardware timer, as others use the first.
_TIMER_IDS = (-1, 3, 1)

# Replaced, never changed, so that a frame can loop over it while animations end.
_running: "list[_Animation]" = []
_timer: "Any" = None
_due = 0
_drawing = False


class _Animation:
    """The effects on one strip or its views. They end once anything else draws or shows."""

    def __init__(self, strip: "Any") -> None:
        self.strip = strip
        self.players: "list[Player]" = []
        self.painted = bytearray(strip.buf)
        # The calls that take the strip back. Both `deinit` and a newer strip close the transport.
        self.calls = ((strip, "show"), (strip, "ashow"), (strip._output.transport, "close"))

    def begin(self) -> None:
        global _running
        for owner, name in self.calls:
            setattr(owner, name, self._ending(getattr(owner, name)))
        _running = _running + [self]

    def frame(self) -> None:
        if self.painted != self.strip.buf:
            self.end()
            return
        for player in self.players:
            player.draw()
        self.strip.show()
        self.painted[:] = self.strip.buf

    def end(self) -> None:
        global _running
        if self in _running:
            _running = [other for other in _running if other is not self]
            for owner, name in self.calls:
                delattr(owner, name)

    def _ending(self, method: "Any") -> "Any":
        def call() -> "Any":
            if not _drawing:
                stop(self.strip)
            return method()

        return call


def play(target: "Any", effect: "Any", options: "dict[str, Any]") -> None:
    """Start an effect on a strip or a view, or raise and leave what is running."""
    strip = getattr(target, "_root", target)

    def change() -> None:
        found = [animation for animation in _running if animation.strip is strip]
        players = found[0].players if found else []
        player = ([old for old in players if old.strip is target] or [Player(target)])[0]
        strip._output.check()
        player.play(effect, **options)
        animation = found[0] if found else _Animation(strip)
        # Views play side by side, but not beside an effect on their whole strip.
        others = [old for old in players if old is not player and old.strip is not strip]
        animation.players = [player] if target is strip else others + [player]
        animation.painted[:] = strip.buf
        if not found:
            animation.begin()

    _held(change)


def stop(target: "Any" = None) -> None:
    def change() -> None:
        for animation in _running:
            animation.players = [old for old in animation.players if old.strip is not target]
            if target is None or target is animation.strip or not animation.players:
                animation.end()
                animation.strip.wait()

    _held(change)


def timer() -> "Any":
    """The timer that draws, or False where the runtime has none."""
    global _timer
    if _timer is None:
        _timer = False
        for number in _TIMER_IDS:
            try:
                _timer = __import__("machine").Timer(number)
                break
            except (ImportError, AttributeError, ValueError):
                pass
    return _timer


def run_if_needed() -> None:
    """With no timer, run the effects here and now, until Ctrl-C."""
    if _running and not timer():
        print("Playing. Ctrl-C stops it.")
        try:
            while _running:
                time.sleep(max(_PERIOD_MS - _draw(), 0) / 1000)
        except KeyboardInterrupt:
            stop()


def _held(change: "Any") -> None:
    """Make a change with no frame in the middle of it."""
    global _drawing
    was, _drawing = _drawing, True
    try:
        change()
    finally:
        _drawing = was
        if not was:
            _arm(1)


def _draw() -> int:
    """Draw a frame of each effect, and return how many ms that took."""
    global _drawing
    began = ticks_ms()
    _drawing = True
    try:
        for animation in _running:
            try:
                animation.frame()
            except Exception as error:
                animation.end()
                print("pixelwire: the effect stopped: %s: %s" % (type(error).__name__, error))
    finally:
        _drawing = False
    return ticks_diff(ticks_ms(), began)


def _arm(pause_ms: int) -> None:
    global _due
    if _running and timer():
        _due = ticks_ms() + pause_ms - 1
        # Periodic, because a one-shot that met a full scheduler queue would end the effect.
        _timer.init(mode=_timer.PERIODIC, period=pause_ms, callback=_tick)
    elif _timer:
        _timer.deinit()


def _tick(_: object) -> None:
    try:
        if _drawing or ticks_diff(ticks_ms(), _due) < 0:
            return  # queued while the interpreter was busy
        _timer.deinit()
        took = _draw()
        # Rest for as long as the frame took, so that the prompt keeps half of the processor.
        _arm(max(_PERIOD_MS - took, took))
    except KeyboardInterrupt:
        # It was meant for the program that this frame interrupted, and cannot be passed on.
        stop()
        print("Effect stopped. Press Ctrl-C again to stop your program.")
