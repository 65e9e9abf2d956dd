"""`row[index]`. `store.py` describes a row's extent."""

# mypy: disable-error-code="call-overload, has-type, misc"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..rows import Loadable, Read


def load(row: "Loadable", index: object) -> "Read":
    """A good index is done here, and the rest by `load_checked`."""
    buf, bpp, places, grid, _ = row.extent
    try:
        if grid and index.__class__ is tuple:
            x, y = index
            at = places[grid[0][x] + grid[1][y]] * bpp
        else:
            at = places[index] * bpp
        if bpp == 3:
            return buf[at], buf[at + 1], buf[at + 2]
        if bpp == 4:
            return buf[at], buf[at + 1], buf[at + 2], buf[at + 3]
    except (IndexError, OverflowError, TypeError, ValueError):
        pass  # `load_checked` takes slices, or says what is wrong
    return row.load_checked(index)
