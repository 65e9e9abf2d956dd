"""Light through a gamma curve: as tables, dithered, or with the current field as extra range."""

from ..formats import (
    CHANNEL,
    COUNT,
    CURVE,
    FIRST_RUN,
    FRAME_AT,
    FRAME_STEP,
    OFFSET,
    OFFSET_STEP,
    RUN,
    RUNS,
    SOURCE_AT,
    SOURCE_STEP,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, Words


def tabulate(tables: "Bytes", light: "Words", channels: int) -> None:
    """Fill each channel's table with curve times gain, rounded to the nearest."""
    for channel in range(channels):
        gain, table = light[channel], channel << 8
        if channel and gain == light[channel - 1]:
            tables[table : table + 256] = tables[table - 256 : table]
        else:
            tables[table : table + 256] = bytes([x * gain + 0x200000 >> 22 for x in light[CURVE:]])


def dither(frame: "Bytes", source: "Bytes", light: "Words", plan: "Words") -> None:
    """`lookup` without tables, with a rounding offset that moves on at every byte."""
    count, source_step, frame_step = plan[COUNT], plan[SOURCE_STEP], plan[FRAME_STEP]
    offset, offset_step = light[OFFSET], light[OFFSET_STEP]
    for run in range(FIRST_RUN, FIRST_RUN + RUN * plan[RUNS], RUN):
        start, at, gain = plan[run + SOURCE_AT], plan[run + FRAME_AT], light[plan[run + CHANNEL]]
        for i in range(start, start + count * source_step, source_step):
            frame[at] = light[CURVE + source[i]] * gain + (offset << 14) >> 22
            offset = offset + offset_step & 255
            at += frame_step


def deepen(frame: "Bytes", light: "Words", reciprocals: "Words", plan: "Words") -> None:
    """Light dual-wire words in place, each with the lowest current that reaches its colour.

    The plan's runs point at the headers. `reciprocals[k]` is 65535 // (k + 1).
    """
    count, step = plan[COUNT], plan[FRAME_STEP]
    width = step >> 2
    for run in range(FIRST_RUN, FIRST_RUN + RUN * plan[RUNS], RUN):
        at = plan[run + FRAME_AT]
        for left in range(count - 1, -1, -1):
            dimming = frame[at] & 31
            first = (light[CURVE + frame[at + width]] * light[0] >> 14) * dimming
            second = (light[CURVE + frame[at + 2 * width]] * light[1] >> 14) * dimming
            third = (light[CURVE + frame[at + 3 * width]] * light[2] >> 14) * dimming
            field = max(first, second, third) * 514 >> 25  # divides by 65281
            scale = reciprocals[field]
            offset = (light[OFFSET] + left * light[OFFSET_STEP] & 255) << 14
            frame[at] = 0xE1 + field
            frame[at + width] = (first >> 2) * scale + offset >> 22
            frame[at + 2 * width] = (second >> 2) * scale + offset >> 22
            frame[at + 3 * width] = (third >> 2) * scale + offset >> 22
            at += step
