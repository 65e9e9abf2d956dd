"""Before 1.27 a soft reset leaves a DMA channel in mid-frame, aimed at freed memory."""

import machine

from ...support import const

_DMA = 0x50000000
_CHANNEL_SIZE = const(0x40)
_WRITE_ADDR = const(0x04)
_AL1_CTRL = const(0x10)


def stop_strays(fifo: int, rp2350: bool) -> None:
    channels, chan_abort = (16, 0x464) if rp2350 else (12, 0x444)
    for channel in range(channels):
        registers = _DMA + _CHANNEL_SIZE * channel
        if machine.mem32[registers + _WRITE_ADDR] == fifo:
            machine.mem32[registers + _AL1_CTRL] = 0  # an enabled channel may restart
            machine.mem32[_DMA + chan_abort] = 1 << channel
