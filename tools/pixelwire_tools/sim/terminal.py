"""Draws the simulated LEDs in the terminal, and reports on them."""

import colorsys
import math
import time
from typing import Self

import numpy as np
from rich.console import Console
from rich.live import Live
from rich.text import Text

from pixelwire_tools.models.text import hex_colour, print_findings
from pixelwire_tools.sim.bench import Attached, Bench, Light
from pixelwire_tools.sim.pins import label

_REDRAW_NS = 20e6
_PLAIN_NS = 1e9  # between two pictures in a file or a pipe
_UNLIT = "grey23"
_LISTED = 6


def to_screen(light: Light) -> Light:
    """An LED's light is linear in its value, and a screen's is not."""
    return np.round(255 * light ** (1 / 2.2))


class Display:
    """On a terminal, an animation in real time. Elsewhere, a picture for each simulated second."""

    def __init__(self, console: Console, bench: Bench, width: int | None, serpentine: bool) -> None:
        self._console, self._bench, self._shape = console, bench, (width, serpentine)
        self._live = Live(console=console, auto_refresh=False) if console.is_interactive else None
        self._due_s = time.monotonic()
        self._drawn_ns = self._printed_ns = 0.0
        self._stale = False
        bench.tickers.append(self._pace)
        bench.watchers.append(self._frame)

    def __enter__(self) -> Self:
        if self._live:
            self._live.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._live:
            self._live.update(self._picture())
            self._live.stop()
        elif self._bench.strips:
            self._console.print(self._picture())

    def _frame(self, _: Attached, ns: float) -> None:
        self._stale = True
        if not self._live and ns - self._printed_ns >= _PLAIN_NS:
            self._printed_ns = ns
            self._console.print(self._picture(), end="\n\n")

    def _pace(self, ns: float) -> None:
        """Keep simulated time from running ahead of real time."""
        if self._live is None or ns - self._drawn_ns < _REDRAW_NS:
            return
        if self._stale:
            self._stale = False
            self._live.update(self._picture(), refresh=True)
        self._due_s = max(self._due_s + (ns - self._drawn_ns) / 1e9, time.monotonic())
        self._drawn_ns = ns
        time.sleep(max(self._due_s - time.monotonic(), 0))

    def _picture(self) -> Text:
        console, strips = self._console, self._bench.strips
        coloured = bool(console.color_system) and not console.no_color
        dot = "\N{BLACK CIRCLE}" if console.encoding.startswith("utf") else "o"
        margin = max((len(strip.name) for strip in strips), default=0) + 2
        room = max(console.width - margin, 8)
        lines = []
        for strip in strips:
            rows = to_screen(strip.light(*self._shape))
            gap = " " * (2 * rows.shape[1] <= room)
            label = strip.name
            for row in rows:
                for start in range(0, len(row), room):
                    line = Text(label.ljust(margin))
                    label = ""
                    for led in row[start : start + room].tolist():
                        if math.isnan(led[0]):
                            line.append(" " + gap)
                        elif coloured:
                            rgb = [int(value) for value in led]
                            line.append(dot + gap, hex_colour(rgb) if any(rgb) else _UNLIT)
                        else:
                            line.append(_letter(*led) + gap)
                    line.rstrip()
                    lines.append(line)
        return Text("\n").join(lines)


def _letter(red: float, green: float, blue: float) -> str:
    """The initial of the nearest plain colour, in lower case if it is dim."""
    hue, saturation, value = colorsys.rgb_to_hsv(red, green, blue)
    letter = "." if not value else "W" if saturation < 0.25 else "RYGCBM"[round(hue * 6) % 6]
    return letter if value > 127 else letter.lower()


def print_report(console: Console, strip: Attached) -> None:
    first, lanes = strip.chains[0], len(strip.chains)
    pins = f"data {label(strip.data[0])}" + f" to {label(strip.data[-1])}" * (lanes > 1)
    pins += "" if strip.clock is None else f", clock {label(strip.clock)}"
    console.print()
    console.print(
        f"{strip.name}: {f'{lanes} lanes of ' * (lanes > 1)}{first.leds} LEDs, {pins}", style="bold"
    )
    rate = ""
    if strip.frames > 1:
        rate = f" at {(strip.frames - 1) * 1e9 / (strip.last_ns - strip.first_ns):.1f} fps"
    console.print(f"{strip.frames} frame{'s' * (strip.frames > 1)}{rate}", end=", ")
    console.print(f"drawing up to {strip.peak_ma:.1f} mA")
    colours = " ".join(hex_colour(colour) for colour in first.colours[:_LISTED])
    console.print(f"Last frame: {colours}{' ...' * (first.leds > _LISTED)}")
    print_findings(console, strip.chains)
    if not any(chain.violations for chain in strip.chains):
        console.print("No violations.", style="green")
