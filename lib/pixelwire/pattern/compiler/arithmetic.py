"""The viper for the common operations. Each gives the error that it adds itself."""

import math

from ...compiled import real
from . import Unfit, ops
from .lines import (
    EASE,
    HALF_LONG_PRODUCT,
    LOAD,
    LONG_PRODUCT,
    LONG_SQUARE,
    LONGEST_INLINE,
    WORD,
    Fixed,
    Lines,
    aligned,
    either_way,
    half_waves,
    paired,
    plus,
    shifted,
)
from .ops import Node
from .ranges import TOO_WIDE

_ONLY_FRACTION = " & 1073741823)"
# Red, green and blue with 14 bits after the point, by which third of the wheel the hue is in.
_HUE = """\
s = ({phase} >> 10) * 6 >> 6
m = s & 32767
r = 16384
if m >> 14: r = 32768 - m; m = 16384
if s >> 16: {0} = m; {1} = 0; {2} = r
elif s >> 15: {0} = 0; {1} = r; {2} = m
else: {0} = r; {1} = m; {2} = 0
"""


def write_input(lines: Lines, node: Node) -> Fixed:
    point = lines.inputs[node.op.name] = 0 if node.whole else lines.room(node)
    if node.whole:
        return Fixed(node.op.name, 0)
    return Fixed("(%s)" % (LOAD % ("%s_places[led]" % node.op.name)), point, 2.0**-point)


def write_across(lines: Lines, node: Node, count: Node, most: Node) -> Fixed:
    point, word = lines.room(node), 1 if node.op is ops.ACROSS else 2
    text = shifted("(%s * p[%d])" % (lines.at(count, 0), word), point - WORD)
    return Fixed(text, point, (real(most.value) + 2) * 2.0**-WORD)


write_down = write_across


def write_add(lines: Lines, node: Node, a: Node, b: Node) -> Fixed:
    return aligned(lines, node, a, b, "({a} + {b})")


def write_min(lines: Lines, node: Node, a: Node, b: Node) -> Fixed:
    if node.truth:
        return aligned(lines, node, a, b, "({a} & {b})")
    return aligned(lines, node, a, b, "r = {b}\ns = {a} - r\n{v} = r + (s & s >> 31)\n")


def write_max(lines: Lines, node: Node, a: Node, b: Node) -> Fixed:
    if node.truth:
        if a.varies and lines.fixed[a.number].text == "0":  # a fault that cannot happen
            return Fixed(lines.at(b, 0), 0)
        return aligned(lines, node, a, b, "({a} | {b})")
    return aligned(lines, node, a, b, "r = {b}\ns = r - {a}\n{v} = r - (s & s >> 31)\n")


def write_select(lines: Lines, node: Node, condition: Node, yes: Node, no: Node) -> Fixed:
    form = "if %s: {v} = {a}\nelse: {v} = {b}\n" % lines.at(condition, 0)
    return aligned(lines, node, yes, no, form)


def write_bits(lines: Lines, node: Node, a: Node, b: Node) -> Fixed:
    return Fixed("(%s & %s)" % (lines.at(a, 0), lines.at(b, 0)), 0)


def write_neg(lines: Lines, node: Node, a: Node) -> Fixed:
    return Fixed("(0 - %s)" % lines.fixed[a.number].text, lines.fixed[a.number].point)


def write_abs(lines: Lines, node: Node, a: Node) -> Fixed:
    fixed = lines.fixed[a.number]
    name = lines.block("{v} = {a}\nif {v} >> 31: {v} = 0 - {v}\n", a=fixed.text)
    return Fixed(name, fixed.point)


def write_unit(lines: Lines, node: Node, a: Node) -> Fixed:
    point = max(min(lines.fixed[a.number].point, WORD - 1), 0)
    if point > lines.fixed[a.number].point:
        raise Unfit(TOO_WIDE)
    form = "{v} = {a}\nif {v} >> {point}: {v} = ({v} >> 31) + 1 << {point}\n"
    return Fixed(lines.block(form, a=lines.at(a, point), point=point), point)


