"""`load` in viper."""

# mypy: disable-error-code="attr-defined, has-type, misc"

import micropython

_tuple = tuple  # a global is found several microseconds sooner than a builtin


@micropython.viper
def load(row: object, index: object):
    buf, bpp, places, grid, _ = row.extent
    size = int(bpp)
    try:
        flat = index
        if grid and index.__class__ is _tuple:
            x, y = index
            columns, rows = grid
            flat = columns[x] + rows[y]
        at = int(places[flat]) * size
    except Exception:
        size = 0  # `load_checked` takes slices, or says what is wrong
    # The allocator searches from where it last found a single block, and a colour takes two. In
    # a loop that made only colours, each search would be longer than the one before.
    _ = (index,)
    pixels = ptr8(buf)
    if size == 3:
        return pixels[at], pixels[at + 1], pixels[at + 2]
    if size == 4:
        return pixels[at], pixels[at + 1], pixels[at + 2], pixels[at + 3]
    return row.load_checked(index)
