"""Checks of a strip's arguments and attributes. Ordinary ones do not even load this."""

from ..support.checks import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Pin
    from ..parts import Part

_OPTIONS = "auto_sleep auto_write brightness dither gamma hd max_ma order white_balance"


def check_count(count: object) -> int:
    count = plain(count)
    if not isinstance(count, int) or count is True:
        raise TypeError("the LED count is a whole number, not %r" % (count,))
    if count < 1:
        raise ValueError("the LED count must be at least 1, not %d" % count)
    return count


def check_pins(
    part: "Part", data: "Pin", clock: "Pin", optional: bool
) -> "tuple[tuple[Pin, ...], Pin]":
    """The data pins and the clock. With a bus or a transport of the user's, they are `optional`."""
    data, clock = plain(data), plain(clock)
    if data is None and not optional:
        raise ValueError(
            "no data pin: pass data=PIN or spi=BUS (with no board, run it in `pixelwire sim`)"
        )
    if part.max_freq and clock is None and (data is not None or not optional):
        raise ValueError("%s is dual-wire: it needs a clock pin, as in clock=2" % part.name)
    if not part.max_freq and clock is not None:
        raise ValueError("%s is single-wire: it has no clock pin" % part.name)
    if data is None:
        return (), clock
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
    return tuple(lanes), clock


def check_end_frame(part: "Part", end_frame: object) -> str:
    from ..parts.checks import END_FRAMES

    if not part.max_freq:
        raise ValueError("%s is single-wire: end_frame= does not apply" % part.name)
    if end_frame not in END_FRAMES:
        raise ValueError("end_frame is 'zeros' or 'ones', not %r" % (end_frame,))
    return "zeros" if end_frame in ("zeros", 0) else "ones"


def check_freq(part: "Part", freq: object) -> int:
    if not part.max_freq:
        raise ValueError("%s is single-wire: freq= does not apply" % part.name)
    freq = plain(freq)
    if not isinstance(freq, (int, float)):
        raise TypeError("freq is a number of Hz, not %r" % (freq,))
    if not 1 <= freq <= part.max_freq:
        raise ValueError("freq runs up to %d Hz on %s, not %s" % (part.max_freq, part.name, freq))
    return int(freq)


def check_attribute(name: str) -> None:
    """Raise if a new attribute is all but an option's name. Programs may add any other.

    `strip.max_mA = 100` would otherwise leave the supply unguarded in silence.
    """
    given = _letters(name)
    for option in _OPTIONS.split() if name[0] != "_" else ():
        wanted = _letters(option)
        # Other case or underscores; in a long name, also swapped letters or a lost one.
        slips = [wanted[:i] + wanted[i + 1 :] for i in range(len(wanted))]
        if (
            given == wanted
            or len(wanted) > 6
            and (given in slips or sorted(given) == sorted(wanted))
        ):
            raise AttributeError("a Strip has no %s; did you mean %s?" % (name, option))


def _letters(name: str) -> str:
    return name.lower().replace("_", "")
