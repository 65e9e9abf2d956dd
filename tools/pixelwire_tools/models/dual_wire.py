"""A dual-wire chain: after 32 zeros, each LED keeps one 32-bit word and forwards the rest.

Every LED inverts the clock, so the nth gets its word n half clocks late. A word that the frame's
own clocks do not carry that far stays in the chain until later clocks do.
"""

from typing import NamedTuple

import numpy as np

from pixelwire_tools.models.chain import (
    FULL_CURRENT,
    LONG_AGO,
    Chain,
    Edges,
    Frame,
    extend,
    horizon,
)
from pixelwire_tools.models.report import Times, span
from pixelwire_tools.models.sheets import Sheet

_WORD = 32
_SLEEP = b"\xa0\0\0\0"
_ONES = b"\xff" * 4
_PAUSE = 10  # clock periods without an edge, after which the sender has stopped


class _Word(NamedTuple):
    due: int  # how many clocks from the start of the current frame bring it home
    led: int
    sent_ns: float
    value: bytes


class DualWireChain(Chain):
    def __init__(self, sheet: Sheet, leds: int, slack_ns: float, start_ns: float | None) -> None:
        super().__init__(sheet, leds, slack_ns, start_ns)
        self._clock: Times = np.full(2, LONG_AGO)
        self._data: Times = np.full(2, LONG_AGO)
        self._travelling: list[_Word] = []
        self._woken_ns: dict[int, float] = {}
        self._pauses: list[tuple[float, float]] = []
        # Only the next start frame ends a frame for certain. Until then its bits are kept, and
        # what they did is undone when more arrive.
        self._bits = b""
        self._times: Times = np.zeros(0)
        self._started = False
        self._open_frame: Frame | None = None
        self._checkpoint()

    def feed(self, data: Edges, clock: Edges | None = None, end_ns: float | None = None) -> None:
        if clock is None:
            raise ValueError(f"{self.sheet.name} is a dual-wire part: give its clock's edges too")
        self._roll_back()
        self._sample(data, clock)
        bits, times, first = self._bits, self._times, 0
        # The first LED does not look for zeros inside its own word.
        search = bits.find(1) + _WORD if self._started else 0
        while (zeros := bits.find(bytes(_WORD), search)) >= 0 and (one := bits.find(1, zeros)) >= 0:
            cut = _boundary(times, zeros, one)
            self._run(bits[first:cut], times[first:cut], ended=True)
            first, search, self._started = cut, one + _WORD, True
        self._bits, self._times = bits[first:], times[first:]
        self._checkpoint()
        if len(self._times) > 1:
            period = np.median(np.diff(self._times[-_WORD:]))
            ended = bool(horizon(end_ns) - self._clock[-1] > _PAUSE * period)
            self._open_frame = self._run(self._bits, self._times, ended)

    def _checkpoint(self) -> None:
        self._saved_lamps = self._lamps.copy()
        wake = self.timing.get("wake")
        self._saved = (self._travelling, dict(self._woken_ns), dict(self._violations))
        self._saved_wakes = wake.seen.copy() if wake else None

    def _roll_back(self) -> None:
        self._lamps = self._saved_lamps
        self._travelling, self._woken_ns, self._violations = self._saved
        if self._saved_wakes:
            self.timing["wake"].seen = self._saved_wakes
        else:
            self.timing.pop("wake", None)
        if self.frames and self.frames[-1] is self._open_frame:
            self.frames.pop()
        self.fragments.pop("last", None)

    def _sample(self, data_edges: Edges, clock_edges: Edges) -> None:
        """Judge the timing of the new edges, and read a bit at each rise of the clock."""
        clock, data = extend(self._clock, clock_edges), extend(self._data, data_edges)
        new = np.arange(len(self._clock), len(clock))
        up, down = new[new % 2 == 0], new[new % 2 == 1]
        up = up[clock[up] > self._start_ns]
        rises = clock[up]
        self._measure("period", clock[up - 2], rises)
        self._measure("TCKH", clock[down - 1], clock[down])
        self._measure("TCKL", clock[up - 1], rises)

        changes = np.searchsorted(data, rises, "right")
        changed = data[changes - 1] > clock[up - 2]
        self._measure("TSETUP", data[changes - 1][changed], rises[changed])
        new = np.arange(len(self._data), len(data))
        held = clock[0::2][np.maximum(np.searchsorted(clock[0::2], data[new]) - 1, 0)]
        first = (held >= data[new - 1]) & (held < data[new])
        self._measure("THOLD", held[first], data[new][first])

        self._bits += (changes % 2 == 1).tobytes()
        self._times = np.concatenate([self._times, rises])
        self._clock = clock[max(len(clock) - 4, 0) // 2 * 2 :]
        self._data = data[max(len(data) - 2, 0) // 2 * 2 :]

    def _run(self, bits: bytes, times: Times, ended: bool) -> Frame | None:
        """Clock one frame through the chain."""
        if not self._started:
            if 1 in bits and self._start_ns > LONG_AGO:
                self.fragments["first"] = []
            elif 1 in bits:
                self._violate("start", times[0], "data came before a start frame of 32 zeros")
            return None
        words, addressed = self._split(bits, times, ended)
        queue = self._travelling + words
        self._pauses = []
        arrived = [word for word in queue if word.due <= len(bits)]
        for word in arrived:
            self._take(word, times[word.due - 1])
        self._travelling = [w._replace(due=w.due - len(bits)) for w in queue if w.due > len(bits)]
        if self._pauses:
            self._measure("wake", *np.array(self._pauses).T)

        # An end frame of ones reads as white words, which need not reach a longer chain's rest.
        meant = words[:addressed] if len(words) < self.leds else words
        late = [word for word in meant if word.due > len(bits)]
        if not ended and (late or not len(words) == self.leds > 0):
            self.fragments["last"] = self.colours[: len(meant) - len(late)]
            return None
        if late:
            message = (
                f"from LED {late[0].led} on, the frame is not shown: its tail is short by"
                f" {late[-1].due - len(bits)} clocks"
            )
            self._violate("tail", times[-1], message)
        data = np.packbits(np.frombuffer(bits, np.uint8)).tobytes()
        end_ns = times[-1] + (times[-1] - times[-2]) / 2
        reached = max((word.led + 1 for word in arrived), default=0)
        self.frames.append(Frame(self, reached, times[0], end_ns, data, addressed))
        return self.frames[-1]

    def _split(self, bits: bytes, times: Times, ended: bool) -> tuple[list[_Word], int]:
        """The words that the chain's LEDs keep, and how many the frame has before its end frame."""
        array = np.frombuffer(bits, np.uint8)
        words: list[_Word] = []
        count = white = 0
        end = kept = bits.find(1)
        while 0 <= (start := bits.find(1, end)) <= len(bits) - _WORD:
            value = np.packbits(array[start : start + _WORD]).tobytes()
            if count < self.leds:
                if start > end:
                    message = f"{start - end} zeros between two words; a start frame has 32"
                    self._violate("start", times[end], message)
                kept = start + _WORD
                words.append(_Word(kept + _lag(count), count, times[start], value))
            end, count = start + _WORD, count + 1
            white = white + 1 if value == _ONES else 0
        # What is left over can only be an end frame: whole bytes of ones.
        spare = bits[end:].strip(b"\0")
        if ended and count <= self.leds and (0 in spare or 0 < len(spare) < 8):
            self._violate("length", times[start], f"the frame ends inside LED {count}'s word")
        if self.sheet.late_latch:
            latch = max(kept, bits.rfind(1) + 1) + _WORD
            words = [word._replace(due=latch + _lag(word.led)) for word in words]
        # Take as many white words for the end frame as the tail needs.
        tail = len(spare) if self.sheet.ends_in_ones else len(bits) - end
        while white and count > 1 and tail < _lag(count - 1):
            white, count, tail = white - 1, count - 1, tail + _WORD
        self.addressed = max(self.addressed, count)
        return words, count

    def _take(self, word: _Word, ns: float) -> None:
        led, value = word.led, word.value
        sleep = value == _SLEEP and "wake" in self.sheet.windows
        if led in self._woken_ns:
            woken_ns = self._woken_ns[led]
            self._pauses.append((woken_ns, word.sent_ns))
            if word.sent_ns - woken_ns < self.sheet.windows["wake"][0] - self.slack_ns:
                return
            del self._woken_ns[led]
        if self._lamps[led, -1] and value[0] != _SLEEP[0]:
            self._lamps[led, -1], self._woken_ns[led] = False, ns
            if any(value[1:]):
                pause = span(self.sheet.windows["wake"])
                message = f"the word that wakes LED {led} has a colour, which must wait {pause}"
                self._violate("wake", word.sent_ns, message)
        elif sleep or value[0] >> 5 == 0b111:
            colour = [value[1 + column] for column in self._columns]
            self._lamps[led] = [*colour, value[0] & FULL_CURRENT, sleep]
        else:
            message = f"the word for LED {led}, {value.hex(' ')}, must start with the bits 111"
            self._violate("header", word.sent_ns, message)


def _lag(led: int) -> int:
    """The clocks that must follow the word of this LED, counted from 0."""
    return led // 2 + 1


def _boundary(times: Times, zeros: int, one: int) -> int:
    """Where in a run of zeros one frame's tail ends and the next one's start frame begins."""
    gaps = np.diff(times[zeros : one + 1])
    longest = int(gaps.argmax())
    # Some drivers send the start frame early, as the end of the frame before.
    if gaps[longest] > _PAUSE * np.median(gaps):
        return max(zeros + longest + 1, one - _WORD)
    return one - _WORD
