"""What every strip needs: the table look-up, the brightness table, and fill."""

from ..formats import (
    CHANNEL,
    COUNT,
    FIRST_RUN,
    FRAME_AT,
    FRAME_STEP,
    RUN,
    RUNS,
    SOURCE_AT,
    SOURCE_STEP,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly, Words


def lookup(frame: "Bytes", source: "Bytes", tables: "ReadOnly", plan: "Words") -> None:
    """Carry each run into the frame through its channel's table of 256 bytes."""
    count, source_step, frame_step = plan[COUNT], plan[SOURCE_STEP], plan[FRAME_STEP]
    for run in range(FIRST_RUN, FIRST_RUN + RUN * plan[RUNS], RUN):
        start, at, table = plan[run + SOURCE_AT], plan[run + FRAME_AT], plan[run + CHANNEL] << 8
        for i in range(start, start + count * source_step, source_step):
            frame[at] = tables[table + source[i]]
            at += frame_step


def ramp(table: "Bytes", gain: int) -> None:
    """Fill a table with value times gain, rounded to the nearest."""
    for value in range(256):
        table[value] = value * gain + 8192 >> 14


def repeat(buf: memoryview, period: int, size: int) -> None:
    """Repeat the first `period` bytes through the first `size`."""
    while period < size:
        count = min(period, size - period)
        buf[period : period + count] = buf[:count]
        period += count
