"""The ESP32 family, and other MicroPython ports with the same `machine` calls. `send` blocks."""

import machine

from .. import Transport

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin
    from ...parts import Part


def connect(part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int) -> Transport:
    if len(data) > 1:
        raise ValueError("parallel lanes need an RP2040 or RP2350: make one Strip for each pin")
    if not (hasattr(machine, "Pin") and hasattr(machine, "SPI" if freq else "bitstream")):
        raise RuntimeError(
            "this port cannot drive %s on plain pins: pass spi=BUS"
            " (with no board, run it in `pixelwire sim`)" % part.name
        )
    if freq:
        from .own_spi import OwnSpi

        return OwnSpi(part, size, data, clock, freq)
    from .bitstream import Bitstream

    return Bitstream(part, data[0])
