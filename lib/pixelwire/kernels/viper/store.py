"""`store` in viper. It takes every colour that is whole numbers, and allocates nothing."""

# Viper has no other name for "any object" than `object`.
# mypy: disable-error-code="arg-type, attr-defined, call-overload, has-type, misc, operator"

import micropython

# A global is found several microseconds sooner than a builtin.
_tuple, _list, _int = tuple, list, int
_BYTES = (bytes, bytearray, memoryview)
# Ranges are checked on the objects, because viper's int() would truncate a long integer.
_ZERO, _BITS, _RGB_BITS, _RGBW = 0, 8, 24, 0xFFFFFFFF


@micropython.viper
def store(row: object, index: object, colour: object):
    buf, bpp, places, grid, strip = row.extent
    size = int(bpp)
    at = -1
    try:
        if size:
            flat = index
            if grid and index.__class__ is _tuple:
                x, y = index
                columns, rows = grid
                flat = columns[x] + rows[y]
            start = int(places[flat]) * size
            kind = colour.__class__
            if kind is _tuple or kind is not _int and (kind is _list or kind in _BYTES):
                if size == 4 and int(len(colour)) == 4:
                    red, green, blue, merged = colour
                    value = int(merged) << 24
                    merged |= red
                else:
                    red, green, blue = colour
                    value = 0
                    merged = red
                if not (merged | green | blue) >> _BITS:
                    value |= int(red) << 16 | int(green) << 8 | int(blue)
                    at = start
            elif kind is _int and (
                (size == 3 and not colour >> _RGB_BITS)
                or (size == 4 and _ZERO <= colour and colour <= _RGBW)  # a shift could allocate
            ):
                value = int(colour)
                at = start
    except Exception:
        pass  # `store_checked` takes the other forms, or says what is wrong
    if at < 0:
        row.store_checked(index, colour)
        return
    out = ptr8(buf)
    out[at] = value >> 16
    out[at + 1] = value >> 8
    out[at + 2] = value
    if size == 4:
        out[at + 3] = value >> 24
    if strip.auto_write:
        strip.show()
