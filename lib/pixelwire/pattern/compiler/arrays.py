"""Runs a graph as whole-array steps in C, through CircuitPython's ulab.

Each new array brings a garbage collection nearer, and is worth several steps. So the common
operations work in place, on arrays that are used again.
"""

import math

from ulab import numpy as np

from ...support import const
from . import wide
from .graph import is_contained

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias

    from ...pixels.canvas import Canvas
    from ..places import Places
    from .graph import Graph, Node

    Floats: TypeAlias = "np.ndarray"  # or one float, for a value that every LED shares

_BATCH = 400  # LEDs at a time, since each value in use takes 4 bytes for each
_MOST_SPARE = _MOST_KEPT = 6
_TIE = 2e-6  # several times a float's error, so that 30 * (1 / 300) is not below 0.1
_NOTHING, _HUGE = 1e-7, 1e9
_LARGEST = wide.ONE * 2**40
_INTO_LOWEST_BYTE = 2.0**23  # added to a float, this leaves the nearest whole number there


class Arrays:
    def __init__(self, graph: "Graph", places: "Places", canvas: "Canvas") -> None:
        self._graph, self._places, self._canvas = graph, places, canvas
        self._batch = math.ceil(canvas.count / math.ceil(canvas.count / _BATCH))
        self._leds = np.arange(0, self._batch, dtype=np.float)
        self._first = 0
        self._out = np.frombuffer(canvas.buf, dtype=np.uint8)
        self._entries = np.linspace(0, 256, 257) if graph.tables else None
        self._spare: "list[Floats]" = []
        self._values: "dict[int, Floats]" = {}
        self._hues: "dict[int, dict[int, Floats]]" = {}  # the channels that are yet to be used
        self._all = [node for node in graph.nodes if node.varies]
        self._methods = {
            node.op: getattr(self, "_" + node.op)
            for node in self._all
            if node.op not in _INTO_NEW_ARRAYS
        }
        self._moving = [node for node in self._all if node.timed]
        ends = graph.outputs + [graph.doubt]
        # What does not depend on time is kept, unless that takes too much RAM.
        kept = {
            node
            for node in [arg for user in self._moving for arg in user.args] + ends
            if node.varies and not node.timed
        }
        if self._batch < canvas.count or len(kept) > _MOST_KEPT:
            kept, self._moving = set(), self._all
        self._due = self._all
        self._last_user = {arg.number: node for node in self._all for arg in node.args}
        self._shared = [
            node
            for node in graph.nodes
            if not node.varies and (node.number in self._last_user or node in ends)
        ]
        self._timed = [node for node in self._shared if node.timed]
        for node in list(kept) + ends + self._shared:
            self._last_user.pop(node.number, None)
        self._ends = [node for node in set(ends) if node.varies and node not in kept]
        self._used_once = [node.number for node in self._ends if ends.count(node) == 1]
        self._contained = [node.number for node in graph.outputs if is_contained(node)]
        self._node = graph.zero  # the one that is being worked out

    def bind(self, everything: bool) -> bool:
        for node in self._shared if everything else self._timed:
            self._values[node.number] = wide.to_float(max(min(node.value, _LARGEST), -_LARGEST))
        if everything:
            self._due = self._all
        return True

    def paint(self) -> "list[int]":
        """Paint every LED, and give those that floats must paint again."""
        doubtful: "list[int]" = []
        for first in range(0, self._canvas.count, self._batch):
            self._first = min(first, self._canvas.count - self._batch)
            for node in self._due:
                self._work_out(node)
            for channel, node in enumerate(self._graph.outputs):
                self._store(channel, node)
            doubtful += self._doubtful()
            self._hues.clear()
            for node in self._ends:
                self._give_back(self._values.pop(node.number))
        self._due = self._moving
        return doubtful

    def _work_out(self, node: "Node") -> None:
        values = self._values
        self._node = node
        if node.op in _INTO_NEW_ARRAYS:
            value = _INTO_NEW_ARRAYS[node.op](*[values[arg.number] for arg in node.args])
        else:
            value = self._methods[node.op](*node.args)
        values[node.number] = self._copy(float(value)) if isinstance(value, (int, float)) else value
        for arg in node.args:
            if self._last_user.get(arg.number) is node and arg.number in values:
                self._give_back(values.pop(arg.number))

    def _store(self, channel: int, node: "Node") -> None:
        level, bpp = self._values[node.number], self._canvas.bpp
        if not node.varies:
            level = self._copy(float(int(min(max(level, 0), 255) + 0.5)))
        elif node.number not in self._contained:
            level = np.maximum(np.minimum(level, 255.0), 0.0)
        elif node.number not in self._used_once:
            level = self._copy(level)
        level += _INTO_LOWEST_BYTE
        out = self._out[self._first * bpp + channel : (self._first + self._batch) * bpp : bpp]
        out *= 0  # ulab adds in place much faster than it assigns
        out += np.frombuffer(level, dtype=np.uint8)[::4]
        if level is not self._values[node.number]:
            self._give_back(level)

    def _doubtful(self) -> "list[int]":
        doubt = self._values[self._graph.doubt.number]
        if not self._graph.doubt.varies:
            return list(range(self._first, self._first + self._batch)) if doubt else []
        return [self._first + int(at) for at in np.nonzero(doubt)[0]] if np.any(doubt) else []

    # Arrays to work in

    def _copy(self, value: "Floats") -> "Floats":
        if isinstance(value, float):
            array = self._copy(self._leds)
            array *= 0.0
            array += value
            return array
        array = self._spare.pop() if self._spare else np.zeros(self._batch, dtype=np.float)
        memoryview(array)[:] = memoryview(value)
        return array

    def _own(self, arg: "Node") -> "Floats":
        """An operand's values, to be overwritten."""
        if self._last_user.get(arg.number) is self._node and self._node.args.count(arg) == 1:
            return self._values.pop(arg.number)
        return self._copy(self._values[arg.number])

    def _give_back(self, array: "Floats") -> None:
        if len(self._spare) < _MOST_SPARE:
            self._spare.append(array)

    # Operations

    def _led(self) -> "Floats":
        leds = self._copy(self._leds)
        leds += float(self._first)
        return leds

    def _row(self) -> "Floats":
        rows = self._led()
        rows += 0.5
        rows *= 1 / self._places.width
        return np.floor(rows, out=rows)

    def _column(self) -> "Floats":
        columns = self._row()
        columns *= -float(self._places.width)
        columns += self._leds
        columns += float(self._first)
        return columns

    def _x(self) -> "Floats":
        return self._listed(np.frombuffer(self._places.xs, dtype=np.float))

    def _y(self) -> "Floats":
        return self._listed(np.frombuffer(self._places.ys, dtype=np.float))

    def _listed(self, places: "Floats") -> "Floats":
        return places[self._first : self._first + self._batch] * 1.0

    def _add(self, a: "Node", b: "Node") -> "Floats":
        total = self._own(a)
        total += self._values[b.number]
        return total

    def _mul(self, a: "Node", b: "Node") -> "Floats":
        product = self._own(a)
        product *= self._values[b.number]
        return product

    def _neg(self, a: "Node") -> "Floats":
        value = self._own(a)
        value *= -1.0
        return value

    def _abs(self, a: "Node") -> "Floats":
        return _distance(self._own(a), 0)

    def _div(self, a: "Node", b: "Node") -> "Floats":
        """Where there is no quotient, it gives one so large that `_fault` sees it."""
        above, below = self._values[a.number], self._values[b.number]
        if np.min(below) > _NOTHING:
            quotient = self._own(a)
            quotient /= below
            return quotient
        nothing = abs(below) < _NOTHING
        return np.where(nothing, _HUGE * 1000, above / (below + nothing))

    def _fault(self, a: "Node") -> "Floats":
        values = self._values[a.number]
        if np.min(values) > -_HUGE and np.max(values) < _HUGE:
            return 0.0
        return _number(abs(values) > _HUGE)

    def _ease(self, a: "Node") -> "Floats":
        value = self._copy(self._values[a.number])
        value *= -2.0
        value += 3.0
        value *= self._values[a.number]
        value *= self._values[a.number]
        return value

    def _unit(self, a: "Node") -> "Floats":
        return np.minimum(np.maximum(self._values[a.number], 0.0), 1.0)

    def _select(self, condition: "Node", yes: "Node", no: "Node") -> "Floats":
        values = self._values
        if not condition.varies:
            return self._own(yes if values[condition.number] else no)
        return np.where(values[condition.number] > 0.5, values[yes.number], values[no.number])

    def _phase(self, offset: "Node", *pairs: "Node") -> "Floats":
        """Shared parts are reduced while they are still wide."""
        total = self._term(pairs[0], pairs[1].value)
        for at in range(2, len(pairs), 2):
            term = self._term(pairs[at], pairs[at + 1].value)
            total += term
            self._give_back(term)
        total += _part(offset.value) + (_TIE if self._node.op == "frac" else 0)
        whole = self._copy(total)
        total -= np.floor(whole, out=whole)
        self._give_back(whole)
        return total

    _frac = _phase

    def _term(self, a: "Node", factor: int) -> "Floats":
        term = self._own(a)
        if a.op == "random":  # 16 bits times a fraction would not fit a float
            high = self._copy(term)
            high *= 1 / 256
            np.floor(high, out=high)
            high *= 256.0
            term -= high
            term *= _part(factor)
            high *= _part(factor * 256) / 256
            term += high
            self._give_back(high)
        elif a.whole:
            term *= _part(factor)
        return term

    def _wave(self, phase: "Node") -> "Floats":
        value = self._own(phase)
        value *= 2 * math.pi
        np.sin(value, out=value)
        value *= 0.5
        value += 0.5
        return value

    def _hue(self, phase: "Node", channel: "Node") -> "Floats":
        if phase.number not in self._hues:
            self._hues[phase.number] = self._pure_hue(self._values[phase.number])
        return self._hues[phase.number].pop(channel.value >> wide.POINT)

    def _pure_hue(self, hue: "Floats") -> "dict[int, Floats]":
        """With d(n) three times the distance from n sixths, each channel is a sum of distances.

        Red is d(2) - d(1) + d(4) - d(5) + 1, green is d(0) - d(1) - d(3) + d(4), and blue is
        d(2) - d(3) - d(5) + d(6).
        """
        thirds = self._copy(hue)
        thirds *= 3.0
        red, green = _distance(self._copy(thirds), 2 / 2), _distance(self._copy(thirds), 4 / 2)
        blue = self._copy(red)
        red += green
        green += thirds
        blue -= thirds
        for sixths, first, second in ((1, red, green), (3, green, blue), (5, red, blue)):
            distance = _distance(thirds if sixths == 5 else self._copy(thirds), sixths / 2)
            first -= distance
            second -= distance
            self._give_back(distance)
        red += 1.0
        blue += 3.0
        return {0: red, 1: green, 2: blue}

    def _blend(self, at: "Node", span: "Node", table: "Node", channel: "Node") -> "Floats":
        entries = np.frombuffer(self._graph.tables[table.value >> wide.POINT], dtype=np.uint8)
        place = self._own(at)
        place *= self._values[span.number]
        levels = np.interp(place, self._entries, entries[channel.value >> wide.POINT :: 4])
        self._give_back(place)
        return levels

    def _noise(self, *phases: "Node") -> "Floats":
        from .array_chance import noise

        return noise(*[self._values[phase.number] for phase in phases])

    def _random(self, a: "Node", b: "Node") -> "Floats":
        from .array_chance import random

        return random(self._values[a.number], self._values[b.number])


def _part(value: int) -> float:
    """What is left of a wide value without the nearest whole number."""
    half = wide.ONE >> 1
    return wide.to_float((value + half & wide.FRACTION) - half)


def _distance(values: "Floats", origin: float) -> "Floats":
    """In place, which `abs` is not."""
    if origin:
        values += -origin
    values *= values
    return np.sqrt(values, out=values)


def _number(truths: "Floats") -> "Floats":
    return np.array(truths, dtype=np.float)


_INTO_NEW_ARRAYS: "dict[str, Callable[..., Floats]]" = {
    "min": np.minimum,
    "max": np.maximum,
    "below": lambda a: _number(a < -_TIE),
    "zero": lambda a: _number(abs(a) < _NOTHING),
    "floor": lambda a: np.floor(a + abs(a) * (_TIE / 4) + _TIE),
    "nearest": lambda a: np.floor(a + 0.5),
    "sqrt": lambda a: np.sqrt(np.maximum(a, 0.0)),
    "log2": lambda a: np.log(np.maximum(a, 1e-30)) * (1 / math.log(2)),
    "exp2": lambda a: np.exp(np.minimum(a, 40.0) * math.log(2)),
    "angle": lambda a, b: np.atan(a / (b + 1e-30)),
}
