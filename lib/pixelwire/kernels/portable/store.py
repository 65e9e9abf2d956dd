"""`row[index] = colour`, the call that user code makes most.

Every kind of row has this kernel as its `__setitem__`, and `load` behind its `__getitem__`. Rows
differ only in their `extent`, which is one tuple so that it takes one attribute look-up:

    buf     the bytes of the whole strip
    bpp     how many an LED has, or 0 to leave every index to the row's checked methods
    places  where each of the row's LEDs is in the strip: a range, or an array
    grid    in a matrix, the index of each column and of each row's start, as ranges
    strip   whose `auto_write` applies

Indexing `places` and `grid` checks an index, and counts a negative one from the end, all in C.
"""

# Operators find out what a value is sooner than `isinstance` would, so types go unchecked here.
# mypy: disable-error-code="call-overload, has-type, index, misc, operator"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..rows import Storable


def store(row: "Storable", index: object, colour: object) -> None:
    """A good index with a good RGB colour is done here, and the rest by `store_checked`."""
    buf, bpp, places, grid, strip = row.extent
    try:
        if grid and index.__class__ is tuple:
            x, y = index
            at = places[grid[0][x] + grid[1][y]] * bpp
        else:
            at = places[index] * bpp
        if colour.__class__ is tuple or colour.__class__ is list:
            red, green, blue = colour
        else:
            red, green, blue = colour >> 16, colour >> 8 & 255, colour & 255
        if bpp == 3 and not (red | green | blue) >> 8:
            buf[at] = red
            buf[at + 1] = green
            buf[at + 2] = blue
        else:
            bpp = 0
    except (IndexError, OverflowError, TypeError, ValueError):
        bpp = 0  # `store_checked` takes the other forms, or says what is wrong
    if not bpp:
        row.store_checked(index, colour)
    elif strip.auto_write:
        strip.show()
