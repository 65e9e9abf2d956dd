"""What both kinds of chain share: the lamps, their current, and the judging of times."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

import numpy as np
from numpy.typing import NDArray

from pixelwire_tools.models.report import Times, Timing, Violation, duration, span
from pixelwire_tools.models.sheets import Sheet

Colour = tuple[int, ...]
Edges = Sequence[tuple[float, int]] | Times
Bytes = NDArray[np.uint8]

LONG_AGO = -1e18
FULL_CURRENT = 31


class Lamps:
    """The LEDs of a chain. `_state` has a row for each: R, G, B(, W), dimming, asleep."""

    sheet: Sheet

    @property
    def _state(self) -> Bytes:
        raise NotImplementedError

    @property
    def colours(self) -> list[Colour]:
        return [tuple(row) for row in self._state[:, :-2].tolist()]

    @property
    def dimming(self) -> list[int]:
        return list(self._state[:, -2].tobytes())

    @property
    def asleep(self) -> list[bool]:
        return [bool(flag) for flag in self._state[:, -1].tobytes()]

    @property
    def light(self) -> NDArray[np.float64]:
        """Each channel's share of its full current."""
        state = self._state.astype(np.float64)
        return state[:, :-2] * state[:, -2:-1] / (255 * FULL_CURRENT)

    @property
    def current_ma(self) -> float:
        sheet = self.sheet
        idle = np.where(self._state[:, -1], sheet.sleep_ma, sheet.idle_ma).sum()
        drawn = self.light.max(axis=1) if sheet.in_series else self.light
        return round(float(idle + drawn.sum() * sheet.channel_ma), 9)


class Frame(Lamps):
    """One frame on the wire, and the lamps as it left them.

    `addressed` counts the LEDs that it has data for, whatever the length of the chain.
    """

    def __init__(
        self,
        chain: "Chain",
        reached: int,
        start_ns: float,
        end_ns: float,
        data: bytes,
        addressed: int,
    ) -> None:
        self.sheet = chain.sheet
        self.start_ns = float(start_ns)
        self.end_ns = float(end_ns)
        self.data = data
        self.addressed = addressed
        # Only the LEDs that it reached are kept, so that short frames on a long chain are cheap.
        # The last frame that reached further has the rest.
        earlier = chain.frames[-1] if chain.frames else None
        self._head: Bytes = chain._lamps[: reached if earlier else None].copy()
        while earlier and len(earlier._head) <= len(self._head):
            earlier = earlier._earlier
        self._earlier: Frame | None = earlier

    @property
    def _state(self) -> Bytes:
        pieces, frame = [self._head], self
        while frame._earlier:
            pieces.append(frame._earlier._head[len(frame._head) :])
            frame = frame._earlier
        return np.concatenate(pieces)


class Chain(Lamps):
    """LEDs in a row, and all that they have seen.

    `fragments` holds the colours of the frames whose start or end was not watched, and `addressed`
    the most LEDs that any frame or fragment had data for.
    """

    def __init__(self, sheet: Sheet, leds: int, slack_ns: float, start_ns: float | None) -> None:
        self.sheet = sheet
        self.leds = leds
        self.frames: list[Frame] = []
        self.fragments: dict[str, list[Colour]] = {}  # "first" and "last"
        self.addressed = 0
        self.timing: dict[str, Timing] = {}
        self.slack_ns = slack_ns
        self.guessed = False  # whether it was sampled too coarsely to tell zeros from ones
        self._lamps: Bytes = np.zeros((leds, len(sheet.order) + 2), np.uint8)
        self._lamps[:, -2] = FULL_CURRENT
        self._start_ns = LONG_AGO if start_ns is None else start_ns
        self._violations: dict[str, Violation] = {}
        self._columns = [sheet.order.index(channel) for channel in "RGBW"[: len(sheet.order)]]

    @property
    def _state(self) -> Bytes:
        return self._lamps

    @property
    def violations(self) -> list[Violation]:
        return sorted(self._violations.values(), key=lambda violation: violation.ns)

    def feed(self, data: Edges, clock: Edges | None = None, end_ns: float | None = None) -> None:
        """Take the next edges, cut anywhere. The lines then rest until `end_ns`, or for ever."""
        raise NotImplementedError

    def _violate(self, name: str, ns: float, message: str, count: int = 1) -> None:
        first = self._violations.get(name) or Violation(name, float(ns), message, 0)
        self._violations[name] = replace(first, count=first.count + count)

    def _measure(self, name: str, starts: Times, ends: Times) -> None:
        watched = starts > self._start_ns
        starts, widths = starts[watched], np.round((ends - starts)[watched], 2)
        if not len(widths):
            return
        shortest, longest = window = self.sheet.windows[name]
        if name not in self.timing:
            self.timing[name] = Timing(window)
        self.timing[name].add(widths)
        margin = self.slack_ns + 0.01  # for the rounding above
        wrong = np.flatnonzero((widths < shortest - margin) | (widths > longest + margin))
        if len(wrong):
            message = f"{name} is {duration(widths[wrong[0]])}; it must be {span(window)}"
            self._violate(name, starts[wrong[0]], message, len(wrong))

    def _in_rgb_order(self, wire: Bytes) -> Bytes:
        return wire.reshape(-1, len(self._columns))[:, self._columns]


def extend(line: Times, edges: Edges | None) -> Times:
    """Add edges to a line, which is the times at which it rises, falls, rises and so on."""
    times, levels = np.asarray([] if edges is None else edges, np.float64).reshape(-1, 2).T
    changes = np.diff(levels != 0, prepend=bool(len(line) % 2))
    return np.concatenate([line, times[changes]])


def horizon(end_ns: float | None) -> float:
    return inf if end_ns is None else end_ns
