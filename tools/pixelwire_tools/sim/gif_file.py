"""The LEDs of a run, as an animated GIF."""

from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from pixelwire_tools.sim.bench import Attached, Bench, Light
from pixelwire_tools.sim.terminal import to_screen

BACKGROUND = (13, 17, 23)
INK = (201, 209, 217)

_UNLIT = (33, 38, 45)
_SHORTEST_NS = 20e6  # browsers slow a quicker GIF down
_MOST_FRAMES = 1500
_MOST_PIXELS = 720  # across the LEDs
_MOST_IN_A_ROW = 120
_MARGIN = 14

Picture = dict[int, Light]  # by the strip's identity


class GifFile:
    def __init__(self, bench: Bench, width: int | None, serpentine: bool) -> None:
        self._bench, self._width, self._serpentine = bench, width, serpentine
        self._pictures: list[tuple[float, Picture]] = []
        bench.watchers.append(self._frame)

    def _frame(self, strip: Attached, ns: float) -> None:
        pictures = self._pictures
        if not pictures or ns - pictures[-1][0] >= _SHORTEST_NS - 1e6:
            if len(pictures) == _MOST_FRAMES:
                return
            pictures.append((ns, dict(pictures[-1][1]) if pictures else {}))
        width = self._width or min(strip.chains[0].leds, _MOST_IN_A_ROW)
        pictures[-1][1][id(strip)] = strip.light(width, self._serpentine)

    def save(self, path: Path) -> None:
        last = self._pictures[-1][1]
        strips = [strip for strip in self._bench.strips if id(strip) in last]
        columns = max(light.shape[1] for light in last.values())
        pitch = min(max(_MOST_PIXELS // columns, 3), 24)
        font = ImageFont.load_default(14)
        labels = [strip.name for strip in strips] if len(strips) > 1 else []
        left = _MARGIN + max((int(font.getlength(name)) + _MARGIN for name in labels), default=0)
        heights = [len(last[id(strip)]) * pitch + _MARGIN // 2 for strip in strips]
        tops = np.cumsum([_MARGIN, *heights]).tolist()
        size = (left + columns * pitch + _MARGIN, tops[-1] + _MARGIN // 2)
        blank = Image.new("RGB", size, BACKGROUND)
        for label, top in zip(labels, tops, strict=False):
            ImageDraw.Draw(blank).text((_MARGIN, top + pitch / 2), label, INK, font, "lm")

        def draw(picture: Picture) -> Image.Image:
            image = blank.copy()
            for strip, top in zip(strips, tops, strict=False):
                light = picture.get(id(strip), last[id(strip)] * 0)
                image.paste(_lamps(light, pitch), (left, top))
            return image.quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)

        # A GIF counts in hundredths of a second. Rounding the times, not the steps, keeps pace.
        first_ns = self._pictures[0][0]
        steps = np.diff([round((ns - first_ns) / 1e7) * 10 for ns, _ in self._pictures]).tolist()
        steps = [min(max(step, 20), 600_000) for step in [*steps, steps[-1] if steps else 1000]]
        images = (draw(picture) for _, picture in self._pictures)
        next(images).save(path, "GIF", save_all=True, append_images=images, duration=steps, loop=0)


def _lamps(light: Light, pitch: int) -> Image.Image:
    colours = np.maximum(to_screen(light), _UNLIT)
    colours = np.where(np.isnan(colours), BACKGROUND, colours) - BACKGROUND
    pixels = np.kron(colours, _lamp(pitch)[:, :, None]) + BACKGROUND
    return Image.fromarray(pixels.round().astype(np.uint8))


@cache
def _lamp(pitch: int) -> Light:
    """A disc with a soft rim, in few enough shades for a GIF's palette."""
    offsets = np.arange(pitch) - (pitch - 1) / 2
    inside = pitch * 0.39 - np.hypot(*np.meshgrid(offsets, offsets))
    shades: Light = (np.clip(inside / 1.5 + 0.5, 0, 1) * 2).round() / 2
    return shades
