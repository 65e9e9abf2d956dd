"""The models' own figures, typed from the datasheets, so that a slip in the library's shows."""

from dataclasses import dataclass, replace
from math import inf

from pixelwire import Part, parts

Windows = dict[str, tuple[float, float]]  # the shortest and longest time in ns, by name


@dataclass(frozen=True)
class Sheet:
    name: str
    order: str
    channel_ma: float
    idle_ma: float
    windows: Windows
    sleep_ma: float = 0
    late_latch: bool = False
    ends_in_ones: bool = False
    caveat: str = ""

    @property
    def clocked(self) -> bool:
        return "TCKH" in self.windows


def _pulses(reset_us: float, **windows: tuple[float, float]) -> Windows:
    return {**windows, "reset": (reset_us * 1000, inf)}


def _clocks(max_hz: float = 15e6, pulse_ns: float = 30, wake_us: float = 0) -> Windows:
    least = {"period": 1e9 / max_hz, "TCKH": pulse_ns, "TCKL": pulse_ns, "TSETUP": 10, "THOLD": 5}
    if wake_us:
        least["wake"] = wake_us * 1000
    return {name: (ns, inf) for name, ns in least.items()}


_QUOTED = "second-hand figures, from datasheets as others quote them"
_BORROWED = "second-hand frame format; timing assumed as for the other dual-wire parts"

# fmt: off
_SK6812 = Sheet("sk6812", "GRB", 20, 1,
                _pulses(80, T0H=(150, 450), T0L=(750, 1050), T1H=(450, 750), T1L=(450, 750)))
_SHEETS = {sheet.name: sheet for sheet in (
    Sheet("587-1024-147F", "GRB", 5, 1,
          _pulses(250, T0H=(150, 450), T0L=(750, 1050), T1H=(750, 1050), T1L=(150, 450)),
          caveat="the datasheet gives no tolerance; +-150 ns is our assumption"),
    _SK6812,
    Sheet("587-2056-247F", "BGR", 20, 1.5, _clocks(wake_us=1000), sleep_ma=0.001),
    Sheet("587-2086-247F", "BGR", 5, 1.5, _clocks(wake_us=1000), sleep_ma=0.001),
    Sheet("0808-ic", "BGR", 18, 0.7, _clocks(), ends_in_ones=True),
    # Where the old sheet and V5 overlap.
    Sheet("ws2812b", "GRB", 20, 1,
          _pulses(280, T0H=(250, 380), T0L=(700, 1000), T1H=(650, 950), T1L=(580, 600)),
          caveat=_QUOTED + "; the overlap of the old sheet and V5"),
    Sheet("ws2811", "RGB", 20, 1,
          _pulses(280, T0H=(220, 380), T0L=(580, 1600), T1H=(580, 1600), T1L=(220, 420)),
          caveat=_QUOTED),
    Sheet("ws2811-400khz", "RGB", 20, 1,
          _pulses(50, T0H=(350, 650), T0L=(1850, 2150), T1H=(1050, 1350), T1L=(1150, 1450)),
          caveat=_QUOTED),
    replace(_SK6812, name="sk6812-rgbw", order="GRBW", caveat=_QUOTED),
    Sheet("apa102", "BGR", 20, 1, _clocks(), caveat=_BORROWED),
    Sheet("sk9822", "BGR", 20, 1, _clocks(), late_latch=True, caveat=_BORROWED),
)}
# fmt: on


def sheet_of(part: str | Part) -> Sheet:
    """The figures to judge `part` by: ours for a built-in part, its own for a user's."""
    if not isinstance(part, Part):
        part = parts.find(part)
    if part in parts.PARTS:
        return _SHEETS[part.name]
    if part.max_freq:
        windows = _clocks(part.max_freq, part.min_pulse_ns, part.wake_us)
    else:
        given = {"T0H": part.t0h, "T0L": part.t0l, "T1H": part.t1h, "T1L": part.t1l}
        windows = _pulses(part.reset_us, **{name: (w[0], w[2]) for name, w in given.items()})
    figures = (part.channel_ma, part.idle_ma, windows, part.sleep_ma, part.late_latch)
    return Sheet(part.name, part.order.upper(), *figures, part.end_frame == "ones")
