"""A part's pulses in whole steps of RMT's clock."""

from .chips import rmt_is_pooled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Window
    from ...parts import Part

USUAL_MHZ = 40
# The rate in MHz that `bitstream` counts in, and the one that RMT really runs at.
_UNUSUAL_MHZ = {
    "ESP32-C5": (20, 20),
    "ESP32-C6": (20, 20),  # only since channels are pooled
    "ESP32-H2": (16, 16),
    "ESP32-P4": (45, 40),
}


def bitstream_timing(part: "Part", chip: str) -> "tuple[int, ...]":
    """What to ask `bitstream` for, which rounds down, so that the pulses keep their windows."""
    counted_mhz, real_mhz = _UNUSUAL_MHZ.get(chip, (USUAL_MHZ, USUAL_MHZ))
    if chip == "ESP32-C6" and not rmt_is_pooled():
        counted_mhz = real_mhz = USUAL_MHZ
    return tuple([-(-count * 1000 // counted_mhz) for count in pulse_steps(part, real_mhz)])


def pulse_steps(part: "Part", mhz: int) -> "list[int]":
    """T0H, T0L, T1H and T1L."""
    return [_nearest(part, window, mhz) for window in part.windows]


def _nearest(part: "Part", window: "Window", mhz: int) -> int:
    shortest, nominal, longest = [ns * mhz for ns in window]  # in thousandths of a step
    # Pairs of steps first, which stay right on a chip that turns out to count at half the rate.
    for step in (2000, 1000) if mhz == USUAL_MHZ else (1000,):
        times = range(-(-shortest // step) * step, longest + 1, step)
        if times:
            return min(times, key=lambda at: (at in (shortest, longest), abs(at - nominal))) // 1000
    raise ValueError(
        "steps of %g ns cannot make %d to %d ns for %s; try spi="
        % (1000 / mhz, window[0], window[2], part.name)
    )
