"""Times effects on a board. bench/effects.py calls these."""

import gc
import time

from pixelwire import Strip, effects
from pixelwire.layout import Matrix
from pixelwire.player import Player

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pixelwire._types import Drawing

APART_MS = 430
COMPACT_BYTES = 8000

strip = Strip("sk6812", 300, data=2, gamma=2.2, brightness=0.25)
views = {"strip": strip, "matrix": Matrix(strip, 20, 15, serpentine=True)}


class Hurried:
    """Draws moments that lie far apart, because some have more to draw than others."""

    repaints = True

    def __init__(self, effect: "Drawing") -> None:
        self.effect, self.ms, self.longest_us = effect, 0, 0

    def draw(self, _ms: int) -> None:
        self.ms += APART_MS
        began = time.ticks_us()
        self.effect.draw(self.ms)
        self.longest_us = max(self.longest_us, time.ticks_diff(time.ticks_us(), began))


def play(view: str, frames: int, *names: str) -> "tuple[int, int, int, str | None]":
    """The slowest frame and draw in us, a frame's bytes, and why a pattern did not compile.

    Two names make a cross-fade.
    """
    gc.collect()
    player = Player(views[view])
    played = [Hurried(effects.create(name, views[view])) for name in names]
    for effect in played:
        reason = getattr(effect.effect, "reason", None)
        if reason:
            return 0, 0, 0, reason
        player.play(effect, fade_ms=0 if effect is played[0] else 2000)
    # Two frames fill the pipeline, after which each `step` takes one frame's time.
    player.step()
    gc.collect()
    before = gc.mem_alloc()
    player.step()
    slowest = played[0].longest_us = played[-1].longest_us = 0
    for _ in range(frames):
        began = time.ticks_us()
        player.step()
        slowest = max(slowest, time.ticks_diff(time.ticks_us(), began))
    allocated = (gc.mem_alloc() - before + frames) // (frames + 1)
    strip.wait()
    return slowest, sum([effect.longest_us for effect in played]), allocated, None


def rainbow(count: int, lanes: int) -> int:
    """Microseconds per draw."""
    gc.collect()
    gc.threshold(COMPACT_BYTES)  # or imports leave no room in one piece for so many LEDs
    with Strip("sk6812", count, data=range(3, 3 + lanes)) as lights:
        effect = effects.Rainbow(lights)
        gc.threshold(-1)
        began = time.ticks_us()
        for ms in range(0, 1000, 50):
            effect.draw(ms)
        return time.ticks_diff(time.ticks_us(), began) // 20
