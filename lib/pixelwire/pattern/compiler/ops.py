"""A row for each operation of a graph. The engines each have a routine of the same name."""

import math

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
ACROSS, DOWN = Op("across", POSITIVE, slopes=(0, 0)), Op("down", POSITIVE, slopes=(0, 0))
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
    "max(({0} + (1 << 32)) % values.ONE - (1 << 32), 0)", top=1,
)  # fmt: skip
PHASE = Op("phase", _LEVEL, "{0} % 1", "{0} % values.ONE", top=1)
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
