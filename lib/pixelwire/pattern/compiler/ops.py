"""A row for each operation, and the nodes of a graph."""

import math

from ...compiled import ONE, exact, real
from .terms import Lookup, Term, evaluate

POINT = 64  # bits after it, in a node's value
FRACTION = ONE - 1
FAR = 4096  # time that is only compared or clamped stops here

BOUNDED = 1  # however large its operands grow
WHOLE = 2
TRUTH = 4 | WHOLE | BOUNDED  # it is 0 or 1
KEEPS_WHOLE = 8
POSITIVE = 16  # or 0
KEEPS_POSITIVE = 32
CHOICE = 64 | KEEPS_WHOLE | KEEPS_POSITIVE  # it is one of its last two operands
PERIODIC = 128  # whole turns make no difference to it
CONTAINED = 256  # it stays within its `top`, even with its errors
STEEP = 512  # its slope has no bound where its last operand is 0
_LEVEL = BOUNDED | POSITIVE


class Op:
    """One that has a `real` form, as Python on floats, can be worked out once for all LEDs.

    `exact` is the same on long integers. `top` is the most that it gives, and `slopes` how much it
    moves with each operand. One that jumps has instead the precision that it needs at an `edge`.
    """

    def __init__(
        self,
        name: str,
        traits: int = 0,
        real: str = "",
        exact: str = "",
        top: float = 0,
        slopes: "tuple[float, ...]" = (),
        edge: float = 0,
        tables: "tuple[str, ...]" = (),
    ) -> None:
        self.name, self.traits, self.real, self.exact = name, traits, real, exact
        self.top, self.slopes, self.edge, self.tables = top, slopes, edge, tables

    def has(self, traits: int) -> bool:
        return self.traits & traits == traits


LITERAL, TIME = Op("literal"), Op("time", POSITIVE, "ms / 1000", "(ms << 64) // 1000")
SETTING = Op("setting")  # a number that is read in each frame
X, Y, Z = (Op(name, tables=(name + "_places",)) for name in "xyz")
# The same for a canvas whose size is not known yet, from a column or a row and their most.
ACROSS, DOWN = (Op(name, POSITIVE, slopes=(0, 0)) for name in ("across", "down"))
LED, COLUMN, ROW = (Op(name, WHOLE | POSITIVE) for name in ("led", "column", "row"))

# Ties are broken a little past rounding errors, so that 0.1 * 10 is not below 1.
ADD = Op("add", KEEPS_WHOLE | KEEPS_POSITIVE, "{0} + {1}", "{0} + {1}")
MUL = Op("mul", KEEPS_WHOLE | KEEPS_POSITIVE, "{0} * {1}", "{0} * {1} >> 64")
NEG = Op("neg", KEEPS_WHOLE, "-{0}", "-{0}")
ABS = Op("abs", KEEPS_WHOLE | POSITIVE, "abs({0})", "abs({0})")
MIN = Op("min", CHOICE, "{0} if {0} < {1} else {1}", "min({0}, {1})")
MAX = Op("max", CHOICE, "{0} if {0} > {1} else {1}", "max({0}, {1})")
DIV = Op(
    "div", KEEPS_POSITIVE | STEEP, "{0} / {1} if abs({1}) > 4e-15 else 0",
    "({0} << 64) // {1} if abs({1}) > 65536 else 0", tables=("inverses",),
)  # fmt: skip
UNIT = Op("unit", _LEVEL | CONTAINED, "1 if {0} > 1 else {0} if {0} > 0 else 0", top=1)
EASE = Op("ease", POSITIVE, "{0} * {0} * (3 - 2 * {0})", top=1, slopes=(1.5,))
BELOW = Op("below", TRUTH | POSITIVE, "1 if {0} < -2e-7 else 0", top=1, edge=256)
ZERO = Op("zero", TRUTH | POSITIVE, "0 if abs({0}) > 4e-15 else 1", top=1, edge=256)
FLOOR = Op(
    "floor", WHOLE | KEEPS_POSITIVE, "math.floor({0} + 2e-6)", "({0} >> 32) + 1 >> 32 << 64",
    edge=256,
)  # fmt: skip
FRAC = Op(
    "frac", _LEVEL, "max(({0} + 2e-6) % 1 - 2e-6, 0)",
    "max(({0} + (1 << 32)) % compiled.ONE - (1 << 32), 0)", top=1,
)  # fmt: skip
PHASE = Op("phase", _LEVEL, "{0} % 1", "{0} % compiled.ONE", top=1)
SINE = Op(
    "sine", BOUNDED | PERIODIC, "math.sin({0} * 6.283185307179586)",
    top=1, slopes=(2 * math.pi,), tables=("waves",),
)  # fmt: skip
WAVE = Op(
    "wave", _LEVEL | PERIODIC | CONTAINED, "0.5 + 0.5 * math.sin({0} * 6.283185307179586)",
    top=1, slopes=(math.pi,), tables=("waves",),
)  # fmt: skip
SQRT = Op("sqrt", POSITIVE | STEEP, "math.sqrt({0}) if {0} > 0 else 0", tables=("roots",))
LOG2 = Op("log2", STEEP, "math.log(max({0}, 1e-19)) / math.log(2)", tables=("logs",))
EXP2 = Op("exp2", POSITIVE, "2.0 ** min(max({0}, -99), 40)", tables=("powers",))
HUGE_POWER = Op("huge_power", TRUTH | POSITIVE, "1 if {0} > 40 else 0", top=1)

