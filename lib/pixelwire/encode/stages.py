"""Lays out the steps of a strip that has lanes or options."""

from .. import kernels
from .plan import plan

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def assemble(encoder: "Any") -> None:
    """Call this after any change but of brightness."""
    light, budget, sleeper = encoder.light, encoder.budget, encoder.sleeper
    encoder.plan = plan(encoder, encoder.start, encoder.options.get("order", encoder.part.order))
    before = [(light.advance, 0, 0, 0)] if light and light.dither else []
    after = [budget.step()] if budget else []
    if sleeper:
        after.append((sleeper.rouse, encoder.lamps, encoder.header_plan, 0))
    after += transposing(encoder)
    # A budget switches between plain rounding and rounding that varies along the strip.
    paintings = [_painting(encoder, spread) for spread in (False, True)]
    chains = [chain(before + painting + after) for painting in paintings]
    # The steps change last, because a timer may send a frame between any two of these lines.
    if budget:
        budget.use([chain(painting) for painting in paintings], chains)
    if light:
        light.gain = -1
        light.spread(False)
    encoder.dim(encoder.level)
    if not budget:
        encoder.steps = chains[0]


def transposing(encoder: "Any") -> "list[Any]":
    """The steps from a byte per lane to a byte per bit time, or back."""
    stride = encoder.width >> 3
    return [
        (kernels.load("lanes").transpose, start, encoder.size // encoder.width, stride)
        for start in range(stride)
    ]


def chain(steps: "list[Any]") -> "Any":
    linked = None
    for step in reversed(steps):
        linked = step + (linked,)
    return linked


def _painting(encoder: "Any", spread: bool) -> "list[Any]":
    steps = [encoder.headers] if encoder.part.max_freq else []
    if encoder.light:
        steps += encoder.light.steps(spread)
    else:
        steps.append((encoder.core.lookup, encoder.pixels, encoder.table, encoder.plan))
    if encoder.sleeper:
        steps.append((encoder.sleeper.doze, encoder.lamps, encoder.header_plan, 0))
    return steps
