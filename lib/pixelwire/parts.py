"""What datasheets say about each kind of LED."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Window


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
        self.input_high_v = input_high_v  # at a 5 V supply
        self.t0h = t0h
        self.t0l = t0l
        self.t1h = t1h
        self.t1l = t1l
        self.reset_us = reset_us
        self.max_freq = max_freq  # 0 on a single-wire part
        self.min_pulse_ns = min_pulse_ns
        self.end_frame = end_frame
        self.late_latch = late_latch  # shows a frame only after the next 32 zeros
        self.wake_us = wake_us  # 0 on a part that cannot sleep
        self.sleep_ma = sleep_ma

    @property
    def windows(self) -> "tuple[Window, Window, Window, Window]":
        return self.t0h, self.t0l, self.t1h, self.t1l

    def check(self) -> None:
        """Raise if the figures cannot be those of an LED."""
        wrong = None
        letters = "".join(sorted(self.order))
        if letters != "BGR" and (letters != "BGRW" or self.max_freq):
            wrong = "order must have R, G and B once each, and on a single wire may have W"
        elif not (self.channel_ma > 0 and self.idle_ma >= self.sleep_ma >= 0):
            wrong = "channel_ma must be above 0, and idle_ma at least sleep_ma"
        elif not all(isinstance(n, int) for n in (self.max_freq, self.reset_us, self.wake_us)):
            wrong = "max_freq, reset_us and wake_us must be whole numbers"
        elif not self.max_freq and not all(map(_is_window, self.windows)):
            wrong = "give max_freq, or t0h, t0l, t1h and t1l as (shortest, nominal, longest) ns"
        elif not self.max_freq and (self.reset_us <= 0 or self.wake_us):
            wrong = "a single-wire part needs reset_us, and cannot sleep"
        if wrong:
            raise ValueError("part %s: %s" % (self.name, wrong))

    def __repr__(self) -> str:
        return "<Part %s>" % self.name


# fmt: off
PARTS = (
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

    # Second-hand figures from here on.
    # Where the windows of the old sheet and of V5 overlap, so that either chip is in spec.
    Part("ws2812b", order="GRB", channel_ma=20, idle_ma=1, reset_us=300,
         t0h=(250, 312, 380), t0l=(700, 938, 1000), t1h=(650, 656, 950), t1l=(580, 594, 600)),
    Part("ws2811", order="RGB", channel_ma=20, idle_ma=1, reset_us=300,
         t0h=(220, 300, 380), t0l=(580, 900, 1600), t1h=(580, 900, 1600), t1l=(220, 300, 420)),
    Part("ws2811-400khz", order="RGB", channel_ma=20, idle_ma=1, reset_us=60,
         t0h=(350, 500, 650), t0l=(1850, 2000, 2150), t1h=(1050, 1200, 1350),
         t1l=(1150, 1300, 1450)),
    Part("sk6812-rgbw", order="GRBW", channel_ma=20, idle_ma=1, input_high_v=3.4, reset_us=80,
         t0h=(150, 300, 450), t0l=(750, 900, 1050), t1h=(450, 600, 750), t1l=(450, 600, 750)),
    # SK9822 is often sold as APA102, and its longer ending suits both.
    Part("apa102", order="BGR", channel_ma=20, idle_ma=1, max_freq=15_000_000, late_latch=True),
    Part("sk9822", order="BGR", channel_ma=20, idle_ma=1, max_freq=15_000_000, late_latch=True),
)
# fmt: on

_ALIASES = {"ilphk501rgb1sk68120501": "sk6812", "0808": "0808ic"}


def find(name: "str | Part") -> Part:
    """The part of that name, in any letter case and with any punctuation, or a checked `Part`."""
    if isinstance(name, Part):
        name.check()
        return name
    if not isinstance(name, str):
        raise TypeError("a part is a name such as 'sk6812' or a Part, not %r" % (name,))
    key = _plain(name)
    key = _ALIASES.get(key, key)
    for part in PARTS:
        if _plain(part.name) == key:
            return part
    nearest = sorted([(_distance(key, _plain(part.name)), part.name) for part in PARTS])
    raise ValueError(
        "unknown part %r; the nearest names are %s"
        % (name, ", ".join([pair[1] for pair in nearest[:3]]))
    )


def _plain(name: str) -> str:
    return name.lower().replace(" ", "").replace("-", "").replace("_", "")


def _is_window(window: "Window") -> bool:
    whole = isinstance(window, tuple) and [type(ns) for ns in window] == [int] * 3
    return whole and 0 < window[0] <= window[1] <= window[2]


def _distance(a: str, b: str) -> int:
    """Levenshtein's edit distance."""
    row = list(range(len(b) + 1))
    for letter in a:
        above, row = row, [row[0] + 1]
        for i, other in enumerate(b):
            row.append(min(row[i] + 1, above[i + 1] + 1, above[i] + (letter != other)))
    return row[-1]
