"""The viper for what reads a table: curves, quotients, lists, palettes, chance and noise."""

from ...compiled import real
from ...support import const
from . import ops
from .lines import EASE, LOAD, Fixed, between, paired, plus, shifted

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .lines import Lines
    from .ops import Node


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
# The same for a divisor that is sure to be well above 0, and a quotient that is sure to fit.
_SURE_DIVIDE = (
    "s = {b}\nm = {shift}\nif s < 1: s = 1\n"
    + _NORMALISE.replace("n +=", "m +=")
    + between("inverses", 21)
    + "s = ({a} >> 20) * r + (({a} >> 10 & 1023) * r >> 10)\n"
    + "if m < -30: m = -30\nif m >> 31: {v} = s >> 0 - m\nelse: {v} = s << (m & 31)\n"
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
_RANDOM = """\
m = {a}
n = {b}
k = shuffle[shuffle[n >> 8 & 255] + n & 255]
r = shuffle[shuffle[shuffle[k + (m >> 8) & 255] + m & 255] + k & 255]
{v} = (r << 8) + shuffle[r + m & 255]
"""
_INDEX = """\
{v} = {a}
{fault} = 0
if {v} >> 31: {v} += {count}
if uint({v}) >= uint({count}): {v} = 0; {fault} = 1
"""
_NOISE_LINE = """\
k = {row} + {cell}
r = shuffle[k & 255]
s = (shuffle[k + 1 & 255] - r) * {ease} >> 8
{v} = (r << 7) + s
"""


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
    low, span = lines.spans[b.number].low, lines.spans[node.number]
    if node.op is ops.DIV and low > tiny and lines.spans[a.number].size <= span.size * low * 1.001:
        lines.by_products[node], shift = ["0"], below - above - 29 + point
        top = lines.named(lines.at(a, above))
        name = lines.block(_SURE_DIVIDE, a=top, b=lines.at(b, below), shift=shift)
        return Fixed(name, point, span.size * 7e-6)
    lines.wary |= 0 < lines.spans[b.number].low <= tiny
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


def write_blend(
    lines: "Lines", node: "Node", at: "Node", span: "Node", table: "Node", channel: "Node"
) -> Fixed:
    key = at, span
    if key not in lines.by_products:
        place = lines.named("(%s * %d)" % (lines.at(at, 20), span.integer))
        lines.by_products[key] = [
            lines.named("(%s >> 18 & 1020)" % place),
            lines.named("(%s >> 8 & 4095)" % place),
        ]
    entry, part = lines.by_products[key]
    name = lines.block(
        "r = {table}[{first}]\ns = ({table}[{second}] - r) * {part}\n{v} = (r << 12) + s\n",
        table=lines.table(table)[1],
        first=plus(entry, channel.integer),
        second=plus(entry, channel.integer + 4),
        part=part,
    )
    return Fixed(name, 12, 0.004)


def write_index(lines: "Lines", node: "Node", a: "Node", count: "Node") -> Fixed:
    fault = lines.by_products[node] = [lines.name()]
    return Fixed(lines.block(_INDEX, a=lines.at(a, 0), count=lines.at(count, 0), fault=fault[0]), 0)


def write_item(
    lines: "Lines", node: "Node", index: "Node", number: "Node", channel: "Node"
) -> Fixed:
    table, name = lines.table(number)
    at = lines.at(index, 0)
    if table.kind != table.NUMBERS:
        at = "%s * %d" % (at, table.stride) if table.stride > 1 else at
        form = "k = {at}\n{v} = {table}[k]\n"
        return Fixed(lines.block(form, at=plus(at, channel.integer), table=name), 0)
    span, point = lines.spans[node.number], 0 if node.whole else lines.room(node) - 1
    table.limits = span.low, span.high, 1 if node.whole else 2.0**point
    made = lines.block("k = {at}\n{v} = {item}\n", at=at, item=LOAD % (name + "[k]"))
    return Fixed(made, point, 2.0**-point + real(node.value) * 2.0**-22)


def write_random(lines: "Lines", node: "Node", a: "Node", b: "Node") -> Fixed:
    return Fixed(lines.block(_RANDOM, a=lines.at(a, 0), b=lines.at(b, 0)), 0)


def write_noise(lines: "Lines", node: "Node", *axes: "Node") -> Fixed:
    phases = [lines.named(lines.phase_of(axis)) for axis in axes]
    cells = [lines.named("(%s >> 22)" % phase) for phase in phases]
    eases = [lines.block(EASE, a="%s >> 7 & 32767" % phase) for phase in phases]
    rows = ["shuffle[0]"]
    if len(axes) == 3:
        rows = ["shuffle[%s]" % cells[2], "shuffle[%s + 1 & 255]" % cells[2]]
    if len(axes) == 1:
        rows = ["shuffle[shuffle[0]]"]
    else:
        sheets = [lines.named("(%s + %s)" % (row, cells[1])) for row in rows]
        rows = ["shuffle[%s & 255]" % plus(sheet, on) for sheet in sheets for on in (0, 1)]
    heights = [lines.block(_NOISE_LINE, row=row, cell=cells[0], ease=eases[0]) for row in rows]
    for ease in eases[1:]:
        heights = [
            lines.named("(%s + ((%s - %s) * %s >> 15))" % (near, far, near, ease))
            for near, far in paired(heights)
        ]
    return Fixed(heights[0], 7, 0.02)
