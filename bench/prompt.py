"""Every effect in turn at the prompt of a deployed Pico with 1,000 LEDs."""

from collections.abc import Iterator

from bench import Row
from pixelwire.effects import NAMES
from rig.images import image
from rig.radio import DATA_PIN, RadioPico, deployed

LEDS, ROUNDS = 1000, 2


def rows() -> Iterator[Row]:
    strip = {"part": "sk6812", "leds": LEDS, "data": DATA_PIN}
    pico = RadioPico(image("1.28"), deployed("1.28", {"format": 1, "strips": [strip]}))
    failed = []
    for name in NAMES * ROUNDS:
        said, frames = pico.type(f"play({name!r})"), len(pico.frames)
        shown = pico.until(lambda: len(pico.frames) > frames + 1, 3000)  # noqa: B023
        if "Error" in said or not shown:
            failed.append(name)
    what = f"of {len(NAMES)} effects twice over, failed"
    yield what, ", ".join(failed) or "none", "none", not failed
    stopped = pico.said.count("stopped")
    yield "effects that stopped while they played", f"{stopped}", "0", not stopped
    yield "free RAM after them", "{} B, at most {} in one piece".format(*pico.heap()), "", None