def write_mul(lines: Lines, node: Node, a: Node, b: Node) -> Fixed:
    if b.op is ops.LITERAL and b.value > 0 and not b.value & b.value - 1 and not node.whole:
        # A power of two only moves the point.
        fixed = lines.fixed[a.number]
        point = fixed.point + 1 - math.frexp(real(b.value))[1]
        error = 2.0**-WORD if point > WORD else 0.0
        return Fixed(shifted(fixed.text, min(WORD - point, 0)), min(point, WORD), error)
    span, first, second = lines.spans[node.number], lines.spans[a.number], lines.spans[b.number]
    fine_a = min(lines.wanted(span.wish * second.size), lines.finest(a))
    fine_b = min(lines.wanted(span.wish * first.size), lines.finest(b))
    spare = WORD - first.bits - fine_a - second.bits - fine_b
    if spare >= 0:
        # Spare bits go to saving a shift, and then to a shared factor.
        if 0 < lines.point(a, 0) - fine_a <= spare:
            spare, fine_a = spare + fine_a - lines.point(a, 0), lines.point(a, 0)
        fine_b = min(lines.finest(b), fine_b + spare)
        text, dropped = either_way(lines.at(a, fine_a), "*", lines.at(b, fine_b)), 0
    elif node.whole:
        raise Unfit(TOO_WIDE)
    else:
        if first.bits + fine_a < second.bits + fine_b:
            a, b, first, second, fine_b = b, a, second, first, fine_a
        dropped = 15 if second.bits + fine_b <= 15 else WORD
        fine_a, fine_b = lines.room(a), min(dropped - second.bits, lines.room(b))
        snippet = HALF_LONG_PRODUCT if dropped == 15 else LONG_PRODUCT
        if a is b and dropped == WORD:
            snippet = LONG_SQUARE
        text = lines.block(snippet, a=lines.at(a, fine_a), b=lines.at(b, fine_b))
    point = fine_a + fine_b - dropped
    error = lines.loss(a, fine_a) * second.size + lines.loss(b, fine_b) * first.size
    if dropped or point > WORD:
        error += 2.0 ** (1 - min(point, WORD))
    return Fixed(shifted(text, min(WORD - point, 0)), min(point, WORD), error)


def write_below(lines: Lines, node: Node, a: Node) -> Fixed:
    return Fixed("(%s >> 31 & 1)" % plus(lines.fixed[a.number].text, lines.slack(a)), 0)


def write_zero(lines: Lines, node: Node, a: Node) -> Fixed:
    text = lines.fixed[a.number].text
    if a.truth:
        return Fixed("(%s ^ 1)" % text, 0)
    form = "s = {a}\n{v} = ({slack} - s | {slack} + s) >> 31 & 1 ^ 1\n"
    return Fixed(lines.block(form, a=text, slack=min(lines.slack(a), 4)), 0)


def write_floor(lines: Lines, node: Node, a: Node) -> Fixed:
    fixed = lines.fixed[a.number]
    return Fixed(shifted(plus(fixed.text, lines.slack(a)), -fixed.point), 0)


def write_nearest(lines: Lines, node: Node, a: Node) -> Fixed:
    return Fixed("(%s + 1 >> 1)" % lines.at(a, 1), 0)


def write_phase(lines: Lines, node: Node, offset: Node, *pairs: Node) -> Fixed:
    """Sums and products may overflow here, since only their lowest 30 bits are kept."""
    text, error, inherited = lines.parameter(offset, WORD, True), 2.0**-WORD, 0.0
    for a, factor in paired(pairs):
        if not a.whole:
            term = lines.at(a, WORD) if a.varies else lines.parameter(a, WORD, True)
            inherited += lines.fixed[a.number].error if a.varies else 0
        else:
            term = "(%s * %s)" % (lines.at(a, 0), lines.parameter(factor, WORD, True))
            error += lines.spans[a.number].size * 2.0**-WORD / 2
        text = either_way(text, "+", term)
        if len(text) > 2 * LONGEST_INLINE:
            text = lines.named("(" + text + _ONLY_FRACTION)
    if node.op is ops.FRAC:
        slack = min(error + inherited, 0.002)
        text, error = plus(text, math.ceil(slack * 2.0**WORD)), error + slack
    return Fixed("(" + text + _ONLY_FRACTION, WORD, error)


write_frac = write_phase


def write_wave(lines: Lines, node: Node, phase: Node, height: int = 1) -> Fixed:
    text = lines.fixed[phase.number].text
    if text.endswith(_ONLY_FRACTION):  # the table's index is masked anyway
        text = text[1 : -len(_ONLY_FRACTION)]
    if lines.spans[node.number].wish * height < 4000:
        return Fixed(lines.block(half_waves(8), phase=text), 20, 3.6e-5)
    return Fixed(lines.block(half_waves(14), phase=text), 20, 1.2e-5)


def write_sine(lines: Lines, node: Node, phase: Node) -> Fixed:
    wave = write_wave(lines, node, phase, 2)
    return Fixed("(%s - %d)" % (wave.text, 1 << wave.point - 1), wave.point - 1, 2 * wave.error)


def write_ease(lines: Lines, node: Node, a: Node) -> Fixed:
    return Fixed(lines.block(EASE, a=lines.at(a, 15)), 15, 1e-4)


def write_hue(lines: Lines, node: Node, phase: Node, channel: Node) -> Fixed:
    key = ops.HUE, phase
    if key not in lines.by_products:
        names = lines.by_products[key] = [lines.name() for _ in range(3)]
        lines.blocks.append(_HUE.format(*names, phase=lines.phase_of(phase)))
    return Fixed(lines.by_products[key][channel.integer], 14, 2.0**-14)
