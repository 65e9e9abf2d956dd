"""Blending and fading. Amounts run from 0 to 256."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly


def blend(buf: "Bytes", other: "ReadOnly", size: int, amount: int) -> None:
    """Move each byte towards the other's, rounding to the nearest."""
    keep = 256 - amount
    for i in range(size):
        buf[i] = buf[i] * keep + other[i] * amount + 128 >> 8


def fade(buf: "Bytes", size: int, keep: int) -> None:
    """Scale each byte, rounding down so that repeated fades end in black."""
    for i in range(size):
        buf[i] = buf[i] * keep >> 8
