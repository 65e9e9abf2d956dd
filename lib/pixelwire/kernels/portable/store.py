"""`pixels[index] = colour`, the call that user code makes most."""

# Operators find out what a value is sooner than `isinstance` would, so types go unchecked here.
# mypy: disable-error-code="call-overload, misc, operator, str-unpack"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..._types import Colour, Storable


def store(pixels: "Storable", index: "int | slice", colour: "Colour | Sequence[Colour]") -> None:
    """A good index with a good RGB colour is done here, and the rest by `store_checked`."""
    buf, count, bpp = pixels.extent
    try:
        if colour.__class__ is tuple:
            red, green, blue = colour
        else:
            red, green, blue = colour >> 16, colour >> 8 & 255, colour & 255
        if bpp == 3 and not (pixels.auto_write or (red | green | blue) >> 8 or index // count):
            at = 3 * index
            buf[at] = red
            buf[at + 1] = green
            buf[at + 2] = blue
            return
    except (TypeError, ValueError):
        pass  # `store_checked` takes the other forms, or says what is wrong
    pixels.store_checked(index, colour)
