"""`pixels[index] = colour`, the call that user code makes most."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def store(pixels: "Any", index: "Any", colour: "Any") -> None:
    """A good index with a good RGB colour is done here, and the rest by `_store`."""
    buf, count, bpp, _, _, show = pixels._layout
    try:
        if colour.__class__ is tuple:
            red, green, blue = colour
        else:
            red, green, blue = colour >> 16, colour >> 8 & 255, colour & 255
        if bpp == 3 and not (show or (red | green | blue) >> 8 or index // count):
            at = 3 * index
            buf[at] = red
            buf[at + 1] = green
            buf[at + 2] = blue
            return
    except (TypeError, ValueError):
        pass  # `_store` takes the other forms, or says what is wrong
    pixels._store(index, colour)
