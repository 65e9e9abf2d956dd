"""Chains of LEDs, modelled from their datasheets. They share no code with the library."""

from pixelwire import Part
from pixelwire_tools.models.chain import Chain, Edges, Frame
from pixelwire_tools.models.dual_wire import DualWireChain
from pixelwire_tools.models.report import Timing, Violation
from pixelwire_tools.models.sheets import Sheet, sheet_of
from pixelwire_tools.models.single_wire import SingleWireChain

__all__ = ["Chain", "Frame", "Sheet", "Timing", "Violation", "decode", "new_chain", "sheet_of"]


def new_chain(
    part: str | Part | Sheet, leds: int, *, slack_ns: float = 0, start_ns: float | None = None
) -> Chain:
    """A chain at power-up, to `feed` piece by piece.

    `slack_ns` widens every window. `start_ns` says that the lines were not watched before then,
    so that a frame may be under way already.
    """
    sheet = part if isinstance(part, Sheet) else sheet_of(part)
    model = DualWireChain if sheet.clocked else SingleWireChain
    return model(sheet, leds, slack_ns, start_ns)


def decode(
    part: str | Part | Sheet,
    leds: int,
    data: Edges,
    clock: Edges | None = None,
    *,
    end_ns: float | None = None,
    slack_ns: float = 0,
) -> Chain:
    """What a chain makes of these (ns, level) edges. The lines rest until `end_ns`, or for ever."""
    chain = new_chain(part, leds, slack_ns=slack_ns)
    chain.feed(data, clock, end_ns)
    return chain
