"""Further parts, as arguments of `Part`, from datasheets as others quote them, and aliases."""

# ruff: noqa: C408
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# fmt: off
FIGURES: "dict[str, dict[str, Any]]" = {
    # Where the windows of the old sheet and of V5 overlap, so that either chip is in spec.
    "ws2812b": dict(
        order="GRB", channel_ma=20, idle_ma=1, reset_us=300,
        t0h=(250, 312, 380), t0l=(700, 938, 1000), t1h=(650, 656, 950), t1l=(580, 594, 600)),
    "ws2811": dict(
        order="RGB", channel_ma=20, idle_ma=1, reset_us=300,
        t0h=(220, 300, 380), t0l=(580, 900, 1600), t1h=(580, 900, 1600), t1l=(220, 300, 420)),
    "ws2811-400khz": dict(
        order="RGB", channel_ma=20, idle_ma=1, reset_us=60,
        t0h=(350, 500, 650), t0l=(1850, 2000, 2150), t1h=(1050, 1200, 1350),
        t1l=(1150, 1300, 1450)),
    "sk6812-rgbw": dict(
        order="GRBW", channel_ma=20, idle_ma=1, input_high_v=3.4, reset_us=80,
        t0h=(150, 300, 450), t0l=(750, 900, 1050), t1h=(450, 600, 750), t1l=(450, 600, 750)),
    # SK9822 is often sold as APA102, and its longer ending suits both.
    "apa102": dict(
        order="BGR", channel_ma=20, idle_ma=1, max_freq=15_000_000, late_latch=True),
    "sk9822": dict(
        order="BGR", channel_ma=20, idle_ma=1, max_freq=15_000_000, late_latch=True),
    # Where its older and newer sheets overlap.
    "ws2813": dict(
        order="GRB", channel_ma=18, idle_ma=0.6, reset_us=300,
        t0h=(300, 340, 380), t0l=(580, 910, 1600), t1h=(750, 890, 1000), t1l=(300, 360, 420)),
    "ws2814": dict(
        order="WRGB", channel_ma=20, idle_ma=1, reset_us=300,
        t0h=(220, 312, 380), t0l=(580, 938, 1000), t1h=(580, 625, 1000), t1l=(580, 625, 1000)),
    # Its sheet gives 10 mA, but strips of 300 have been measured at 4 A.
    "ws2815": dict(
        order="GRB", channel_ma=12, in_series=True, idle_ma=2.1, reset_us=300,
        t0h=(220, 312, 380), t0l=(580, 938, 1600), t1h=(580, 938, 1600), t1l=(220, 312, 420)),
    # Where its older and newer sheets overlap.
    "sk6805": dict(
        order="GRB", channel_ma=5, idle_ma=0.5, input_high_v=3.9, reset_us=220,
        t0h=(250, 312, 400), t0l=(800, 938, 1000), t1h=(700, 725, 750), t1l=(450, 525, 600)),
    "apa106": dict(
        order="RGB", channel_ma=20, idle_ma=1, reset_us=60,
        t0h=(200, 350, 500), t0l=(1210, 1360, 1510), t1h=(1210, 1360, 1510), t1l=(200, 350, 500)),
}
# fmt: on

# Names on shops' pages, and the part that each is driven as. The commonest are found first.
ALIASES = {
    "neopixel": "ws2812b",
    "ws2812": "ws2812b",
    "dotstar": "apa102",
    "neopixel-rgbw": "sk6812-rgbw",
    "ws2812b-v5": "ws2812b",
    "ws2813b": "ws2813",
    "ws2815b": "ws2815",
    "sk6812-mini": "sk6812",
    "ILPH-K501-RGB1-SK6812-05-01": "sk6812",
    "sk6805-ec15": "sk6805",
    "pl9823": "apa106",
    "apa102c": "apa102",
    "apa107": "apa102",
    "hd107s": "apa102",
    "ns107s": "apa102",
    "0808": "0808-ic",
}
