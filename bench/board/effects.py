"""Times effects on a board. bench/effects.py calls these."""

import gc
import time

from pixelwire import Strip, effects
from pixelwire.layout import Matrix
from pixelwire.player import Player

FRAMES = 4

strip = Strip("sk6812", 300, data=2, gamma=2.2, brightness=0.25)
views = {"strip": strip, "matrix": Matrix(strip, 20, 15, serpentine=True)}


def play(view: str, *names: str) -> "tuple[int, int, int]":
    """Microseconds per frame and per draw, and bytes allocated. Two names make a cross-fade."""
    player = Player(views[view])
    player.play(names[0], fade_ms=0)
    if names[1:]:
        player.play(names[1], fade_ms=2000)
    gc.collect()
    before = gc.mem_alloc()
    # Two frames fill the pipeline, after which each `step` takes one frame's time.
    player.step()
    player.step()
    began = time.ticks_us()
    for _ in range(FRAMES):
        player.step()
    shown = time.ticks_us()
    player.draw()
    drawn = time.ticks_us()
    allocated = gc.mem_alloc() - before
    strip.wait()
    return time.ticks_diff(shown, began) // FRAMES, time.ticks_diff(drawn, shown), allocated


def rainbow(count: int, lanes: int) -> int:
    """Microseconds per draw."""
    with Strip("sk6812", count, data=range(3, 3 + lanes)) as lights:
        effect = effects.Rainbow(lights)
        began = time.ticks_us()
        for ms in range(0, 1000, 50):
            effect.draw(ms)
        return time.ticks_diff(time.ticks_us(), began) // 20
