"""Every effect on 300 SK6812, drawn and shown by the player, in emulated time."""

from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from pixelwire.effects import NAMES
from rig.images import image, library
from rig.pico import Pico

Row = tuple[str, str, str, bool | None]

WIRE_US = 8720
PATTERN_BYTES = 4096  # its long integers, which do not depend on the number of LEDs
VIEWS = {"strip": "300 LEDs", "matrix": "serpentine 20 x 15"}


def rows() -> Iterator[Row]:
    pico = Pico(image("1.28"), library(), paced=False)
    pico.run((Path(__file__).parent / "board" / "effects.py").read_text())
    for view, label in VIEWS.items():
        # Fire and plasma cost the most, so theirs is the worst cross-fade.
        for names in [*((name,) for name in NAMES), ("fire", "plasma")]:
            yield (f"{' fading to '.join(names)}, {label}", *_play(pico, view, names))
    for lanes, most_us in ((1, 170), (16, 1300)):
        draw_us = pico.value(f"print(rainbow(300, {lanes}))")
        yield (
            f"Rainbow.draw, {300 * lanes} LEDs",
            f"{draw_us} us",
            f"{most_us} us",
            draw_us <= most_us,
        )


def _play(pico: Pico, view: str, names: tuple[str, ...]) -> tuple[str, str, bool]:
    module = import_module(f"pixelwire.effects.{names[0]}")
    most = PATTERN_BYTES if hasattr(module, names[0]) else 0
    # The work of spots, sparks and cells differs from frame to frame.
    frames = 6 if {"Spots", "Swarm", "cells"} & set(vars(module)) else 2
    frame_us, draw_us, allocated, reason = pico.value(f"print(play({view!r}, {frames}, *{names}))")
    if reason:
        return f"not compiled: {reason}", "compiled", False
    share = WIRE_US / frame_us
    return (
        f"{share:.1%} of the wire limit, {draw_us} us to draw, {allocated} B",
        f"90%, {most} B",
        share >= 0.9 and allocated <= most,
    )
