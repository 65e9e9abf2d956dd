"""Checks of numbers, whose errors say what would be right."""

# Past this, a 32-bit board allocates for each result.
LARGEST_SMALL_INT = 0x3FFFFFFF


def plain(value: object) -> object:
    """Python's own number or list for numpy's. Anything else stays as it is."""
    return value.tolist() if hasattr(value, "tolist") else value


def whole(name: str, value: object, least: int, most: int) -> int:
    """`value`, if it is a whole number in this range."""
    if type(value) is not int:
        value = plain(value)
    if isinstance(value, bool) or not isinstance(value, int):
        raise TypeError("%s is a whole number, not %r" % (name, value))
    if not least <= value <= most:
        raise ValueError("%s runs from %d to %d, not %d" % (name, least, most, value))
    return value


def number(name: str, value: object, least: float, most: float) -> float:
    """`value`, if it is a number in this range."""
    if type(value) is not float:
        value = plain(value)
    if not (isinstance(value, float) or isinstance(value, int)):  # a tuple would allocate
        raise TypeError("%s is a number, not %r" % (name, value))
    if not least <= value <= most:
        raise ValueError("%s runs from %g to %g, not %r" % (name, least, most, value))
    return value


def fraction(name: str, amount: int) -> int:
    """An amount from 0 to 255 in 256ths, so that 255 is all."""
    amount = whole(name, amount, 0, 255)
    return amount + amount // 128
