"""The viper for roots, logarithms, powers, quotients and angles, which read `tables`."""

from ...support import const
from .lines import Fixed, between, shifted

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .graph import Node
    from .lines import Lines


def _indented(lines: str) -> str:
    return " " + lines.replace("\n", "\n ")[:-1]


# Shift a positive `s` up until bit 29 is its highest, and count the shifts in `n`.
_NORMALISE = """\
while not s >> 26:
 s <<= 4
 n += 4
while not s >> 29:
 s <<= 1
 n += 1
"""
# The result is `s` times 2 to the power of `n`, unless that overflows.
_RESCALE = """\
if n >> 31:
 {fault} = 0
 if n > -31: {v} = s >> 0 - n
elif n < 31 and not (s ^ s >> 31) >> 30 - n:
 {fault} = 0
 {v} = s << n
"""
_DIVIDE = (
    "s = {b}\nm = s >> 31\ns = (s ^ m) - m\nn = {shift}\n{v} = 0\n{fault} = 1\nif s > {tiny}:\n"
) + _indented(
    _NORMALISE
    + between("inverses", 21)
    + "s = ({a} ^ m) - m\n"
    + "s = (s >> 20) * r + ((s >> 10 & 1023) * r + ((s & 1023) * r >> 10) >> 10)\n"
    + _RESCALE
)
_EXP2 = (
    "s = {part}\nn = {whole} + {shift}\n{v} = 0\n{fault} = 1\n"
    + between("powers", 14, result="s")
    + _RESCALE
)
_LOG2 = (
    "s = {a}\nn = 0\nif s < 1: s = 1\n"
    + _NORMALISE
    + between("logs", 21)
    + "{v} = ({shift} - n << 20) + r\n"
)
_SQRT = "s = {a}\n{v} = 0\nif s > 0:\n" + _indented(
    "n = 0\nwhile not s >> 24:\n s <<= 6\n n += 3\nwhile not s >> 28:\n s <<= 2\n n += 1\n"
    + between("roots", 22)
    + "{v} = r << 9 >> n\n"
)
_ANGLE = "s = {slope}\nif s >> 22: s = (s >> 31 ^ -1) & 4194303\n" + between(
    "angles", 14, result="{v}"
)


def write_sqrt(lines: "Lines", node: "Node", a: "Node") -> Fixed:
    point = lines.room(a) // 2 * 2
    name = lines.block(_SQRT, a=lines.at(a, point))
    return Fixed(name, 14 + point // 2, lines.spans[node.number].size * 1e-5)


def write_log2(lines: "Lines", node: "Node", a: "Node") -> Fixed:
    fixed = lines.fixed[a.number]
    return Fixed(lines.block(_LOG2, a=fixed.text, shift=29 - fixed.point), 20, 5e-6)


def write_exp2(lines: "Lines", node: "Node", a: "Node") -> Fixed:
    fixed, point = lines.fixed[a.number], lines.room(node)
    power = lines.named(fixed.text)
    part, whole = shifted(power, 22 - fixed.point), shifted(power, -fixed.point)
    fault = lines.by_products[node] = [lines.name()]
    name = lines.block(_EXP2, part=part, whole=whole, shift=point - 20, fault=fault[0])
    return Fixed(name, point, lines.spans[node.number].size * 3e-6)


def write_div(lines: "Lines", node: "Node", a: "Node", b: "Node") -> Fixed:
    return _divide(lines, node, a, b, lines.room(node), 64)


def write_angle(lines: "Lines", node: "Node", a: "Node", b: "Node") -> Fixed:
    slope = _divide(lines, node, a, b, 22, 2).text
    return Fixed(lines.block(_ANGLE, slope=slope), 20, 1e-5)


def _divide(lines: "Lines", node: "Node", a: "Node", b: "Node", point: int, errors: int) -> Fixed:
    """It fails if the divisor is within so many of its `errors` of 0."""
    above, below = lines.room(a), lines.finest(b)
    tiny = (
        min(lines.fixed[b.number].error * errors, lines.spans[b.number].size / 4096)
        if b.varies
        else 0
    )
    fault = lines.by_products[node] = [lines.name()]
    name = lines.block(
        _DIVIDE,
        a=lines.at(a, above),
        b=lines.at(b, below),
        shift=below - above - 29 + point,
        tiny=int(tiny * 2.0**below),
        fault=fault[0],
    )
    return Fixed(name, point, lines.spans[node.number].size * 5e-6)


def write_fault(lines: "Lines", node: "Node", risky: "Node") -> Fixed:
    return Fixed(lines.by_products[risky][0], 0)
