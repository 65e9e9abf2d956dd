"""`wheel` in viper."""

# mypy: disable-error-code="call-overload, operator"

import micropython

_int = int  # a global is found several microseconds sooner than a builtin
_BYTE = 256  # as an object, because viper's int() would truncate a long integer


@micropython.viper
def hsv(hue: object, saturation: object, value: object):
    if not (hue.__class__ is _int and saturation.__class__ is _int and value.__class__ is _int):
        return None
    if (saturation | value) // _BYTE:
        return None
    high = int(value)
    depth = int(saturation)
    turn = (int(hue) & 255) * 6
    sector = turn >> 8
    gone = turn & 255
    if not sector & 1:
        gone = 256 - gone
    middle = (high * (65280 - depth * gone) + 32640) // 65280
    low = (high * (255 - depth) + 127) // 255
    _ = (hue,)  # keeps the allocator's search short: see `load`
    if sector == 0:
        return value, middle, low
    if sector == 1:
        return middle, value, low
    if sector == 2:
        return low, value, middle
    if sector == 3:
        return low, middle, value
    if sector == 4:
        return middle, low, value
    return value, low, middle
