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
TIMEOUT = 1800


def boot() -> CircuitPico:
    files = library(mpy=False)
    for project, name in ADAFRUIT.items():
        found = importlib.metadata.distribution(f"adafruit-circuitpython-{project}")
        files[f"lib/{name}"] = Path(str(found.locate_file(name))).read_bytes()
    # Paced, because Adafruit's driver sleeps.
    pico = CircuitPico(image("circuitpython"), files)
    pico.run(board_script("adafruit") + board_script("timing"))
    return pico


def rows() -> Iterator[Row]:
    pico = boot()

    def value(expression: str) -> float:
        return float(pico.value(f"gc.collect(); print({expression})", TIMEOUT))

    pico.run("import board, neopixel")
    pico.run("theirs = neopixel.NeoPixel(board.GP15, 300, brightness=0.5, auto_write=False)")
    their_show, their_fill = value("held(theirs, theirs.show, 1)"), value("fill(theirs)")
    pico.run("theirs.brightness = 0.25")
    one_lane = value("held(theirs, their_animation(theirs), 1)")
    pico.run("theirs.deinit(); from adafruit_neopxl8 import NeoPxl8", TIMEOUT)
    pico.run("theirs = NeoPxl8(board.GP2, 2400, brightness=0.25, auto_write=False)")
    eight_lanes = value("held(theirs, their_animation(theirs), 1)")
    pico.run("""
        theirs.deinit()
        del theirs, neopixel, NeoPxl8
        import sys
        for name in ("neopixel", "adafruit_neopxl8", "adafruit_pioasm"):
            del sys.modules[name]
    """)

    pico.run("from pixelwire import Strip; ours = Strip('sk6812', 300, 2); ours.fill(0)", TIMEOUT)
    yield ratio_row("fill", value("fill(ours)"), their_fill, 1)
    for brightness, least in ((0.5, 5), (0.3, None)):
        pico.run(f"ours.brightness = {brightness}")
        what = f"CPU held by show(), brightness {brightness}"
        yield ratio_row(what, value("held(ours, ours.show)"), their_show, least)
    for what, data, leds, fade, theirs, least in [
        ("rainbow frame, 1 lane", "2", 300, False, one_lane, 3),
        ("rainbow frame, 1 lane, fading", "2", 300, True, one_lane, 3),
        ("rainbow frame, 8 lanes", "range(2, 10)", 2400, False, eight_lanes, 10),
    ]:
        pico.run("ours.deinit(); ours = frame = None; gc.collect()")
        pico.run(f"ours = Strip('sk6812', 300, {data}, {boards.light(leds)})", TIMEOUT)
        pico.run("frame = Animation(ours)." + ("fading_frame" if fade else "frame"), TIMEOUT)
        yield ratio_row(what, value("period(frame)"), theirs, least)
        yield "", f"{value('allocated(frame)'):.0f} B allocated", "", None
