"""Lists, palettes, noise and chance, which read tables.

This ulab cannot index by an array, so a loop does. That is slow, and each turn fetches all it can.
"""

from array import array

from ulab import numpy as np

from ....compiled import real
from ....support import const
from ....support.shuffle import SHUFFLE
from .steps import add, lane, multiply, subtract

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..ops import Node
    from ..terms import Lookup
    from .steps import Floats
    from .workspace import Workspace

# Each entry of `SHUFFLE`, with the next as its second byte.
_PAIRS = array("H", bytes(SHUFFLE[(at + 1) // 2 & 255] for at in range(512)))
_ABOVE_ZERO = 2.0**22  # a multiple of 256 that makes any cell positive
_RANDOM_PERIOD = 65536.0
_ROOM = 16  # how much a table's numbers may grow


class Items:
    """Puts a table's items in the place of their indexes."""

    def __init__(self, table: "Lookup", node: "Node", buffers: "list[object]", number: int) -> None:
        self._buffers, self._number, self._stride, self._step = buffers, number, table.stride, 1.0
        if table.kind == table.NUMBERS:
            size = max(real(node.value), table.size) * _ROOM
            table.limits = -size, size, 1 if node.whole else 2.0**29 / size
            self._step = 1 / table.limits[2]

    def fetch(self, out: "Floats", channel: int) -> None:
        items: "list[int]" = self._buffers[self._number]  # type: ignore[assignment]
        stride, step, count, at = self._stride, self._step, len(items), 0
        for index in out:
            out[at] = items[int(index) * stride + channel] * step if index < count else 0.0
            at += 1


class Blend:
    """A palette's colours on either side of `places` among its entries."""

    def __init__(
        self, work: "Workspace", places: "Floats", tables: "list[object]", table: int
    ) -> None:
        self._work, self._parts, self._tables, self._table = work, places, tables, table
        entries = memoryview(_cells(work, places))
        self._near, self._far = work.new(), work.new()
        work.do(self._fetch, (_words(self._near), _words(self._far)), entries)

    def channel(self, number: int) -> "Floats":
        """From 0 to 255."""
        far = self._work.floats(lane(self._far, number))
        return _between(self._work, far, lane(self._near, number), self._parts)

    def finish(self) -> None:
        self._work.give_back(self._parts, self._near, self._far)
        del self._work  # this lives on in a step, and the spare arrays must not

    def _fetch(self, outs: "tuple[memoryview, memoryview]", entries: memoryview) -> None:
        (near, far), at = outs, 0
        colours = _words(self._tables[self._table])
        following = colours[1:]
        for entry in entries:
            near[at] = colours[entry]
            far[at] = following[entry]
            at += 1


def noise(work: "Workspace", axes: "list[Floats]") -> "Floats":
    """Its `axes` are phases, for x and perhaps y and z.

    Along each, the lattice gives two `sides`: heights for x, and otherwise keys for the axis
    before. This goes through the lines along x, since a board's stack is too small to recurse.
    """
    cells, sides = [], [np.zeros(work.size, dtype=np.uint16) for _ in axes]
    for axis in axes:
        work.do(multiply, axis, 256.0)
        cells.append(_cells(work, axis))
        work.ease(axis)
    first_key = (SHUFFLE[SHUFFLE[0]], SHUFFLE[0], 0)[len(axes) - 1]
    both = [np.frombuffer(pairs, dtype=np.uint8) for pairs in sides]
    keys = [(pairs[::2], pairs[1::2]) for pairs in both] + [
        (np.full(1, first_key, dtype=np.uint8),)
    ]
    heights = []
    for line in range(2 ** (len(axes) - 1)):
        for at in reversed(range(len(axes))):
            if line % 2**at == 0:
                work.set(sides[at], cells[at])
                work.do(add, sides[at], keys[at + 1][line >> at & 1])
                work.do(_fetch_pairs, memoryview(sides[at]))
        heights.append(_between(work, work.floats(keys[0][1]), keys[0][0], axes[0]))
        for at in range(1, len(axes)):
            if (line + 1) % 2**at == 0:
                near = heights.pop(-2)
                _between(work, heights[-1], near, axes[at])
                work.give_back(near)
    work.give_back(*axes)
    return heights[0]


def random(work: "Workspace", a: "Floats", b: "Floats") -> "Floats":
    for whole in (a, b):
        work.do(multiply, whole, 1 / _RANDOM_PERIOD)
        work.give_back(work.take_whole(whole))
        work.do(multiply, whole, _RANDOM_PERIOD)
        work.round(whole)
    work.do(_draw, a, b)
    out = work.floats(np.frombuffer(a, dtype=np.uint16)[::2])
    work.give_back(a, b)
    return out


def _cells(work: "Workspace", places: "Floats") -> "np.ndarray":
    """Leave their fractions, and give the rest as bytes."""
    whole, cells = work.take_whole(places), np.zeros(work.size, dtype=np.uint8)
    work.round(whole, _ABOVE_ZERO)
    work.set(cells, lane(whole))
    work.give_back(whole)
    return cells


def _between(work: "Workspace", far: "Floats", near: "np.ndarray", part: "Floats") -> "Floats":
    """It takes the place of `far`."""
    work.do(subtract, far, near)
    work.do(multiply, far, part)
    work.do(add, far, near)
    return far


def _words(buffer: "Floats") -> memoryview:
    return memoryview(buffer).cast("B").cast("I")


def _fetch_pairs(sides: memoryview, _: None) -> None:
    pairs, at = _PAIRS, 0
    for index in sides:
        sides[at] = pairs[index & 255]
        at += 1


def _draw(a: "Floats", b: "Floats") -> None:
    """The lowest two bytes of `a` become the random value for those of both."""
    first, second = memoryview(a).cast("B"), memoryview(b).cast("B")
    shuffle, seed, key = SHUFFLE, -1, 0
    for at in range(0, len(first), 4):
        if seed != second[at + 1] << 8 | second[at]:
            seed = second[at + 1] << 8 | second[at]
            key = shuffle[shuffle[seed >> 8] + seed & 255]
        low = first[at]
        high = shuffle[shuffle[shuffle[key + first[at + 1] & 255] + low & 255] + key & 255]
        first[at], first[at + 1] = shuffle[high + low & 255], high
