"""Stock CircuitPython, beside Adafruit's NeoPixel and NeoPxl8 libraries."""

import importlib.metadata
from collections.abc import Iterator
from pathlib import Path

from bench import Row, board_script, boards, ratio_row
from rig.circuitpython import CircuitPico
from rig.images import image, library

ADAFRUIT = {
    "neopixel": "neopixel.py",
    "neopxl8": "adafruit_neopxl8.py",
    "pioasm": "adafruit_pioasm.py",
}
TIMEOUT = 900
SHOW, FILL = "CPU held by show()", "fill"
ONE_LANE, FADE, EIGHT_LANES = (f"rainbow, {how}" for how in ("1 lane", "1 lane, fading", "8 lanes"))


def boot() -> CircuitPico:
    files = library(mpy=False)
    for project, name in ADAFRUIT.items():
        found = importlib.metadata.distribution(f"adafruit-circuitpython-{project}")
        files[f"lib/{name}"] = Path(str(found.locate_file(name))).read_bytes()
    # Paced, because Adafruit's driver sleeps.
    pico = CircuitPico(image("circuitpython"), files)
    pico.run(board_script("adafruit") + board_script("timing"))
    return pico


def value(pico: CircuitPico, expression: str) -> float:
    return float(pico.value(f"gc.collect(); print({expression})", TIMEOUT))


def ours(pico: CircuitPico) -> dict[str, float]:
    found = {}
    pico.run("from pixelwire import Strip", TIMEOUT)
    # The largest first, while the heap is in one piece.
    for what, data, leds, method in [
        (EIGHT_LANES, "range(2, 10)", 2400, "frame"),
        (ONE_LANE, "2", 300, "frame"),
        (FADE, "2", 300, "fading_frame"),
    ]:
        pico.run(f"strip = Strip('sk6812', 300, {data}, {boards.light(leds)})", TIMEOUT)
        pico.run(f"frame = Animation(strip).{method}", TIMEOUT)
        found[what] = value(pico, "period(frame, 10)")
        pico.run("strip.deinit(); strip = frame = None; gc.collect()")
    pico.run("strip = Strip('sk6812', 300, 2, brightness=0.5); strip.fill(0)", TIMEOUT)
    found[SHOW] = value(pico, "held(strip, strip.show)")
    found[FILL] = value(pico, "fill(strip)")
    pico.run("""
        import sys
        strip.deinit()
        del strip, Strip
        for name in [name for name in sys.modules if name.startswith("pixelwire")]:
            del sys.modules[name]
    """)
    return found


def theirs(pico: CircuitPico) -> dict[str, float]:
    pico.run("import board, neopixel", TIMEOUT)
    pico.run("pixels = neopixel.NeoPixel(board.GP15, 300, brightness=0.5, auto_write=False)")
    found = {SHOW: value(pico, "held(pixels, pixels.show, 1, 1)")}
    found[FILL] = value(pico, "fill(pixels)")
    pico.run("pixels.brightness = 0.25; count = 300")
    found[ONE_LANE] = found[FADE] = value(pico, "held(pixels, their_frame, 1, 0)")
    pico.run("pixels.deinit(); from adafruit_neopxl8 import NeoPxl8; count = 2400", TIMEOUT)
    pico.run("pixels = NeoPxl8(board.GP2, 2400, brightness=0.25, auto_write=False)", TIMEOUT)
    found[EIGHT_LANES] = value(pico, "held(pixels, their_frame, 1, 0)")
    return found


def rows() -> Iterator[Row]:
    pico = boot()
    our_us, their_us = ours(pico), theirs(pico)
    for what, least in ((SHOW, 5), (FILL, 1), (ONE_LANE, 3), (FADE, 3), (EIGHT_LANES, 10)):
        yield ratio_row(what, our_us[what], their_us[what], least)
