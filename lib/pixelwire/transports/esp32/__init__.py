"""The ESP32 family, and other MicroPython ports with the same `machine` calls."""

import machine

from .. import Transport

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin
    from ...parts import Part


def connect(part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int) -> Transport:
    """A transport whose `send` blocks."""
    needed = "bitstream" if not freq else "SPI" if len(data) == 1 else "Pin"
    if not (hasattr(machine, "Pin") and hasattr(machine, needed)):
        raise RuntimeError(
            "this port cannot drive %s on plain pins: pass spi=BUS"
            " (with no board, run it in `pixelwire sim`)" % part.name
        )
    if freq and len(data) > 1:
        from .clocked_lanes import ClockedLanes

        return ClockedLanes(part, size, data, clock, freq)
    if freq:
        from .own_spi import OwnSpi

        return OwnSpi(part, size, data, clock, freq)
    if len(data) > 1:
        from .lanes import BitstreamLanes

        return BitstreamLanes(part, size, data)
    from .bitstream import Bitstream

    return Bitstream(part, data)


def connect_background(
    part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
) -> Transport:
    """A transport whose `send` returns while the frame goes out. It takes an SPI bus."""
    from .chips import chip_name

    if not chip_name():
        raise ValueError("this port cannot send in the background: leave background= out")
    from .background import Background

    return Background(part, size, data, clock, freq)
