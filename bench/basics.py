"""300 SK6812 at brightness 0.5, beside MicroPython's built-in `neopixel`."""

from collections.abc import Iterator

from bench import SK6812_FRAME_US, Row, boards, dual_wire_frame_us, ratio_row, share_row


def rows() -> Iterator[Row]:
    pico = boards.micropython()
    pico.run("""
        import machine, neopixel
        from pixelwire import Strip
        theirs = neopixel.NeoPixel(machine.Pin(5), 300)
        ours = Strip("sk6812", 300, data=2, brightness=0.5)
    """)
    for what, code, least in [
        ("CPU held by show()", "held(ours, ours.show), held(theirs, theirs.write)", 25),
        ("fill", "fill(ours), fill(theirs)", 30),
        ("strip[i] = colour", "store(ours), store(theirs)", 2.5),
    ]:
        ours, theirs = pico.value(f"print(({code}))")
        yield ratio_row(what, ours, theirs, least)
    allocated = pico.value("print(allocated(ours.show))")
    yield "allocated by show()", f"{allocated} B", "0 B", allocated == 0
    yield share_row("back to back", pico.value("print(period(ours.show))"), SK6812_FRAME_US, 0.98)
    pico.run("ours = Strip('587-2056-247F', 300, data=2, clock=3, brightness=0.5)")
    frame_us = pico.value("print(period(ours.show))")
    yield share_row("back to back, dual wire", frame_us, dual_wire_frame_us(300, 5), 0.98)
