"""A picture of two bytes on each strip's wires, with their measured times."""

from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from pixelwire_tools.models.report import Times, duration, span
from pixelwire_tools.sim.bench import Attached, Bench
from pixelwire_tools.sim.gif_file import BACKGROUND, INK

_WIDTH, _LEFT, _RIGHT = 900, 64, 24
_SWING = 34
_OVERSAMPLE = 3
_BITS = 16
_FAINT, _GRID, _WINDOW = (139, 148, 158), (40, 46, 54), (22, 66, 42)
_DATA, _CLOCK = (88, 166, 255), (240, 180, 70)
_CHANNELS = {"R": "red", "G": "green", "B": "blue", "W": "white"}

Rgb = tuple[int, int, int]


class WaveformFile:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench

    def save(self, path: Path) -> None:
        panels = [np.asarray(_Panel(strip).image) for strip in self._bench.strips]
        image = Image.fromarray(np.vstack(panels)).reduce(_OVERSAMPLE)
        image.save(path, "PNG", optimize=True)


class _Panel:
    """The first lane of a strip's last frame, where its bits vary most."""

    def __init__(self, strip: Attached) -> None:
        chain = strip.chains[0]
        sheet, frame = chain.sheet, chain.frames[-1].data
        height = 200 if sheet.clocked else 160
        self.image = Image.new("RGB", (_WIDTH * _OVERSAMPLE, height * _OVERSAMPLE), BACKGROUND)
        self._draw = ImageDraw.Draw(self.image)
        self._text(_RIGHT, 24, sheet.name, INK, 16, "lm")

        data = strip.last_edges[strip.data[0]][:, 0]
        line = data if strip.clock is None else strip.last_edges[strip.clock][:, 0]
        rises, falls = line[0::2], line[1::2]
        skip = 4 * sheet.clocked
        pairs = {i: int.from_bytes(frame[i : i + 2]) for i in range(skip, len(frame) - 1)}
        byte = max(pairs, key=lambda i: (pairs[i] ^ pairs[i] >> 1).bit_count())
        bits = range(8 * byte, 8 * byte + _BITS)
        period = float(np.median(np.diff(rises)))
        self._start = rises[bits[0]] - period * (0.75 if sheet.clocked else 0.25)
        self._scale = (_WIDTH - _LEFT - _RIGHT) / (period * (_BITS + 0.25))
        self._end = self._start + period * (_BITS + 0.25)

        top, bottom = 76, height - 50
        for index, digit in enumerate(f"{pairs[byte]:016b}"):
            rise, fall = rises[bits[index]], falls[bits[index]]
            self._line([(self._x(rise), top - 6), (self._x(rise), bottom + 6)], _GRID, 1)
            middle = self._x(rise + (0 if sheet.clocked else period / 2))
            self._text(middle, bottom + 17, digit, INK, 13)
            if not sheet.clocked:
                early, late = (self._x(rise + ns) for ns in sheet.windows[f"T{digit}H"])
                box = [point * _OVERSAMPLE for point in (early, top - 4, late, bottom + 4)]
                self._draw.rectangle(box, _WINDOW)
                self._text(self._x((rise + fall) / 2), top - 15, f"{fall - rise:.0f}", _FAINT, 11)
        fields = ["header"] * sheet.clocked + [_CHANNELS[letter] for letter in sheet.order]
        for index, value in enumerate(frame[byte : byte + 2]):
            led, field = divmod(byte + index - skip, len(fields))
            middle = self._x(rises[bits[8 * index]] + period * (3.5 if sheet.clocked else 4))
            self._text(middle, bottom + 36, f"LED {led}, {fields[field]}: 0x{value:02x}", _FAINT)

        self._trace("data", data, bottom, _DATA)
        if sheet.clocked:
            self._trace("clock", line, top + _SWING - 10, _CLOCK)
            highs = duration(chain.timing["TCKH"].min), duration(chain.timing["TCKL"].min)
            legend = f"{1e3 / period:.3g} MHz, high {highs[0]}, low {highs[1]} at the shortest"
            legend += f"; the datasheet asks for {span(sheet.windows['TCKH'])}"
        else:
            windows = (f"{name} {span(sheet.windows[name])}" for name in ("T0H", "T1H"))
            legend = "High times in ns. Green is the datasheet's window: " + ", ".join(windows)
        self._text(_WIDTH - _RIGHT, 24, legend, _FAINT, 12, "rm")

    def _x(self, ns: float) -> float:
        return _LEFT + float(min(max(ns, self._start), self._end) - self._start) * self._scale

    def _trace(self, name: str, toggles: Times, low: float, colour: Rgb) -> None:
        first, last = np.searchsorted(toggles, [self._start, self._end])
        times = [self._start, *toggles[first:last], self._end]
        points = [
            (self._x(ns), low - _SWING * (int(first + index) % 2))
            for index in range(len(times) - 1)
            for ns in times[index : index + 2]
        ]
        self._line(points, colour, 2)
        self._text(_RIGHT, low - _SWING / 2, name, colour, 12, "lm")

    def _line(self, points: list[tuple[float, float]], colour: Rgb, width: int) -> None:
        scaled = [(x * _OVERSAMPLE, y * _OVERSAMPLE) for x, y in points]
        self._draw.line(scaled, colour, width * _OVERSAMPLE, "curve")

    def _text(
        self, x: float, y: float, text: str, colour: Rgb, size: int = 12, anchor: str = "mm"
    ) -> None:
        font = ImageFont.load_default(size * _OVERSAMPLE)
        self._draw.text((x * _OVERSAMPLE, y * _OVERSAMPLE), text, colour, font, anchor)
