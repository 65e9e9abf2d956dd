"""A single-wire chain: each LED keeps the first bits after a reset and forwards the rest."""

from math import inf

import numpy as np
from numpy.typing import NDArray

from pixelwire_tools.models.chain import LONG_AGO, Bytes, Chain, Edges, Frame, extend, horizon
from pixelwire_tools.models.report import Times
from pixelwire_tools.models.sheets import Sheet


class SingleWireChain(Chain):
    def __init__(self, sheet: Sheet, leds: int, slack_ns: float, start_ns: float | None) -> None:
        super().__init__(sheet, leds, slack_ns, start_ns)
        windows = sheet.windows
        self._word = 8 * len(sheet.order)
        self._latch_ns = windows["reset"][0] - slack_ns
        # Lower for longer than this, the line is pausing rather than sending a slow bit.
        self._pause_ns = 3 * max(windows["T0L"][1], windows["T1L"][1])
        self._line: Times = np.zeros(0)  # from the last pulse on, whose low time is still open
        self._bits = bytearray()  # shifted in since the last latch
        self._frame_ns = 0.0

    def feed(self, data: Edges, clock: Edges | None = None, end_ns: float | None = None) -> None:
        known = len(self._line) // 2
        line = extend(self._line, data)
        rises, falls = line[0::2], line[1::2]
        count = len(falls)
        highs = falls - rises[:count]
        ones = highs > self._threshold(highs[rises[:count] > self._start_ns])
        lows = np.append(rises[1:], horizon(end_ns))[:count] - falls

        # For each pulse, how many bits its frame has by then.
        latches = np.flatnonzero(lows >= self._latch_ns)
        starts = np.concatenate([[known - len(self._bits)], latches + 1])
        index = np.arange(count)
        shifted = index + 1 - starts[np.searchsorted(latches, index)]
        # A pause between two LEDs was meant as a reset. Inside one, it is a stretched bit.
        between = (shifted % self._word == 0) | self._unaligned(rises, index - shifted + 1)
        resets = (lows >= self._latch_ns) | ((lows > self._pause_ns) & between)

        followed = index < len(rises) - 1
        for name, chosen in (("T0", ~ones), ("T1", ones)):
            high = np.flatnonzero(chosen & (index >= known))
            self._measure(name + "H", rises[high], falls[high])
            low = np.flatnonzero(chosen & followed & ~resets & (rises[:count] > self._start_ns))
            self._measure(name + "L", falls[low], rises[low + 1])
        low = np.flatnonzero(followed & resets)
        self._measure("reset", falls[low], rises[low + 1])
        if len(rises) > count and horizon(end_ns) - rises[-1] > self._pause_ns:
            self._violate("idle", rises[-1], "the line stays high; it must rest low")

        first = known
        for last in [*latches.tolist(), None]:
            if not self._bits and first < count:
                self._frame_ns = rises[first]
            self._bits += ones[first : None if last is None else last + 1].tobytes()
            if last is not None:
                self._latch(falls[last])
                first = last + 1
        self._line = line[(len(line) - 1) // 2 * 2 :]
        self.fragments.pop("last", None)
        if self._bits:
            aligned = not self._joined_late(self._frame_ns)
            self._keep_fragment("last", self._bits if aligned else bytearray())

    def _threshold(self, highs: Times) -> float:
        """The high time that parts zeros from ones."""
        windows, slack = self.sheet.windows, self.slack_ns
        middle = (windows["T0H"][1] + windows["T1H"][0]) / 2
        if not (np.abs(highs - middle) < slack).any():
            return middle
        # A pulse this near the middle may be measured on either side: it goes with its like.
        widths = np.unique(highs)
        coarse = 2 * slack > windows["T0H"][1] - windows["T0H"][0]
        if coarse and widths[-1] - widths[0] < 3.5 * slack:
            return self._coarse_threshold(widths, middle)
        if widths[-1] - widths[0] < 1.5 * slack:
            return middle + slack if highs.mean() <= middle else middle - slack
        near = (widths[1:] > middle - slack) & (widths[:-1] < middle + slack)
        gaps = np.diff(widths) * near
        return float(widths[gaps.argmax()]) if gaps.max() > 1.5 * slack else middle

    def _coarse_threshold(self, widths: Times, middle: float) -> float:
        """Sampled, a zero has two widths at the most, a sample apart, and so has a one."""
        windows, sample = self.sheet.windows, self.slack_ns
        shortest, longest = float(widths[0]), float(widths[-1])
        halfway, samples_apart = (shortest + longest) / 2, round((longest - shortest) / sample)
        if samples_apart == 3:
            return halfway
        # Of three widths, the outer two are known. The sheet must decide the others.
        open_widths = widths[1:-1] if samples_apart == 2 else widths
        may_be_zero = open_widths < windows["T0H"][1] + sample
        may_be_one = open_widths > windows["T1H"][0] - sample
        self.guessed |= bool((may_be_zero & may_be_one).any())
        if samples_apart < 2:
            return middle
        return halfway - sample / 2 if may_be_one.all() else halfway + sample / 2

    def _joined_late(self, frame_ns: float) -> bool:
        """Whether a frame that seems to start at `frame_ns` may have started unwatched."""
        return self._start_ns > LONG_AGO and frame_ns - self._start_ns <= self._pause_ns

    def _unaligned(self, rises: Times, frame_starts: NDArray[np.intp]) -> NDArray[np.bool_]:
        """Which pulses belong to a frame whose start, and so whose LED boundaries, we missed."""
        first_ns = self._frame_ns if self._bits else rises[0] if len(rises) else inf
        return (frame_starts <= 0) & self._joined_late(first_ns)

    def _latch(self, end_ns: float) -> None:
        bits, self._bits = self._bits, bytearray()
        if not bits:
            return
        addressed, spare = divmod(len(bits), self._word)
        if spare and self._joined_late(self._frame_ns):
            self._keep_fragment("first", bits[spare:])
            return
        if spare:
            message = f"a frame of {len(bits)} bits ends inside an LED, which takes {self._word}"
            self._violate("length", end_ns, message)
        colours = self._colours(bits)[: self.leds]
        self._lamps[: len(colours), :-2] = colours
        data = np.packbits(np.frombuffer(bits, np.uint8)).tobytes()
        self.frames.append(Frame(self, addressed, self._frame_ns, end_ns, data, addressed))

    def _keep_fragment(self, which: str, bits: bytearray) -> None:
        self.fragments[which] = [tuple(row) for row in self._colours(bits).tolist()]

    def _colours(self, bits: bytearray) -> Bytes:
        whole = np.frombuffer(bytes(bits), np.uint8)[: len(bits) // self._word * self._word]
        self.addressed = max(self.addressed, len(whole) // self._word)
        return self._in_rgb_order(np.packbits(whole))
