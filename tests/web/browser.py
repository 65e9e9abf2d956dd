"""Chromium, kept to loopback. `python -m web.browser` takes the manual's pictures of the page."""

import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from rig import ROOT
from web.lights import Program

_FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync", "--no-proxy-server"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
_SEA = b"""
from pixelwire.pattern import hsv, wave

def sea(x, y, t, speed=0.4):
    swell = wave(x * 3 - t * speed)
    return hsv(0.55 + swell * 0.1, 1, swell * swell)
"""


def launch(playwright):
    return playwright.chromium.launch(executable_path=shutil.which("chromium"), args=_FLAGS)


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
            page.screenshot(path=folder / f"{name}.png", full_page=name == "web")
            page.close()


if __name__ == "__main__":
    take_pictures(ROOT / "docs/images")
