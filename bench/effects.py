"""Every effect on 300 SK6812, drawn and shown by the player, in emulated time."""

import os
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from pixelwire.effects import NAMES
from rig.images import image, library
from rig.pico import Pico

Row = tuple[str, str, str, bool | None]

WIRE_US = 8720
PATTERN_BYTES = 2048  # its long integers, which do not depend on the number of LEDs
VIEWS = {"strip": "300 LEDs", "matrix": "serpentine 20 x 15"}
CONTENTS = {name: set(dir(import_module(f"pixelwire.effects.{name}"))) for name in NAMES}
PATTERNS = [name for name in NAMES if name in CONTENTS[name]]
FADE = ("fire", "plasma")
# A matrix costs more to draw on, so one effect of each kind stands for strips unless ALL=1.
ON_STRIPS = NAMES if os.environ.get("ALL") else ("rainbow", "fire", "fireworks", "ocean")


def rows() -> Iterator[Row]:
    pico = _board()
    for lanes, most_us in ((16, 1300), (1, 240)):  # the large one while the heap is whole
        draw_us = pico.value(f"print(rainbow(300, {lanes}))")
        yield (
            f"Rainbow.draw, {300 * lanes} LEDs",
            f"{draw_us} us",
            f"{most_us} us",
            draw_us <= most_us,
        )
    for names in [FADE, *((name,) for name in NAMES if name not in PATTERNS)]:
        yield from _play(pico, names, most_bytes=0)
    pico = _board()  # the compiler does not fit beside every other effect
    for name in PATTERNS:
        yield from _play(pico, (name,), PATTERN_BYTES)


def _board() -> Pico:
    pico = Pico(image("1.28"), library())
    pico.run((Path(__file__).parent / "board" / "effects.py").read_text())
    return pico


def _play(pico: Pico, names: tuple[str, ...], most_bytes: int) -> Iterator[Row]:
    # The work of spots, sparks and cells differs from frame to frame.
    frames = 5 if {"Spots", "Swarm", "cells"} & CONTENTS[names[0]] else 2
    for view, label in VIEWS.items():
        if view == "strip" and names[0] not in ON_STRIPS:
            continue
        what = f"{' fading to '.join(names)}, {label}"
        frame_us, draw_us, used, reason = pico.value(f"print(play({view!r}, {frames}, *{names}))")
        if reason:
            yield what, f"not compiled: {reason}", "compiled", False
            continue
        share = WIRE_US / frame_us
        measured = f"{share:.1%} of the wire limit, {draw_us} us to draw, {used} B"
        yield what, measured, f"90%, {most_bytes} B", share >= 0.9 and used <= most_bytes
