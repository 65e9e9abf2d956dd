"""Runs effects by the clock, and fades from one to the next."""

import time
from array import array

from . import kernels
from .canvas import canvas, whole
from .support.clock import ticks_diff, ticks_ms
from .effects import create

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOUR_MS = 3_600_000


class Player:
    """Plays on one strip or view. An effect is any object with `draw(ms)`."""

    def __init__(self, strip: "Any") -> None:
        self._canvas = canvas(strip)
        self.strip = strip
        self.effect: "Any" = None
        self._began = 0
        self._fade: "_Fade | None" = None
        self._stopped = False
        self._root = getattr(strip, "_root", strip)
        self._quiet = self._root._layout[:5] + (False,)

    def play(self, effect: "Any", fade_ms: int = 500, **options: "Any") -> "Any":
        """Fade to an effect, given by name or as an object, and return it."""
        whole("fade_ms", fade_ms, 0, _HOUR_MS)
        if isinstance(effect, str):
            effect = create(effect, self.strip, **options)
        elif isinstance(effect, type):
            effect = effect(self.strip, **options)
        elif options:
            raise TypeError("options go with an effect's name: this one is already made")
        if not hasattr(effect, "draw"):
            raise TypeError("an effect is a name or has a draw(ms) method, not %r" % (effect,))
        fade = None
        if fade_ms:
            # In the middle of a fade, the picture as it stands is what fades out.
            leaving = None if self._fade or effect is self.effect else self.effect
            fade = _Fade(self, leaving, fade_ms)
        self._began, self._fade, self.effect, self._stopped = ticks_ms(), fade, effect, False
        return effect

    def stop(self) -> None:
        """Drop the effect, and end `run` or `arun`. The LEDs keep the last frame."""
        self.effect = self._fade = None
        self._stopped = True

    def draw(self) -> None:
        """Paint the picture for now, and do not show it."""
        effect, fade, now = self.effect, self._fade, ticks_ms()
        if effect is None:
            return
        ms = now - self._began & 0x1FFFFFFF
        if not fade:
            self._draw(effect, ms)
        elif not fade.draw(effect, ms, now):
            self._fade = None

    def step(self) -> None:
        """Draw and show one frame, if anything is playing."""
        if self.effect is not None:
            self.draw()
            self.strip.show()

    def run(self, duration_ms: "int | None" = None, fps: int = 60) -> None:
        """Show frames for so long, or until `stop`."""
        if self.effect is None:
            raise ValueError("nothing is playing: call play() first")
        pause = getattr(time, "sleep_ms", None) or (lambda ms: time.sleep(ms / 1000))
        for ms in self._pauses(duration_ms, fps):
            pause(ms)

    async def arun(self, duration_ms: "int | None" = None, fps: int = 60) -> None:
        """`run` as a task. It may start before the first `play`."""
        import asyncio

        pause = getattr(asyncio, "sleep_ms", None) or (lambda ms: asyncio.sleep(ms / 1000))
        for ms in self._pauses(duration_ms, fps):
            await pause(ms)
            while self.strip.busy:  # or the next `show` would hold up the other tasks
                await pause(1)

    def _draw(self, effect: "Any", ms: int) -> None:
        """Draw with `auto_write` off, or an effect that sets pixels would show half-made frames."""
        root = self._root
        layout = root._layout
        if not layout[5]:
            effect.draw(ms)
            return
        root._layout = self._quiet  # as the property does, but with no allocation
        try:
            effect.draw(ms)
        finally:
            root._layout = layout

    def _pauses(self, duration_ms: "int | None", fps: int) -> "Any":
        """Show a frame, then yield how long to rest. A late frame is never made up for."""
        whole("fps", fps, 1, 1000)
        if duration_ms is not None:
            whole("duration_ms", duration_ms, 0, 72 * _HOUR_MS)
        began = due = ticks_ms()
        spare = 0  # in 1/fps of a ms, so that the rate is right on average
        while not self._stopped:
            self.step()
            now = ticks_ms()
            spare = spare % fps + 1000
            rest = max(ticks_diff(due, now) + spare // fps, 0)
            due = now + rest
            if duration_ms is not None:
                left = duration_ms - ticks_diff(now, began)
                if left <= rest:
                    yield max(left, 0)
                    return
            yield rest


class _Fade:
    """Each effect keeps a picture of its own, because it may build on its last frame."""

    def __init__(self, player: Player, leaving: "Any", fade_ms: int) -> None:
        self.draw_quietly = player._draw
        self.buf, self.push = player._canvas
        self.leaving, self.began, self.fade_ms = leaving, player._began, fade_ms
        if self.push:
            player.strip._mirror.merge()
        self.old, self.new = memoryview(bytearray(self.buf)), memoryview(bytearray(self.buf))
        self.job = array("i", (len(self.buf), 0, len(self.buf), 0))
        self.copy = kernels.load("shift").shift
        self.blend = kernels.load("mix").blend

    def draw(self, effect: "Any", ms: int, now: int) -> bool:
        """Paint a frame, and say whether the fade goes on."""
        more = ms < self.fade_ms
        if more and self.leaving is not None:
            self.advance(self.leaving, self.old, now - self.began & 0x1FFFFFFF)
        self.advance(effect, self.new, ms)
        if more:
            self.blend(self.buf, self.old, self.job[0], 256 - (ms << 8) // self.fade_ms)
            if self.push:
                self.push()
        return more

    def advance(self, effect: "Any", picture: memoryview, ms: int) -> None:
        if not hasattr(effect, "_repaints"):
            self.copy(self.buf, picture, self.job)
            if self.push:
                self.push()
        self.draw_quietly(effect, ms)
        self.copy(picture, self.buf, self.job)
