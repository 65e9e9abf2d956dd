"""Plans: where each byte of each LED goes in the frame. `kernels` describes the format."""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Words


def plan(encoder: "Any", start: int, order: str) -> "Words":
    """Take each LED's channels, in `order`, to its wire bytes from `start` on.

    With the order "R", the source has one byte per LED.
    """
    count, width, size = encoder.count, encoder.width, len(order)
    words = array("i", (count, size, encoder.step * width, encoder.lanes * size))
    for lane in range(encoder.lanes):
        # Transposing sends row 7 to bit 0. Lanes 8 and up use the odd bytes.
        row = (7 - lane & 7) * (width >> 3) + (lane >> 3)
        for channel, name in enumerate(order):
            words.append(lane * count * size + "RGBW".index(name))
            words.append((start + channel) * width + row)
            words.append(channel if encoder.light else 0)  # plain brightness needs one table
    return words
