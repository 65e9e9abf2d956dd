"""Whole numbers from any numbers, since `255 * 0.2` is how people dim."""

from .checks import plain


def nearest_whole(name: str, value: object) -> int:
    """A half goes up, as it does on paper."""
    if not isinstance(value, float):
        value = plain(value)
    if isinstance(value, int):
        return int(value)
    if not isinstance(value, float):
        raise TypeError("%s is a number, not %r" % (name, value))
    if value - value:  # 0 for all but infinity and NaN
        raise ValueError("%s is a finite number, not %r" % (name, value))
    return int((value + 0.5) // 1)


def byte(name: str, value: object) -> int:
    rounded = value if type(value) is int else nearest_whole(name, value)
    if rounded >> 8:
        raise ValueError("%s runs from 0 to 255, not %r" % (name, value))
    return rounded
