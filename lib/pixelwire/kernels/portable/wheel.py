"""The colour wheel."""

# mypy: disable-error-code="operator, return-value"


def hsv(hue: float, saturation: float, value: float) -> "tuple[int, int, int] | None":
    """None unless all are plain integers, and the last two run from 0 to 255."""
    if not (hue.__class__ is saturation.__class__ is value.__class__ is int):
        return None
    if (saturation | value) >> 8:
        return None
    turn = (hue & 255) * 6
    sector = turn >> 8
    # One channel is on its way between the highest and the lowest: down in the odd sectors.
    gone = turn & 255 if sector & 1 else 256 - (turn & 255)
    middle = (value * (65280 - saturation * gone) + 32640) // 65280
    low = (value * (255 - saturation) + 127) // 255
    if sector < 2:
        return (middle, value, low) if sector else (value, middle, low)
    if sector < 4:
        return (low, value, middle) if sector == 2 else (low, middle, value)
    return (middle, low, value) if sector == 4 else (value, low, middle)
