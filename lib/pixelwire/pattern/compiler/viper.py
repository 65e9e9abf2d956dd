"""Runs a graph as machine code, through MicroPython's viper compiler."""

import math
import sys
from array import array

from ...noise import SHUFFLE
from ...support import const
from . import Unfit, tables, tidy, wide
from .ranges import Allowance, analyse
from .shared import Parameter
from .source import Source
from .stages import Stages

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._types import Words
    from ...pixels.canvas import Canvas
    from ..places import Places
    from .graph import Graph, Node
    from .ranges import Bounds

    # It takes a zero, where its LEDs start and stop, and its buffers. It counts the doubtful.
    Stage = Callable[[int, int, int, dict[str, object]], int]

_DAY = 86_400
# Characters in a loop. Before 1.26, a Cortex-M0+ can jump back only 2 kB.
_LONGEST = (2500, 1000, 500) if sys.implementation.version >= (1, 26) else (1000, 500)
_BATCH = 1024  # LEDs in a call, since Ctrl-C has to wait for it
_SPILL_WORDS = 1024
# An ESP32 never gives back the RAM of machine code, so there the same code is never made twice.
_kept: "dict[bytes, Stage]" = {}


def plan(graph: "Graph", places: "Places") -> "tuple[Source, list[Bounds]]":
    """The source with the most room for change that still has the precision."""
    now = wide.to_float(graph.time.value)
    for allowance in (
        Allowance(16, 2, True, max(8 * _DAY, 4 * now), 256),
        Allowance(4, 2, False, 16 * now + 600, 64),
        Allowance(1.5, 1, False, 2 * now + 10, 16),
    ):
        try:
            spans = analyse(graph, places, allowance)
            return Source(graph, spans), spans
        except Unfit as unfit:
            reason = str(unfit)
    raise Unfit(reason)


class Word(Parameter):
    """One of the `words` that the code reads, with so many bits after the point."""

    def __init__(
        self, words: "Words", index: int, node: "Node", point: int, wraps: bool, span: "Bounds"
    ) -> None:
        self.node, self.wraps = node, wraps
        self._words, self._index, self._dropped = words, index, wide.POINT - point - 1
        if not wraps:
            slack, one = span.size * 1e-5, 2.0**point
            least = math.floor((span.low - slack) * one) - 1
            self._least = max(least, 0) if span.low >= 0 else least
            self._most = math.ceil((span.high + slack) * one) + 1

    def take(self) -> bool:
        if self.wraps:
            return Parameter.take(self)
        word = (self.node.value >> self._dropped) + 1 >> 1
        if not self._least <= word <= self._most:
            return False
        self.put(word)
        return True

    def put(self, word: int) -> None:
        self._words[self._index] = word


class Viper:
    def __init__(self, graph: "Graph", places: "Places", canvas: "Canvas") -> None:
        source, spans = plan(graph, places)
        self._canvas, self._tables = canvas, graph.tables
        words = array("i", [0] * (len(source.parameters) + 1))
        self.parameters: "list[Parameter]" = [
            Word(words, index, node, point, wraps, spans[node.number])
            for index, (node, point, wraps) in enumerate(source.parameters)
        ]
        spans.clear()
        tidy()
        still, spilt = self._load_stages(source)
        source.blocks.clear()  # they lie all over the heap, where the buffers are to go
        batch = min(_SPILL_WORDS // spilt if spilt else _BATCH, canvas.count)
        batches = [(at, min(at + batch, canvas.count)) for at in range(0, canvas.count, batch)]
        self._all = self._due = [
            (stage, first, stop) for first, stop in batches for stage in self._stages
        ]
        self._moving = [call for call in self._all if call[0] in self._stages[still:]]
        self._doubts = array("H", bytearray(2 * batch if "doubts" in source.buffers else 0))
        self._doubtful: "list[int]" = []
        self._buffers: "dict[str, object]" = {
            "out": canvas.buf,
            "p": words,
            "spill": bytearray(4 * spilt * batch),
            "kept": self._kept,
            "shuffle": SHUFFLE,
            "doubts": self._doubts,
        }
        for name in source.buffers:
            if name in tables.NAMES:
                self._buffers[name] = tables.table(name)
        for name, listed in (("x", places.xs), ("y", places.ys)):
            if name in source.inputs:
                one = 2.0 ** source.inputs[name]
                self._buffers[name + "_places"] = array("i", [int(v * one) for v in listed])

    def _load_stages(self, source: Source) -> "tuple[int, int]":
        """Compile the longest loops that will do, and give their `still` and `spilt`."""
        for longest in _LONGEST:
            split = self._split(source, longest)
            try:
                self._stages = [self.load(text) for text in split.texts()]
                return split.still, split.spilt
            except NotImplementedError:  # "native method too big"
                pass
            except MemoryError:  # shorter loops fit smaller gaps in the heap
                if longest == _LONGEST[-1]:
                    raise
                tidy()
        raise Unfit("it is too long for this firmware: install MicroPython 1.26 or later")

    def _split(self, source: Source, longest: int) -> Stages:
        """Where no gap in the heap holds what could be kept, it is worked out in every frame."""
        self._kept = bytearray()
        split = Stages(source, self._canvas, longest, keep=True)
        try:
            self._kept = bytearray(4 * split.kept * self._canvas.count)
        except MemoryError:
            return Stages(source, self._canvas, longest, keep=False)
        return split

    def load(self, text: str) -> "Stage":
        if sys.platform != "esp32":
            return _compile(text)
        from hashlib import sha256

        key = sha256(text.encode()).digest()
        if key not in _kept:
            _kept[key] = _compile(text)
        return _kept[key]

    def refresh(self) -> None:
        for number, table in enumerate(self._tables):
            self._buffers["palette%d" % number] = table
        self._due = self._all

    def paint(self) -> "list[int]":
        if self._doubtful:
            self._doubtful.clear()
        for call in self._due:
            self._run(call)
        self._due = self._moving
        return self._doubtful

    def _run(self, call: "tuple[Stage, int, int]") -> None:
        doubted = call[0](0, call[1], call[2], self._buffers)
        if doubted:
            self._doubtful.extend(self._doubts[:doubted])


class Rehearsal:
    """Finds out whether a graph would compile, and paints nothing."""

    def __init__(self, graph: "Graph", places: "Places", canvas: "Canvas") -> None:
        plan(graph, places)
        self.parameters: "list[Parameter]" = []

    def refresh(self) -> None:
        pass

    def paint(self) -> "list[int]":
        return []


def _compile(text: str) -> "Stage":
    names: "dict[str, object]" = {}
    try:
        exec(text, names)
    except (SyntaxError, NameError):
        raise Unfit("this firmware has no viper compiler: a stock MicroPython has one")
    return names["stage"]  # type: ignore[return-value]
