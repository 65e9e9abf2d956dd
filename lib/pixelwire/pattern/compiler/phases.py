"""Reduces time, which `grows` without end, wherever it is periodic."""

from . import ops
from .graph import Algebra
from .ops import Node


class Builder(Algebra):
    def floor(self, a: Node) -> Node:
        if a.whole:
            return a
        rest, offset = self._split(a)
        if a.varies and rest.grows:
            # A large product has few bits after the point, but its fraction is known exactly.
            return self.make(ops.NEAREST, self.sub(a, self.turns(a, self.one, ops.FRAC)))
        if a.varies and offset.grows:
            small = self.add(rest, self.make(ops.FRAC, offset))
            return self.add(self.make(ops.FLOOR, small), self.make(ops.FLOOR, offset))
        return self.make(ops.FLOOR, a)

    def wrapped(self, a: Node, period: int) -> Node:
        """A whole number that is `a`, give or take some periods, and does not grow if it can."""
        rest, offset = self._split(self.floor(a))
        if offset.op is not ops.LITERAL and not offset.limits:
            # What is floored again needs no floor first, and then may be seen to turn evenly.
            offset = (
                offset.args[0] if offset.op is ops.FLOOR else self.add(offset, self.ratio(1, 2))
            )
            part = self.make(ops.FRAC, self.mul(offset, self.ratio(1, period)))
            offset = self.make(ops.FLOOR, self.mul(part, self.ratio(period)))
        return self.add(rest, offset)

    def turns(self, a: Node, scale: Node, op: ops.Op = ops.PHASE) -> Node:
        """The fraction of `a * scale`. It is a "frac" if its jump from 1 to 0 can be seen.

        The operands are a shared offset, then pairs to multiply. A whole number's factor matters
        only in its fraction, so that their product stays exact however large the factor grows.
        """
        offset = self.zero
        pairs: "list[Node]" = []
        left = [(a, scale)]
        while left:
            a, scale = left.pop()
            first, second = (a.args[0], a.args[-1]) if a.args else (a, a)
            grows = a.grows or scale.grows
            if not a.varies and a.op is ops.FRAC and scale.whole:
                left.append((first, scale))
            elif not a.varies:
                offset = self.add(offset, self.mul(a, scale))
            elif a.op is ops.ADD and (grows or scale is self.one or _is_linear(a)):
                left += [(first, scale), (second, scale)]
            elif a.op is ops.NEG:
                left.append((first, self.neg(scale)))
            elif a.op is ops.MUL and not second.varies:
                left.append((first, self.mul(scale, second)))
            elif a.op is ops.MUL and (_opens(first) or _opens(second)):
                left += self._expand(first, second, scale)
            elif a.whole and (scale.grows or a.op is not ops.RANDOM):
                pairs += [a, scale]
            elif a.op is ops.SELECT and grows:
                yes, no = self.turns(a.args[1], scale, op), self.turns(second, scale, op)
                pairs += [self.select(first, yes, no), self.one]
            else:
                pairs += [self.mul(a, scale), self.one]
        return self.make(op, offset, *pairs)

    def _expand(self, a: Node, b: Node, scale: Node) -> "list[tuple[Node, Node]]":
        """Open the brackets of a product, so that time comes out as a factor."""
        a, b = (a, b) if _opens(a) else (b, a)
        if a.op is ops.ADD:
            return [(self.mul(part, b), scale) for part in a.args]
        return [(self.mul(a.args[0], b), self.mul(scale, a.args[1]))]


def _is_linear(total: Node) -> bool:
    """Whether a sum costs no more when each of its parts is scaled."""
    return not total.args[1].varies or all(
        part.op is ops.MUL and not part.args[1].varies for part in total.args
    )


def _opens(a: Node) -> bool:
    return a.grows and (a.op is ops.ADD or a.op is ops.MUL and not a.args[1].varies)
