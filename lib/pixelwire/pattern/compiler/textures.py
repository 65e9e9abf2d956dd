"""The viper for palettes, chance and noise."""

from ...support import const
from . import wide
from .arithmetic import EASE
from .lines import Fixed, paired, plus

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .graph import Node
    from .lines import Lines

_RANDOM = """\
m = {a}
n = {b}
k = shuffle[shuffle[n >> 8 & 255] + n & 255]
r = shuffle[shuffle[shuffle[k + (m >> 8) & 255] + m & 255] + k & 255]
{v} = (r << 8) + shuffle[r + m & 255]
"""
_NOISE_LINE = """\
k = {row} + {cell}
r = shuffle[k & 255]
s = (shuffle[k + 1 & 255] - r) * {ease} >> 8
{v} = (r << 7) + s
"""


def write_blend(
    lines: "Lines", node: "Node", at: "Node", span: "Node", table: "Node", channel: "Node"
) -> Fixed:
    key = at, span
    if key not in lines.by_products:
        place = lines.named("(%s * %d)" % (lines.at(at, 20), span.value >> wide.POINT))
        lines.by_products[key] = [
            lines.named("(%s >> 18 & 1020)" % place),
            lines.named("(%s >> 8 & 4095)" % place),
        ]
    entry, part = lines.by_products[key]
    palette = "palette%d" % (table.value >> wide.POINT)
    lines.buffers.add(palette)
    name = lines.block(
        "r = {table}[{first}]\ns = ({table}[{second}] - r) * {part}\n{v} = (r << 12) + s\n",
        table=palette,
        first=plus(entry, channel.value >> wide.POINT),
        second=plus(entry, (channel.value >> wide.POINT) + 4),
        part=part,
    )
    return Fixed(name, 12, 0.004)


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
