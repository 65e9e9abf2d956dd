"""Further parts, as arguments of `Part`, from datasheets as others quote them."""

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
}
# fmt: on
