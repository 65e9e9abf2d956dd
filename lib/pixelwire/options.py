"""The options that a plain strip does without: how each is checked and applied."""

from array import array

from .encode.stages import assemble

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def read(encoder: "Any", name: str) -> "Any":
    default = encoder.part.order if name == "order" else _OPTIONS[name][0]
    return encoder.options.get(name, default)


def change(encoder: "Any", name: str, value: "Any") -> None:
    """Apply an option, or raise and change nothing."""
    if name not in _OPTIONS:
        raise TypeError("Strip has no option %r; see docs/strip.md" % name)
    if value != read(encoder, name):
        encoder.options[name] = _OPTIONS[name][1](encoder, value)
        assemble(encoder)


def check_number(name: str, value: "Any", least: float, most: float) -> "Any":
    if not isinstance(value, (int, float)):
        raise TypeError("%s is a number, not %r" % (name, value))
    if not least <= value <= most:
        raise ValueError("%s runs from %g to %g, not %r" % (name, least, most, value))
    return value


def _light(encoder: "Any") -> "Any":
    if not encoder.light:
        from .light import Light

        encoder.light = Light(encoder)
    return encoder.light


def _gamma(encoder: "Any", gamma: float) -> float:
    check_number("gamma", gamma, 0.1, 10)
    curve = array("H", [int((value / 255) ** gamma * 65280 + 0.5) for value in range(256)])
    _light(encoder).values[8:] = curve
    return gamma


def _white_balance(encoder: "Any", value: "Any") -> "Any":
    order = read(encoder, "order")
    _balance(encoder, value, order)
    return tuple(value) if isinstance(value, list) else value


def _balance(encoder: "Any", value: "Any", order: str) -> None:
    gains, full = value, 1
    if value is None:
        gains = (1, 1, 1)
    elif isinstance(value, int):
        check_number("white_balance", value, 0, 0xFFFFFF)
        gains, full = (value >> 16, value >> 8 & 255, value & 255), 255
    elif not isinstance(value, (tuple, list)):
        raise TypeError("white_balance is (r, g, b) with gains from 0 to 1, not %r" % (value,))
    elif not 3 <= len(value) <= len(order):
        raise ValueError("white_balance takes a gain per channel, not %r" % (value,))
    elif all(isinstance(gain, int) for gain in value) and max(value) > 1:
        full = 255  # the colour that white should become
    gains = [check_number("a white_balance gain", gain, 0, full) / full for gain in gains] + [1]
    _light(encoder).balance = [int(gains["RGBW".index(name)] * 16384 + 0.5) for name in order]


def _order(encoder: "Any", order: "Any") -> str:
    usual = encoder.part.order
    if order is None:
        order = usual
    if not isinstance(order, str):
        raise TypeError("order is a string such as %r, not %r" % (usual, order))
    order = order.upper()
    if sorted(order) != sorted(usual):
        raise ValueError("order must have the letters of %r once each, not %r" % (usual, order))
    if encoder.light:
        _balance(encoder, read(encoder, "white_balance"), order)
    return order


def _dither(encoder: "Any", on: bool) -> bool:
    _light(encoder).dither = bool(on)
    return bool(on)


def _hd(encoder: "Any", on: bool) -> bool:
    if on and not encoder.part.max_freq:
        raise ValueError("hd needs the current field of a dual-wire part; try dither=True")
    _light(encoder).hd = bool(on)
    return bool(on)


def _max_ma(encoder: "Any", max_ma: "float | None") -> "float | None":
    budget = None
    if max_ma is not None:
        from .encode.budget import Budget

        budget = Budget(encoder, check_number("max_ma", max_ma, 0, float("inf")))
        _light(encoder)
    encoder.budget = budget
    return max_ma


def _auto_sleep(encoder: "Any", on: bool) -> bool:
    if on or encoder.sleeper:
        from .lamps import sleeper

        sleeper(encoder).auto = bool(on)
    return bool(on)


# Each option's default, and the function that applies a value and returns it as it reads back.
_OPTIONS: "dict[str, tuple[Any, Any]]" = {
    "gamma": (1.0, _gamma),
    "white_balance": (None, _white_balance),
    "order": (None, _order),
    "dither": (False, _dither),
    "hd": (False, _hd),
    "max_ma": (None, _max_ma),
    "auto_sleep": (False, _auto_sleep),
}
