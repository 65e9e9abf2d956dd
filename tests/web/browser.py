"""Chromium, kept to loopback. `python -m web.browser` takes the manual's pictures of the page."""

import io
import shutil
import tempfile
from pathlib import Path

import numpy
from PIL import Image
from playwright.sync_api import sync_playwright

from rig import ROOT
from web.lights import Program

_FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
_FLAT_COLOURS = 8
_SEA = b"""
from pixelwire.pattern import hsv, wave

def sea(x, y, t, speed=0.4):
    swell = wave(x * 3 - t * speed)
    return hsv(0.55 + swell * 0.1, 1, swell * swell)
"""


def launch(playwright):
    return playwright.chromium.launch(executable_path=shutil.which("chromium"), args=_FLAGS)


def _with_a_palette(picture):
    """In 256 colours, for a smaller file. The commonest stay exact, and the rest are dithered."""
    flat = [colour for _, colour in sorted(picture.getcolors(2**24))[-_FLAT_COLOURS:]]
    others = picture.quantize(256 - _FLAT_COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=1)
    small = picture.quantize(palette=others)
    small.putpalette(others.getpalette()[: 3 * (256 - _FLAT_COLOURS)] + list(sum(flat, ())))
    pixels = numpy.asarray(picture)
    for index, colour in enumerate(flat, 256 - _FLAT_COLOURS):
        small.paste(index, mask=Image.fromarray((pixels == colour).all(axis=2)))
    return small


def take_pictures(folder):
    with (
        tempfile.TemporaryDirectory() as flash,
        Program("sim", Path(flash), "--leds", 48, patterns={"sea.py": _SEA}) as light,
        sync_playwright() as playwright,
    ):
        looks = {"Reading": ("solid", 0), "Hearth": ("fire", 0), "Evening": ("palette_flow", 6)}
        for number, (name, (effect, palette)) in enumerate(looks.items(), 1):
            look = {"seg": {"fx": effect, "pal": palette}, "bri": 204, "tt": 0}
            light.write(look | {"psave": number, "n": name})
        browser = launch(playwright)
        for name, width, height, scale in (("web", 1120, 900, 1), ("web-phone", 390, 844, 2)):
            size = {"width": width, "height": height}
            page = browser.new_page(viewport=size, device_scale_factor=scale)
            page.goto(light.url)
            page.wait_for_timeout(2000)
            picture = Image.open(io.BytesIO(page.screenshot(full_page=name == "web")))
            _with_a_palette(picture.convert("RGB")).save(folder / f"{name}.png", optimize=True)
            page.close()


if __name__ == "__main__":
    take_pictures(ROOT / "docs/images")
