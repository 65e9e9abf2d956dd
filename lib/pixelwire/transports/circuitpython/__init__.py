"""CircuitPython: PIO where the chip has it, and otherwise what every port has."""

from .. import Transport

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin
    from ...parts import Part


def has_pio() -> bool:
    try:
        import rp2pio  # noqa: F401
    except ImportError:
        return False
    return True


def connect(part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int) -> Transport:
    if has_pio():
        from .background_pio import BackgroundPio

        return BackgroundPio(part, size, data, clock, freq)
    from .generic import connect

    return connect(part, size, data, clock, freq)
