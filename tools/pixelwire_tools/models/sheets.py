"""The models' own figures, typed from the datasheets, so that a slip in the library's shows."""

from dataclasses import dataclass, field, replace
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
    in_series: bool = False  # its dies share one current, which flows while any of them is on
    caveat: str = ""
    # Where a part has had several sheets: each by its name, and `windows` is their overlap.
    revisions: dict[str, Windows] = field(default_factory=dict)

    @property
    def clocked(self) -> bool:
        return "TCKH" in self.windows

    def each_revision(self) -> dict[str, "Sheet"]:
        """The sheets of which a signal must meet one. An only sheet has the name ""."""
        revisions = self.revisions or {"": self.windows}
        return {name: replace(self, windows=w, revisions={}) for name, w in revisions.items()}


def _pulses(reset_us: float, **windows: tuple[float, float]) -> Windows:
    return {**windows, "reset": (reset_us * 1000, inf)}


def _clocks(max_hz: float = 15e6, pulse_ns: float = 30, wake_us: float = 0) -> Windows:
    least = {"period": 1e9 / max_hz, "TCKH": pulse_ns, "TCKL": pulse_ns, "TSETUP": 10, "THOLD": 5}
    if wake_us:
        least["wake"] = wake_us * 1000
    return {name: (ns, inf) for name, ns in least.items()}


_QUOTED = "second-hand figures, from datasheets as others quote them"
_BORROWED = "second-hand frame format; timing assumed as for the other dual-wire parts"


def _revised(name: str, order: str, channel_ma: float, idle_ma: float, **sheets: Windows) -> Sheet:
    first, second = sheets.values()
    overlap = {
        key: (max(first[key][0], second[key][0]), min(first[key][1], second[key][1]))
        for key in first
    }
    return Sheet(name, order, channel_ma, idle_ma, overlap, caveat=_QUOTED, revisions=sheets)


# fmt: off
_WS2811 = _pulses(280, T0H=(220, 380), T0L=(580, 1600), T1H=(580, 1600), T1L=(220, 420))
_WS2812B_V5 = _pulses(280, T0H=(220, 380), T0L=(580, 1000), T1H=(580, 1000), T1L=(580, 1000))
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
    _revised("ws2812b", "GRB", 20, 1,
             older=_pulses(50, T0H=(250, 550), T0L=(700, 1000), T1H=(650, 950), T1L=(300, 600)),
             V5=_WS2812B_V5),
    Sheet("ws2811", "RGB", 20, 1, _WS2811, caveat=_QUOTED),
    Sheet("ws2811-400khz", "RGB", 20, 1,
          _pulses(50, T0H=(350, 650), T0L=(1850, 2150), T1H=(1050, 1350), T1L=(1150, 1450)),
          caveat=_QUOTED),
    replace(_SK6812, name="sk6812-rgbw", order="GRBW", caveat=_QUOTED),
    Sheet("apa102", "BGR", 20, 1, _clocks(), caveat=_BORROWED),
    Sheet("sk9822", "BGR", 20, 1, _clocks(), late_latch=True, caveat=_BORROWED),
    _revised("ws2813", "GRB", 18, 0.6,
             older=_pulses(300, T0H=(300, 450), T0L=(300, 1e5), T1H=(750, 1000), T1L=(300, 1e5)),
             newer=_WS2811),
    Sheet("ws2814", "WRGB", 20, 1, _WS2812B_V5, caveat=_QUOTED),
    Sheet("ws2815", "GRB", 12, 2.1, _WS2811, in_series=True,
          caveat=_QUOTED + "; the longest times are assumed to be the WS2813's"),
    _revised("sk6805", "GRB", 5, 0.5,
             older=_SK6812.windows,
             newer=_pulses(200, T0H=(250, 400), T0L=(700, 1000), T1H=(700, 950), T1L=(300, 600))),
    Sheet("apa106", "RGB", 20, 1,
          _pulses(50, T0H=(200, 500), T0L=(1210, 1510), T1H=(1210, 1510), T1L=(200, 500)),
          caveat=_QUOTED),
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
    return Sheet(part.name, part.order.upper(), *figures, part.end_frame == "ones", part.in_series)
