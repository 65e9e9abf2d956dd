"""Colour arithmetic in whole numbers."""


def hsv(hue: int, saturation: int = 255, value: int = 255) -> "tuple[int, int, int]":
    """(r, g, b) for a hue from 0 to 255, which wraps: 0 is red, 85 green and 171 blue."""
    if not (isinstance(hue, int) and isinstance(saturation, int) and isinstance(value, int)):
        raise TypeError("hue, saturation and value are whole numbers")
    if (saturation | value) >> 8:
        raise ValueError("saturation and value run from 0 to 255")
    sector, rest = divmod((hue & 255) * 6, 256)
    low = (value * (255 - saturation) + 127) // 255
    falling = (value * (65280 - saturation * rest) + 32640) // 65280
    rising = (value * (65280 - saturation * (256 - rest)) + 32640) // 65280
    if sector < 2:
        return (falling, value, low) if sector else (value, rising, low)
    if sector < 4:
        return (low, value, rising) if sector == 2 else (low, falling, value)
    return (rising, low, value) if sector == 4 else (value, low, falling)


def rgb565(red: int, green: int, blue: int) -> int:
    """A colour as `framebuf.RGB565` pictures take it."""
    if (red | green | blue) >> 8:
        raise ValueError("red, green and blue run from 0 to 255")
    return red >> 3 << 11 | green >> 2 << 5 | blue >> 3