SELECT = Op("select", CHOICE, slopes=(0, 1, 1))
NEAREST = Op("nearest", WHOLE, edge=8)
FAULT = Op("fault", TRUTH | POSITIVE, top=1, slopes=(0,))
ANGLE = Op("angle", _LEVEL | STEEP, top=0.79, tables=("inverses", "angles"))
# Its slope is 6, but only one of three channels moves at a time.
HUE = Op("hue", _LEVEL | CONTAINED, top=1, slopes=(2, 0))
BLEND = Op("blend", _LEVEL | CONTAINED, top=255, slopes=(1024, 0, 0, 0))
NOISE = Op("noise", _LEVEL | PERIODIC, top=255, slopes=(255 * 256,) * 3, tables=("shuffle",))
RANDOM = Op("random", _LEVEL | WHOLE, top=65535, slopes=(0, 0), tables=("shuffle",))
BITS = Op("bits", WHOLE | KEEPS_POSITIVE, slopes=(0, 0))  # those that two numbers share
INDEX = Op("index", _LEVEL | WHOLE, slopes=(0, 0))  # from 0, and a fault if it is out of range
ITEM = Op("item", BOUNDED, slopes=(0, 0, 0))  # of an index, a table's number and a channel


class Node:
    varies = timed = grows = whole = positive = False
    truth = False  # it is 0 or 1
    loose = False  # it depends on a setting that is expected to change
    value = 0  # of a shared node
    number = 0  # its place in the graph
    term: "Term | None" = None  # of a setting
    limits: "tuple[float, float] | None" = None

    def __init__(self, op: Op, args: "tuple[Node, ...]" = ()) -> None:
        self.op, self.args = op, args

    @property
    def integer(self) -> int:
        return self.value >> POINT

    def inherit(self) -> None:
        """Take on what follows from the operation and its operands."""
        op = self.op
        self.varies, self.whole = not op.real, op.has(KEEPS_WHOLE)
        self.positive = op.has(KEEPS_POSITIVE)
        for arg in self.args:
            self.varies, self.timed = self.varies or arg.varies, self.timed or arg.timed
            self.whole, self.positive = self.whole and arg.whole, self.positive and arg.positive
            self.grows = self.grows or arg.grows and not op.traits & BOUNDED
            self.loose = self.loose or arg.loose
        self.whole |= op.has(WHOLE)
        self.positive |= op.has(POSITIVE) or op is MUL and self.args[0] is self.args[1]
        if op.has(TRUTH) or op.has(CHOICE) and self.args[-2].truth and self.args[-1].truth:
            self.truth = True

    def limit(self, low: float, high: float) -> None:
        self.limits, self.loose, self.positive = (low, high), True, low >= 0

    def work_out(self) -> None:
        """A shared node's value, from those of its operands."""
        values = [arg.value for arg in self.args]
        if self.op.exact:
            self.value = evaluate(self.op.exact, *values)  # type: ignore[assignment]
        else:
            self.value = exact(evaluate(self.op.real, *map(real, values)))  # type: ignore[arg-type]


class Graph:
    """`nodes` are in the order of working. `outputs` are the channels, from 0 to 255.

    Where `doubt` is 1, an LED's arithmetic failed or overflowed, and floats must draw it.
    """

    def __init__(
        self,
        nodes: "list[Node]",
        time: Node,
        tables: "list[Lookup]",
        ends: "list[Node]",
        beside_far: "list[Node]",
    ) -> None:
        self.nodes, self.time, self.tables = nodes, time, tables
        self.outputs, self.doubt = ends[:-1], ends[-1]
        self.beside_far = beside_far  # these must stay well inside `FAR`


def is_contained(node: Node, most: int = 255) -> bool:
    """Whether it stays from 0 to `most` even with its errors, and so needs no clamp."""
    top, left = ONE, [node]
    while left:
        node = left.pop()
        if node.op is MUL and len(left) < 8:
            left += node.args
        elif node.op is LITERAL and node.value >= 0:
            top = top * node.value >> POINT
        elif node.op.has(CONTAINED):
            top *= int(node.op.top)
        elif node.op is ITEM and node.whole and node.limits == (0, 255):
            top *= 255
        else:
            return False
    return top <= most * ONE


TYPE_CHECKING = False
if TYPE_CHECKING:
    # A node, whether only its fraction counts, and lines that take it as {0}, or exactly as {1}.
    Parameter = tuple[Node, bool, str]
