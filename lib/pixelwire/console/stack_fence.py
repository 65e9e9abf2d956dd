"""Keeps an RP2040's stack from overwriting its heap.

The firmware lets Python come within 256 bytes of the stack's end, and an interrupt then takes
more: the radio's up to 1,420. The heap lies just past that end, so its last bytes are kept empty.
"""

import gc
import sys

from ..support import const

SIZE = const(1216)
_START = const(0x20040000 - SIZE)
_PAST_ANY_GAP = const(16_384)  # bytes, which fit only where the free RAM runs on to the end


def fence() -> "bytearray | None":
    """For the caller to keep. None where the end of the heap is in use, or lies elsewhere."""
    if sys.platform != "rp2" or "RP2040" not in sys.implementation._machine:
        return None
    from uctypes import addressof

    held: "list[bytearray]" = []
    gc.collect()
    try:
        held.append(bytearray(_PAST_ANY_GAP))
        held.append(bytearray(max(_START - addressof(held[0]) - _PAST_ANY_GAP, 0)))
        while addressof(held[-1]) != _START:
            held.append(bytearray(SIZE))
        return held[-1]
    except MemoryError:
        return None
    finally:
        while held:  # or a stale word on the stack would keep them all
            held.pop()
