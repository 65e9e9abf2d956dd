"""Checks of a strip's pins and clock rate, whose errors say what would be right."""

from ..support.checks import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Pin
    from ..parts import Part


def check_pins(part: "Part", data: "Pin", clock: "Pin", optional: bool) -> "tuple[Pin, ...]":
    """The data pins. With a bus or a transport of the user's, they are `optional`."""
    data = plain(data)
    if data is None and not optional:
        raise ValueError(
            "no data pin: pass data=PIN or spi=BUS (with no board, run it in `pixelwire sim`)"
        )
    if part.max_freq and clock is None and (data is not None or not optional):
        raise ValueError("%s is dual-wire: it needs a clock pin, as in clock=2" % part.name)
    if not part.max_freq and clock is not None:
        raise ValueError("%s is single-wire: it has no clock pin" % part.name)
    if data is None:
        return ()
    lanes = data if isinstance(data, (range, list, tuple)) else (data,)
    if not 1 <= len(lanes) <= 16:
        raise ValueError("data takes 1 to 16 pins, not %d" % len(lanes))
    pins: "list[Pin]" = list(lanes)
    if clock is not None:
        pins.append(clock)
    for pin in pins:
        if isinstance(pin, (str, float, bool)) or pin is None:
            raise TypeError("a pin is a GPIO number or a pin object, not %r" % (pin,))
        if isinstance(pin, int) and pin < 0:
            raise ValueError("there is no pin %d" % pin)
        if pins.count(pin) > 1:
            raise ValueError("pin %s is given twice: each line needs its own" % (pin,))
    return tuple(lanes)


def check_freq(part: "Part", freq: object) -> int:
    if not part.max_freq:
        raise ValueError("%s is single-wire: freq= does not apply" % part.name)
    freq = plain(freq)
    if not isinstance(freq, (int, float)):
        raise TypeError("freq is a number of Hz, not %r" % (freq,))
    if not 1 <= freq <= part.max_freq:
        raise ValueError("freq runs up to %d Hz on %s, not %s" % (part.max_freq, part.name, freq))
    return int(freq)
