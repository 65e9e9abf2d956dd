"""Frames drawn anew by `Rainbow`, with gamma 2.2, brightness 0.25 and a budget that binds."""

from collections.abc import Iterator

from bench import SK6812_FRAME_US, Row, boards, dual_wire_frame_us, share_row

HD = "'587-2056-247F', 1000, 2, 3, hd=True, freq=12_500_000"
# What, the strip, its LEDs, whether it fades, the wire limit, and the shares of it and of the CPU.
CASES = [
    ("1 lane", "'sk6812', 300, 2", 300, False, SK6812_FRAME_US, 0.98, 0.9),
    ("1 lane, fading", "'sk6812', 300, 2", 300, True, SK6812_FRAME_US, 0.98, None),
    ("8 lanes", "'sk6812', 300, range(2, 10)", 2400, False, SK6812_FRAME_US, 0.98, None),
    ("16 lanes", "'sk6812', 300, range(2, 18)", 4800, False, SK6812_FRAME_US, 0.98, None),
    ("1000 hd at 12.5 MHz", HD, 1000, False, dual_wire_frame_us(1000, 12.5), 0.9, None),
]


def rows() -> Iterator[Row]:
    for what, arguments, leds, fade, wire_us, least, least_free in CASES:
        pico = boards.micropython()  # a new one, so that no case depends on the heap of the last
        pico.run(f"""
            from pixelwire import Strip
            strip = Strip({arguments}, {boards.light(leds)})
            room = bytearray(len(strip.buf))  # for the copy that `current_ma` makes of lanes
            frame = Animation(strip).{"fading_frame" if fade else "frame"}
        """)
        frame_us, busy_us, allocated, used = pico.value(
            "found = period(frame, 8), held(strip, frame), allocated(frame); del room;"
            " print(found + (strip.current_ma / strip.max_ma,)); strip.deinit()"
        )
        yield share_row(what, frame_us, wire_us, least)
        free = 1 - busy_us / frame_us
        yield (
            "",
            f"{free:.1%} of the CPU free, {leds * 1e6 / frame_us:,.0f} LEDs/s, "
            f"{used:.0%} of the budget, {allocated} B allocated",
            f"{least_free:.0%} free, 0 B" if least_free else "0 B",
            allocated == 0 and free >= (least_free or -1),
        )
