"""The built-in parts, as data."""

from .part import Part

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


def find(name: str) -> Part:
    """The part of that name, in any letter case and with any punctuation."""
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
    return "".join([letter for letter in name.lower() if letter not in " -_"])


def _distance(a: str, b: str) -> int:
    """Levenshtein's edit distance."""
    row = list(range(len(b) + 1))
    for letter in a:
        above, row = row, [row[0] + 1]
        for i, other in enumerate(b):
            row.append(min(row[i] + 1, above[i + 1] + 1, above[i] + (letter != other)))
    return row[-1]
