"""Everyday calls on 300 SK6812, each beside MicroPython's built-in `neopixel` doing the same."""

from collections.abc import Iterator

from bench import Row, board_script, boards, ratio_row

# What, our loop and its arguments, theirs, and the least ratio.
CALLS = [
    ("store of a tuple", "store, strip, COLOUR", "store, theirs, COLOUR", 2.5),
    ("store of a list", "store, strip, list(COLOUR)", "store, theirs, list(COLOUR)", 2.5),
    # The built-in module takes no integer, so it is given the tuple ready made.
    ("store of an integer", "store, strip, 0x0A141E", "store, theirs, COLOUR", 2.5),
    (
        "store at a negative index",
        "store_from_the_end, strip, COLOUR",
        "store_from_the_end, theirs, COLOUR",
        2.5,
    ),
    ("read", "read, strip", "read, theirs", 2.5),
    ("store on a matrix", "store_at_x_y, matrix, COLOUR", "store_serpentine, theirs, COLOUR", 2),
    ("store on a reversed segment", "store, segment, COLOUR", "store_backwards, theirs, COLOUR", 2),
    ("store through the drop-in", "store, drop_in, COLOUR", "store, theirs, COLOUR", 2),
    ("strip[i] = hsv(i)", "store_hsv, strip", "store_wheel, theirs", 1.8),
    ("strip[:-1] = strip[1:], per LED", "shift_by_slice, strip", "shift_by_loop, theirs", 3),
]


def rows() -> Iterator[Row]:
    pico = boards.micropython()
    pico.run(board_script("everyday"))
    pico.run("""
        import machine, neopixel
        from pixelwire import Strip
        from pixelwire.compat.neopixel import NeoPixel
        from pixelwire.layout import Matrix, Segment
        theirs = neopixel.NeoPixel(machine.Pin(5), 300)
        drop_in = NeoPixel(machine.Pin(4), 300)
        strip = Strip("sk6812", 300, data=2, brightness=0.5)
        matrix = Matrix(strip, 20, 15, serpentine=True)
        segment = Segment(strip, reverse=True)
    """)
    for what, ours, theirs, least in CALLS:
        ours_us, theirs_us = pico.value(f"print((per_led({ours}), per_led({theirs})))")
        yield ratio_row(what, ours_us, theirs_us, least)
