"""Runs a graph as whole-array steps in C, through CircuitPython's ulab."""

import math

from ulab import numpy as np

from ...noise import SHUFFLE
from . import wide

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias

    from ...pixels.canvas import Canvas
    from ..places import Places
    from .graph import Graph, Node

    Floats: TypeAlias = "np.ndarray"  # or one float, for a value that every LED shares

_BATCH = 400  # LEDs at a time, since each value in use takes 4 bytes for each
_TIE = 2e-6  # several times a float's error, so that 30 * (1 / 300) is not below 0.1
_LARGEST = wide.ONE << 40
_shuffled = dict(enumerate(SHUFFLE)).get


class Arrays:
    def __init__(self, graph: "Graph", places: "Places", canvas: "Canvas") -> None:
        self._graph, self._places, self._canvas = graph, places, canvas
        self._out = np.frombuffer(canvas.buf, dtype=np.uint8)
        self._entries = np.linspace(0, 256, 257) if graph.tables else None
        varying = [node for node in graph.nodes if node.varies]
        last_user = {arg: node for node in varying for arg in node.args}
        for node in graph.outputs + [graph.doubt]:
            last_user.pop(node, None)
        # Each node, and the arrays that may be freed after it.
        self._steps = [
            (node, [arg for arg in set(node.args) if arg.varies and last_user.get(arg) is node])
            for node in varying
        ]
        self._shared = [node for node in last_user if not node.varies]
        self._shared += [node for node in graph.outputs + [graph.doubt] if not node.varies]
        self._timed = [node for node in self._shared if node.timed]
        self._values: "dict[Node, Floats]" = {}

    def bind(self, everything: bool) -> bool:
        for node in self._shared if everything else self._timed:
            self._values[node] = wide.to_float(max(min(node.value, _LARGEST), -_LARGEST))
        return True

    def paint(self) -> "list[int]":
        """Paint every LED, and give those that floats must paint again."""
        doubtful: "list[int]" = []
        for first in range(0, self._canvas.count, _BATCH):
            doubtful += self._paint(first, min(first + _BATCH, self._canvas.count))
        return doubtful

    def _paint(self, first: int, stop: int) -> "list[int]":
        values, bpp = dict(self._values), self._canvas.bpp
        leds = np.arange(first, stop, dtype=np.float)
        for node, done_with in self._steps:
            operands = [values[arg] for arg in node.args]
            if node.op in _OPERATIONS:
                value = _OPERATIONS[node.op](*operands)
            else:
                value = self._special(node, operands, leds, first)
            values[node] = np.full(len(leds), value) if isinstance(value, (int, float)) else value
            for arg in done_with:
                del values[arg]
        for channel, node in enumerate(self._graph.outputs):
            level = np.floor(np.minimum(np.maximum(values[node], 0.0), 255.0) + 0.5)
            self._out[first * bpp + channel : stop * bpp : bpp] = (
                level if node.varies else int(level)
            )
        doubt = values[self._graph.doubt]
        if not self._graph.doubt.varies:
            return list(range(first, stop)) if doubt else []
        return [first + int(at) for at in np.nonzero(doubt)[0]] if np.any(doubt) else []

    def _special(
        self, node: "Node", operands: "list[Floats]", leds: "Floats", first: int
    ) -> "Floats":
        """The operations that need more than their operands' values."""
        op, places = node.op, self._places
        if op in ("phase", "frac"):
            return _turns(node, operands)
        if op == "select":
            condition, yes, no = operands
            return (
                np.where(condition > 0.5, yes, no)
                if node.args[0].varies
                else yes
                if condition
                else no
            )
        if op == "blend":
            at, span, table, channel = operands
            levels = np.frombuffer(self._graph.tables[int(table)], dtype=np.uint8)[
                int(channel) :: 4
            ]
            place = at * span if node.args[0].varies else np.full(len(leds), at * span)
            return np.interp(place, self._entries, np.array(levels, dtype=np.float))
        if op in ("x", "y"):
            listed = np.frombuffer(places.xs if op == "x" else places.ys, dtype=np.float)
            return listed[first : first + len(leds)]
        if op == "led":
            return leds
        rows = np.floor((leds + 0.5) / places.width)
        return rows if op == "row" else leds - rows * float(places.width)


