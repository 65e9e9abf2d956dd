"""DMA channels, aimed at a state machine's FIFO."""

import sys

import machine
import rp2

from ...support import const

_DMA = 0x50000000
_CHANNEL_SIZE = const(0x40)
_WRITE_ADDR = const(0x04)
_AL1_CTRL = const(0x10)
_CHANNELS, _CHAN_ABORT = (16, 0x464) if "RP2350" in sys.implementation._machine else (12, 0x444)


def claim_channel() -> rp2.DMA:
    try:
        return rp2.DMA()
    except OSError:
        raise RuntimeError("no free DMA channel: deinit() a strip that is not in use")


def feed(dma: rp2.DMA, fifo: int, dreq: int, size: int, width: int) -> None:
    """Set a channel up to carry `size` bytes to a FIFO, `width` at a time, once started."""
    dma.active(0)
    control = dma.pack_ctrl(
        size=width // 2,
        inc_write=False,
        treq_sel=dreq,
        # On RP2350, 1.25 puts the default chain_to into the bits of these three.
        chain_to=dma.channel,  # type: ignore[attr-defined]
        ring_size=0,
        ring_sel=0,
    )
    dma.config(write=fifo, count=size // width, ctrl=control)


def stop_strays(fifo: int) -> None:
    """Before 1.27 a soft reset leaves a channel in mid-frame, aimed at freed memory."""
    for channel in range(_CHANNELS):
        registers = _DMA + _CHANNEL_SIZE * channel
        if machine.mem32[registers + _WRITE_ADDR] == fifo:
            machine.mem32[registers + _AL1_CTRL] = 0  # an enabled channel may restart
            machine.mem32[_DMA + _CHAN_ABORT] = 1 << channel
