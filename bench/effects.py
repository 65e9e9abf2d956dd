"""Every effect on 300 SK6812, drawn and shown by the player, in emulated time."""

from collections.abc import Iterator
from pathlib import Path

from pixelwire.effects import NAMES
from rig.images import image, library
from rig.pico import Pico

Row = tuple[str, str, str, bool | None]

WIRE_US = 8720
VIEWS = {"strip": "300 LEDs", "matrix": "serpentine 20 x 15"}


def rows() -> Iterator[Row]:
    pico = Pico(image("1.28"), library(), paced=False)
    pico.run((Path(__file__).parent / "board" / "effects.py").read_text())
    for view, label in VIEWS.items():
        # Fire and plasma cost the most, so theirs is the worst cross-fade.
        for names in [*((name,) for name in NAMES), ("fire", "plasma")]:
            frame_us, draw_us, allocated = pico.value(f"print(play({view!r}, *{names!r}))")
            share = WIRE_US / frame_us
            yield (
                f"{' fading to '.join(names)}, {label}",
                f"{share:.1%} of the wire limit, {draw_us} us to draw, {allocated} B",
                "90%, 0 B",
                share >= 0.9 and not allocated,
            )
    for lanes, most_us in ((1, 170), (16, 1300)):
        draw_us = pico.value(f"print(rainbow(300, {lanes}))")
        yield (
            f"Rainbow.draw, {300 * lanes} LEDs",
            f"{draw_us} us",
            f"{most_us} us",
            draw_us <= most_us,
        )
