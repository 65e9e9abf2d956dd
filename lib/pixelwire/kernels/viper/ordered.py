"""`ordered` in viper. It works on the objects, so that its errors are the original's."""

# mypy: disable-error-code="attr-defined, index, operator"

import micropython


@micropython.viper
def store(row: object, index: object, colour: object):
    bpp = row.bpp
    at = index * bpp
    buf = row.buf
    order = row.ORDER
    size = int(bpp)
    first = 0
    if size >= 3:  # written out, because a counter must be made an object for each use
        buf[at + order[0]] = colour[0]
        buf[at + order[1]] = colour[1]
        buf[at + order[2]] = colour[2]
        first = 3
    for channel in range(first, size):
        buf[at + order[channel]] = colour[channel]


@micropython.viper
def load(row: object, index: object):
    bpp = row.bpp
    at = index * bpp
    buf = row.buf
    order = row.ORDER
    if int(bpp) == 3:
        _ = (index,)  # keeps the allocator's search short: see `load.py`
        return buf[at + order[0]], buf[at + order[1]], buf[at + order[2]]
    values = []
    for channel in range(int(bpp)):
        values.append(buf[at + order[channel]])
    return tuple(values)
