"""What datasheets say of each LED."""

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Window


class Part:
    """One kind of LED. `Strip` checks the figures when it is given the part.

    A single-wire part gives `t0h`, `t0l`, `t1h` and `t1l`, each as (shortest, nominal, longest)
    in ns, and `reset_us`. A dual-wire part gives `max_freq` in Hz.
    """

    def __init__(
        self,
        name: str,
        *,
        order: str,
        channel_ma: float,
        idle_ma: float,
        in_series: bool = False,
        input_high_v: float = 3.5,
        t0h: "Window" = (0, 0, 0),
        t0l: "Window" = (0, 0, 0),
        t1h: "Window" = (0, 0, 0),
        t1l: "Window" = (0, 0, 0),
        reset_us: int = 0,
        max_freq: int = 0,
        min_pulse_ns: int = 30,
        end_frame: str = "zeros",
        late_latch: bool = False,
        wake_us: int = 0,
        sleep_ma: float = 0,
    ) -> None:
        self.name = name
        self.order = order
        self.channel_ma = channel_ma
        self.idle_ma = idle_ma
        self.in_series = in_series  # one current feeds all three colours
        self.input_high_v = input_high_v  # at a 5 V supply
        self.t0h = t0h
        self.t0l = t0l
        self.t1h = t1h
        self.t1l = t1l
        self.reset_us = reset_us
        self.max_freq = max_freq  # 0 on a single-wire part
        self.min_pulse_ns = min_pulse_ns
        self.end_frame = end_frame
        self.late_latch = late_latch  # shows a frame only after 32 more zeros
        self.wake_us = wake_us  # 0 on a part that cannot sleep
        self.sleep_ma = sleep_ma

    @property
    def windows(self) -> "tuple[Window, Window, Window, Window]":
        return self.t0h, self.t0l, self.t1h, self.t1l

    def __repr__(self) -> str:
        return "<Part %s>" % self.name


# fmt: off
_FIVE = (
    # The sheet gives no tolerance: +-150 ns is our assumption. Idle is its maximum.
    Part("587-1024-147F", order="GRB", channel_ma=5, idle_ma=1, input_high_v=2.75, reset_us=250,
         t0h=(150, 300, 450), t0l=(750, 900, 1050), t1h=(750, 900, 1050), t1l=(150, 300, 450)),
    Part("sk6812", order="GRB", channel_ma=20, idle_ma=1, input_high_v=3.4, reset_us=80,
         t0h=(150, 300, 450), t0l=(750, 900, 1050), t1h=(450, 600, 750), t1l=(450, 600, 750)),
    Part("587-2056-247F", order="BGR", channel_ma=20, idle_ma=1.5, input_high_v=2.7,
         max_freq=15_000_000, wake_us=1000, sleep_ma=0.001),
    Part("587-2086-247F", order="BGR", channel_ma=5, idle_ma=1.5, input_high_v=2.7,
         max_freq=15_000_000, wake_us=1000, sleep_ma=0.001),
    Part("0808-ic", order="BGR", channel_ma=18, idle_ma=0.7, input_high_v=3.5,
         max_freq=15_000_000, end_frame="ones"),
)
# fmt: on


def _plain(name: str) -> str:
    return name.lower().replace(" ", "").replace("-", "").replace("_", "")


_made: "dict[str, Part]" = {}  # of the second-hand ones


def find(name: "str | Part") -> Part:
    """By its name, in any letter case and with any punctuation."""
    if isinstance(name, Part):
        return name
    if not isinstance(name, str):
        raise TypeError("a part is a name such as 'sk6812' or a Part, not %r" % (name,))
    key = _plain(name)
    for part in _FIVE:
        if _plain(part.name) == key:
            return part
    from .second_hand import ALIASES, FIGURES

    for known, figures in FIGURES.items():
        if _plain(known) == key:
            return _made.setdefault(key, Part(known, **figures))
    for alias, known in ALIASES.items():
        if _plain(alias) == key:
            return find(known)
    from ..support.spelling import unknown

    raise unknown("part", name, names() + list(ALIASES))


def names() -> "list[str]":
    from .second_hand import FIGURES

    return [part.name for part in _FIVE] + list(FIGURES)


def __getattr__(name: str) -> "tuple[Part, ...]":
    """`PARTS` is made on request, since a board seldom needs them all."""
    if name != "PARTS":
        raise AttributeError(name)
    return tuple(map(find, names()))
