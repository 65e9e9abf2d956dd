"""Runs effects by the clock, and fades from one to the next."""

from .effects import loader, make
from .kernels import mix
from .pixels import Row, check_row
from .pixels.copier import Copier
from .support.checks import whole
from .support.clock import sleep_ms, ticks_diff, ticks_ms, ticks_since

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from ._types import Drawing, Playable
    from .pixels import Pixels

_HOUR_MS = 3_600_000


class Player:
    """Plays on one strip or view. An effect is any object with `draw(ms)`.

    One that paints every LED anew may say so with `repaints = True`, which makes a fade cheaper.
    """

    def __init__(self, strip: Row) -> None:
        self.strip = check_row(strip)
        self.effect: "Drawing | None" = None
        self._began = 0
        self._fade: "_Fade | None" = None
        self._stopped = False

    def play(self, effect: "Playable", fade_ms: int = 500, **options: object) -> "Drawing":
        """Fade to an effect, given by name, as a pattern's function or as an object; return it."""
        whole("fade_ms", fade_ms, 0, _HOUR_MS)
        made = make(effect, self.strip, options)
        fade = None
        if fade_ms:
            # In the middle of a fade, the picture as it stands is what fades out.
            leaving = None if self._fade or made is self.effect else self.effect
            try:
                fade = _Fade(self.strip, leaving, self._began, fade_ms)
            except MemoryError:
                pass  # a fade takes two more pictures, and the effect can do without it
        self._began, self._fade, self.effect, self._stopped = ticks_ms(), fade, made, False
        return made

    def stop(self) -> None:
        """Drop the effect, and end `run` or `arun`. The LEDs keep the last frame."""
        self.effect = self._fade = None
        self._stopped = True
        loader.let_go()

    def drop_leaving(self) -> None:
        """Drop the effect that is fading out, for its RAM. Its last picture fades instead."""
        if self._fade:
            self._fade.leaving = None

    def draw(self) -> None:
        """Paint the picture for now, and do not show it."""
        effect, fade, now = self.effect, self._fade, ticks_ms()
        if effect is None:
            return
        ms = ticks_since(self._began, now)
        if not fade:
            _draw_quietly(self.strip.root, effect, ms)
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
        for ms in self._pauses(duration_ms, fps):
            sleep_ms(ms)

    async def arun(self, duration_ms: "int | None" = None, fps: int = 60) -> None:
        """`run` as a task. It may start before the first `play`."""
        import asyncio

        pause = getattr(asyncio, "sleep_ms", None) or (lambda ms: asyncio.sleep(ms / 1000))
        for ms in self._pauses(duration_ms, fps):
            await pause(ms)
            while self.strip.busy:  # or the next `show` would hold up the other tasks
                await pause(1)

    def _pauses(self, duration_ms: "int | None", fps: int) -> "Iterator[int]":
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

    def __init__(self, strip: Row, leaving: "Drawing | None", began: int, fade_ms: int) -> None:
        self._root, self._canvas = strip.root, strip.canvas
        self.leaving, self._leaving_began, self._fade_ms = leaving, began, fade_ms
        self._canvas.pull()
        self._old, self._new = [memoryview(bytearray(self._canvas.buf)) for _ in range(2)]
        self._copier = Copier()

    def draw(self, effect: "Drawing", ms: int, now: int) -> bool:
        """Paint a frame, and say whether the fade goes on."""
        more = ms < self._fade_ms
        if more and self.leaving is not None:
            self._advance(self.leaving, self._old, ticks_since(self._leaving_began, now))
        self._advance(effect, self._new, ms)
        if more:
            mix.blend(self._canvas.buf, self._old, len(self._old), 256 - 256 * ms // self._fade_ms)
            self._canvas.push()
        return more

    def _advance(self, effect: "Drawing", picture: memoryview, ms: int) -> None:
        canvas = self._canvas
        repaints = getattr(effect, "repaints", False)
        if not repaints:
            self._copier.copy(canvas.buf, picture)
            canvas.push()
        _draw_quietly(self._root, effect, ms)
        if not repaints:
            canvas.pull()
        self._copier.copy(picture, canvas.buf)


def _draw_quietly(root: "Pixels", effect: "Drawing", ms: int) -> None:
    """Draw with `auto_write` off, or an effect that sets pixels would show half-made frames."""
    if root.auto_write:
        root.quietly(_draw, effect, ms)
    else:
        effect.draw(ms)


def _draw(effect: "Drawing", ms: int) -> None:
    effect.draw(ms)
