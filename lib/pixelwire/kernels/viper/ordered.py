"""`ordered` in viper. It works on the objects, so that its errors are the original's."""

# mypy: disable-error-code="attr-defined, index, operator"

import micropython

GRBW = (1, 0, 2, 3)
_USUAL = GRBW, 1  # one look-up for both; 1 as an object, since int() would truncate a long index
_bytearray = bytearray  # a global is found several microseconds sooner than a builtin


@micropython.viper
def store(row: object, index: object, colour: object):
    bpp = row.bpp
    at = index * bpp
    buf = row.buf
    order = row.ORDER
    usual, one = _USUAL
    if order is usual and int(bpp) == 3:
        buf[at + one] = colour[0]
        buf[at] = colour[1]
        buf[int(at) + 2] = colour[2]  # by now `at` has proved to be an index
        return
    for channel in range(int(bpp)):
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


@micropython.viper
def fill(row: object, colour: object):
    buf = row.buf
    step = int(row.bpp)
    end = int(len(buf))
    for channel in range(step):
        value = colour[channel]
        at = int(row.ORDER[channel])
        if at >= 0 and at < end and buf.__class__ is _bytearray:
            buf[at] = value
            spread(buf, at, step, end)
        else:
            while at < end:
                buf[at] = value
                at += step


@micropython.viper
def spread(buf: ptr8, at: int, step: int, end: int):
    value = buf[at]
    while at < end:
        buf[at] = value
        at += step
