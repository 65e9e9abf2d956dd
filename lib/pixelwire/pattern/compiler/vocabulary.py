"""A row for each operation of a pattern."""

import math

from .. import colours, maths, where

# What it gives: a colour, True or False, an int, an int if its operands are, or one of them.
COLOUR, TRUTH, INT, KEEPS_INT, PICKS = 1, 2, 4, 8, 16
FAILS = 32  # for some operands
COSTLY = 64  # so one of it after a choice of operands beats a choice between two
APART = 128  # it costs far less when an operand is the same for every LED
PER_LED = 256


class Word:
    """`form` is its Python. One that is a `function` has its `arguments` and `defaults` instead."""

    def __init__(
        self,
        name: str,
        traits: int = 0,
        form: str = "",
        function: object = None,
        arguments: str = "",
        defaults: "tuple[int, ...]" = (),
    ) -> None:
        self.name, self.traits, self.form, self.function = name, traits, form, function
        if function:
            self.arguments, self.defaults = arguments, defaults
            CALLED[id(function)] = self


CALLED: "dict[int, Word]" = {}

# A constant; what Python works out once a frame; the same, but only from a new operand; and a part
# of a table's entry. Each term has its own form.
KNOWN, READ, KEPT, ENTRY = (Word(name, APART) for name in ("known", "read", "kept", "entry"))
X, Y, T = Word("x", PER_LED), Word("y", PER_LED), Word("t", 0, "ms / 1000")
Z = Word("z", PER_LED, "", where.z)
LED = Word("led", PER_LED | INT, "", where.led)
COLUMN = Word("column", PER_LED | INT, "", where.column)
ROW = Word("row", PER_LED | INT, "", where.row)
PREVIOUS = Word("previous", COLOUR, "", where.previous)

ADD = Word("add", KEEPS_INT, "{0} + {1}")
SUB = Word("sub", KEEPS_INT, "{0} - {1}")
MUL = Word("mul", KEEPS_INT, "{0} * {1}")
DIV = Word("div", FAILS | APART, "{0} / {1}")
FLOORDIV = Word("floordiv", KEEPS_INT | FAILS | APART, "{0} // {1}")
MOD = Word("mod", KEEPS_INT | FAILS | APART, "{0} % {1}")
POW = Word("pow", KEEPS_INT | FAILS | APART, "{0} ** {1}")
NEG = Word("neg", KEEPS_INT, "-{0}")
BIT_AND = Word("bit_and", INT | APART, "{0} & {1}")
BIT_OR = Word("bit_or", INT, "{0} | {1}")
BIT_XOR = Word("bit_xor", INT, "{0} ^ {1}")
LESS = Word("less", TRUTH, "{0} < {1}")
EQUAL = Word("equal", TRUTH, "{0} == {1}")
NOT = Word("opposite", TRUTH, "not {0}")
BOTH = Word("both", TRUTH, "{0} and {1}")
EITHER = Word("either", TRUTH, "{0} or {1}")
SELECT = Word("select", PICKS | APART, "{1} if {0} else {2}")
MIN = Word("min", PICKS, "min({0}, {1})")
MAX = Word("max", PICKS, "max({0}, {1})")
FAILED = Word("failed", TRUTH | PER_LED | APART)
INDEX = Word("index", INT | FAILS | APART, "range({1})[{0}]")
ABS = Word("abs", KEEPS_INT, "abs({0})")
TRUNC = Word("trunc", INT, "int({0})")
FLOAT = Word("float", 0, "float({0})")
LOG2 = Word("log2", 0, "math.log({0}, 2)", lambda v: math.log(v, 2), "value")

FLOOR = Word("floor", INT, "math.floor({0})", maths.floor, "value")
FRAC = Word("frac", KEEPS_INT, "{0} % 1", maths.frac, "value")
SIN = Word("sin", 0, "math.sin({0})", maths.sin, "radians")
COS = Word("cos", 0, "math.cos({0})", maths.cos, "radians")
EXP = Word("exp", FAILS, "math.exp({0})", maths.exp, "value")
SQRT = Word("sqrt", 0, "", maths.sqrt, "value")
WAVE = Word("wave", 0, "", maths.wave, "turns")
TRIANGLE = Word("triangle", KEEPS_INT, "", maths.triangle, "turns")
HYPOT = Word("hypot", 0, "", maths.hypot, "x y")
ATAN2 = Word("atan2", 0, "", maths.atan2, "y x")
SMOOTHSTEP = Word("smoothstep", FAILS, "", maths.smoothstep, "start end value")
NOISE = Word("noise", COSTLY, "", maths.noise, "x y z", (0, 0))
RANDOM = Word("random", 0, "", maths.random_at, "a b", (0,))

RGB = Word("rgb", COLOUR | COSTLY, "", colours.rgb, "red green blue white", (0,))
HSV = Word("hsv", COLOUR | COSTLY, "", colours.hsv, "hue saturation value", (1, 1))
RAMP = Word("ramp", COLOUR | COSTLY, "", colours.ramp, "palette at value", (1,))
WHEEL = Word("wheel", COLOUR | COSTLY, "", colours.wheel, "palette at value", (1,))
SHADE = Word("shade", COLOUR, "", colours.shade, "colour value", (1,))
STORED = Word("stored", COLOUR | APART)  # of a table's entry
CHANNEL = Word("channel", APART | PER_LED)
