"""Pins, however the user gave them."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    import microcontroller

    from ..._types import Pin


def find_pin(pin: "Pin") -> "microcontroller.Pin":
    import microcontroller

    pins = microcontroller.pin  # type: ignore[attr-defined]  # its stubs leave this out
    found = getattr(pins, "GPIO%d" % pin, None) if isinstance(pin, int) else pin
    if not isinstance(found, microcontroller.Pin):
        raise ValueError("%r is not a GPIO pin of this chip; pass one such as board.D5" % (pin,))
    return found