def _turns(node: "Node", operands: "list[Floats]") -> "Floats":
    """Shared parts are reduced while they are still wide."""
    args = node.args
    total = _part(args[0].value) + (_TIE if node.op == "frac" else 0)
    for at in range(1, len(args), 2):
        value, factor = operands[at], args[at + 1].value
        if args[at].op == "random" and abs(factor) > wide.ONE >> 8:
            high = np.floor(value / 256.0)  # 16 bits times a fraction would not fit a float
            value = high * _part(factor * 256) + (value - high * 256.0) * _part(factor)
        elif args[at].whole:
            value = value * _part(factor)
        total = value + total
    return total - np.floor(total)


def _part(value: int) -> float:
    """What is left of a wide value without the nearest whole number."""
    half = wide.ONE >> 1
    return wide.to_float((value + half & wide.FRACTION) - half)


def _number(truths: "Floats") -> "Floats":
    return np.array(truths, dtype=np.float)


def _floor(a: "Floats") -> "Floats":
    return np.floor(a + abs(a) * (_TIE / 4) + _TIE)


def _unit(a: "Floats") -> "Floats":
    return np.minimum(np.maximum(a, 0.0), 1.0)


def _ease(a: "Floats") -> "Floats":
    return a * a * (a * -2.0 + 3.0)


def _hue(phase: "Floats", channel: float) -> "Floats":
    away = abs(phase * 6.0 - (3.0, 2.0, 4.0)[int(channel)])
    return _unit(away * -1.0 + 2.0 if channel else away - 1.0)


def _byte(whole: "Floats") -> "Floats":
    """The lowest 8 bits of whole numbers, as bytes, whose sums wrap."""
    low = whole - np.floor(whole / 256.0) * 256.0
    return int(low) if isinstance(low, float) else np.array(low, dtype=np.uint8)


def _shuffle(a: "Floats", b: "Floats" = 0) -> "Floats":
    """The entries of `SHUFFLE` at the sums of bytes. This ulab cannot index by an array."""
    if isinstance(a, int):
        a, b = b, a
    if isinstance(a, int):
        return SHUFFLE[a + b & 255]
    indices = a + (b & 255 if isinstance(b, int) else b)
    return np.frombuffer(bytearray(map(_shuffled, indices.tobytes())), dtype=np.uint8)  # type: ignore[arg-type]


def _random(a: "Floats", b: "Floats") -> "Floats":
    low = _byte(a)
    key = _shuffle(_shuffle(_byte(np.floor(b / 256.0))), _byte(b))
    high = _shuffle(_shuffle(_shuffle(key, _byte(np.floor(a / 256.0))), low), key)
    return high * 256.0 + _shuffle(high, low)


def _noise(*phases: "Floats") -> "Floats":
    """From z to x the lattice's corners double, and from x to z they are mixed in pairs."""
    corners = [0]
    eases = []
    for _ in range(3 - len(phases)):
        corners = [SHUFFLE[corners[0]]]
    for phase in reversed(phases):
        place = phase * 256.0
        cell = np.floor(place)
        eases.append(_ease(place - cell))
        near = _byte(cell)
        corners = [_shuffle(side, corner) for corner in corners for side in (near, near + 1)]
    heights = [corner * 1.0 for corner in corners]
    for ease in reversed(eases):
        heights = [
            (heights[at + 1] - heights[at]) * ease + heights[at] for at in range(0, len(heights), 2)
        ]
    return heights[0]


def _divide(a: "Floats", b: "Floats") -> "Floats":
    """Where there is no quotient, it gives one so large that `fault` sees it."""
    nothing = abs(b) < 1e-7
    return np.where(nothing, 1e12, a / (b + nothing))


_OPERATIONS: "dict[str, Callable[..., Floats]]" = {
    "add": lambda a, b: a + b,
    "mul": lambda a, b: a * b,
    "div": _divide,
    "neg": lambda a: a * -1.0,
    "abs": abs,
    "min": np.minimum,
    "max": np.maximum,
    "unit": _unit,
    "ease": _ease,
    "below": lambda a: _number(a < -_TIE),
    "zero": lambda a: _number(abs(a) < 1e-7),
    "fault": lambda a: _number(abs(a) > 1e9),
    "floor": _floor,
    "nearest": lambda a: np.floor(a + 0.5),
    "wave": lambda phase: np.sin(phase * (2 * math.pi)) * 0.5 + 0.5,
    "sqrt": lambda a: np.sqrt(np.maximum(a, 0.0)),
    "log2": lambda a: np.log(np.maximum(a, 1e-30)) * (1 / math.log(2)),
    "exp2": lambda a: np.exp(np.minimum(a, 40.0) * math.log(2)),
    "angle": lambda a, b: np.atan(a / (b + 1e-30)),
    "hue": _hue,
    "noise": _noise,
    "random": _random,
}
