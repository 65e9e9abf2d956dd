"""What every strip needs: the table look-up, the tables, and fill."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bytes, Words


def lookup(frame: "Bytes", source: "Bytes", tables: "Bytes", plan: "Words") -> None:
    """Carry each run into the frame through its channel's table of 256 bytes."""
    count, source_step, frame_step = plan[0], plan[1], plan[2]
    for run in range(4, 4 + 3 * plan[3], 3):
        start, at, table = plan[run], plan[run + 1], plan[run + 2] << 8
        for i in range(start, start + count * source_step, source_step):
            frame[at] = tables[table + source[i]]
            at += frame_step


def tabulate(tables: "Bytes", light: "Words", channels: int) -> None:
    """Fill each channel's table with curve times gain, rounded to the nearest."""
    for channel in range(channels):
        gain, table = light[channel], channel << 8
        for value in range(256):
            tables[table + value] = light[8 + value] * gain + 0x200000 >> 22


def repeat(buf: memoryview, period: int, size: int) -> None:
    """Repeat the first `period` bytes through the first `size`."""
    while period < size:
        count = min(period, size - period)
        buf[period : period + count] = buf[:count]
        period += count
