"""`store` in viper: a good index with a good colour is done here, the rest by `store_checked`."""

# Viper has no other name for "any object" than `object`.
# mypy: disable-error-code="attr-defined, call-overload, has-type, misc, operator"

import micropython

# A global is found several microseconds sooner than a builtin.
_tuple = tuple
_BYTE = 1 << 8
_COLOUR = 1 << 24


@micropython.viper
def store(pixels: object, index: object, colour: object):
    # `x // limit` is 0 only from 0 to limit - 1. It works on the objects, because viper's int()
    # would truncate a long integer.
    buf, count, bpp = pixels.extent
    size = int(bpp)
    value = -1
    white = 0
    try:
        if not index // count:
            at = int(index) * size
            if colour.__class__ is _tuple:
                if size == 3:
                    red, green, blue = colour
                    merged = red
                else:
                    red, green, blue, merged = colour
                    white = int(merged)
                    merged |= red
                if not (merged | green | blue) // _BYTE:
                    value = int(red) << 16 | int(green) << 8 | int(blue)
            elif not colour // _COLOUR:
                value = int(colour)
    except Exception:
        pass  # `store_checked` takes the other forms, or says what is wrong
    if value < 0:
        pixels.store_checked(index, colour)
        return
    out = ptr8(buf)
    out[at] = value >> 16
    out[at + 1] = value >> 8
    out[at + 2] = value
    if size == 4:
        out[at + 3] = white
    if pixels.auto_write:
        pixels.show()
