"""Stock CircuitPython, beside Adafruit's NeoPixel and NeoPxl8 libraries."""

import importlib.metadata
from collections.abc import Iterator
from pathlib import Path

from bench import SK6812_FRAME_US, Row, board_script, boards, ratio_row, share_row
from rig.circuitpython import CircuitPico
from rig.images import image, on_a_drive

ADAFRUIT = {
    "neopixel": "neopixel.py",
    "neopxl8": "adafruit_neopxl8.py",
    "pioasm": "adafruit_pioasm.py",
}
TIMEOUT = 900
SHOW, FILL = "CPU held by show()", "fill"
ONE_LANE, FADE, EIGHT_LANES = (f"rainbow, {how}" for how in ("1 lane", "1 lane, fading", "8 lanes"))
EIGHT_PLAIN = "rainbow, 8 lanes, brightness alone"
# Of the wire limit. The target is 0.9, and the lower one guards what is reached.
LEAST_SHARES = {ONE_LANE: 0.9, FADE: 0.9, EIGHT_LANES: 0.49, EIGHT_PLAIN: 0.9}


def boot() -> CircuitPico:
    files = on_a_drive("circuitpython")
    for project, name in ADAFRUIT.items():
        found = importlib.metadata.distribution(f"adafruit-circuitpython-{project}")
        files[f"lib/{name}"] = Path(str(found.locate_file(name))).read_bytes()
    pico = CircuitPico(image("circuitpython"), files)
    pico.run(board_script("adafruit") + board_script("timing"))
    return pico


def value(pico: CircuitPico, expression: str) -> float:
    return float(pico.value(f"gc.collect(); print({expression})", TIMEOUT))


def ours(pico: CircuitPico) -> dict[str, float]:
    found = {}
    pico.run("from pixelwire import Strip; import pixelwire.effects.rainbow", TIMEOUT)
    # The largest first, while the heap is in one piece. Each is timed for about as many frames as
    # bring one garbage collection, or more; the fade goes twice through its 32 levels.
    for what, arguments, method, frames in [
        (EIGHT_LANES, f"range(2, 10), {boards.light(2400)}", "frame", 32),
        (EIGHT_PLAIN, "range(2, 10), brightness=0.25", "frame", 64),
        (ONE_LANE, f"2, {boards.light(300)}", "frame", 80),
        (FADE, f"2, {boards.light(300)}", "fading_frame", 64),
    ]:
        pico.run(f"strip = Strip('sk6812', 300, {arguments})", TIMEOUT)
        pico.run(f"frame = Animation(strip).{method}", TIMEOUT)
        found[what] = value(pico, f"period(frame, {frames})")
        pico.run("strip.deinit(); strip = frame = None; gc.collect()")
    pico.run("strip = Strip('sk6812', 300, 2, brightness=0.5); strip.fill(0)", TIMEOUT)
    found[SHOW] = value(pico, "held(strip, strip.show)")
    found[FILL] = value(pico, "fill(strip)")
    pico.run("""
        import sys
        strip.deinit()
        del strip, Strip, pixelwire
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
    found[EIGHT_LANES] = found[EIGHT_PLAIN] = value(pico, "held(pixels, their_frame, 1, 0)")
    return found


def rows() -> Iterator[Row]:
    pico = boot()
    our_us, their_us = ours(pico), theirs(pico)
    for what, least in ((SHOW, 5), (FILL, 1)):
        yield ratio_row(what, our_us[what], their_us[what], least)
    for what, least_share in LEAST_SHARES.items():
        _, share, target, met = share_row(what, our_us[what], SK6812_FRAME_US, least_share)
        _, beside, _, _ = ratio_row(what, our_us[what], their_us[what], 1)
        yield what, f"{share}; {beside}", target, met
