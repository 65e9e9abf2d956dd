"""`store` in viper: a good index with a good colour is done here, the rest by `_store`."""

import micropython

# A global is found several microseconds sooner than a builtin.
_tuple = tuple
_int = int


@micropython.viper
def store(pixels: object, index: object, colour: object):
    # The checks work on objects, because viper's int() would truncate a long integer.
    buf, first, count, bpp, eight, show = pixels._layout
    kind = colour.__class__
    size = int(bpp)
    value = -1
    white = 0
    try:
        if first <= index and index < count:
            if kind is _tuple:
                if size == 3:
                    red, green, blue = colour
                    wrong = (red | green | blue) >> eight
                else:
                    red, green, blue, fourth = colour
                    wrong = (red | green | blue | fourth) >> eight
                    white = int(fourth)
                if not wrong:
                    value = int(red) << 16 | int(green) << 8 | int(blue)
            elif kind is _int and not colour >> eight >> eight >> eight:
                value = int(colour)
            at = int(index)
    except (TypeError, ValueError):
        value = -1
    if value < 0:
        pixels._store(index, colour)
        return
    if at < 0:
        at += int(count)
    at *= size
    out = ptr8(buf)
    out[at] = value >> 16
    out[at + 1] = value >> 8
    out[at + 2] = value
    if size == 4:
        out[at + 3] = white
    if show:
        pixels.show()
