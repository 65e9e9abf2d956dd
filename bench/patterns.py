"""Patterns as users write them: how fast they draw and compile, and what a frame allocates."""

from collections.abc import Iterator

from bench import Row, board_script, boards, ratio_row
from rig.circuitpython import CircuitPico
from rig.images import image, library
from rig.pico import BoardError

# The least LEDs a second for each.
PATTERNS = {
    "rainbow": 250_000,
    "sea": 250_000,
    "plasma": 100_000,
    "embers": 100_000,
    "stars": 100_000,
}
MOST_COMPILE_MS = 500
MOST_BYTES = 2048
TIMEOUT = 900


def micropython() -> Iterator[Row]:
    pico = boards.micropython()
    pico.run(board_script("patterns") + "\nsmall, large = canvas(20, 15), canvas(40, 25)")
    first_us = pico.value("print(started(small, rainbow)[1])")
    yield "first pattern, with the compiler's import", f"{first_us / 1000:.0f} ms", "", None
    for name, least in PATTERNS.items():
        compile_us, allocated, frame_us = pico.value(f"print(measure(large, {name}, 6))")
        _, short_bytes, short_us, pure_us = pico.value(f"print(measure(small, {name}, 6, True))")
        rate = 1000e6 / frame_us
        yield f"{name}, 1,000 LEDs", f"{rate:,.0f} LEDs a second", f"{least:,}", rate >= least
        rates = f"{300e6 / short_us:,.0f} LEDs a second, {300e6 / pure_us:,.0f} if pure"
        yield f"{name}, 300 LEDs", rates, "", None
        ms = compile_us / 1000
        yield f"{name}, compile", f"{ms:.0f} ms", f"{MOST_COMPILE_MS} ms", ms < MOST_COMPILE_MS
        measured = f"{short_bytes} B for 300 LEDs, {allocated} B for 1,000"
        yield f"{name}, a frame", measured, f"{MOST_BYTES} B", allocated <= MOST_BYTES


def circuitpython() -> Iterator[Row]:
    pico = CircuitPico(image("circuitpython"), library(mpy=False))
    pico.run(board_script("timing") + board_script("patterns"), TIMEOUT)
    pico.run("view = canvas(20, 15)")
    for name in PATTERNS:
        try:
            frame_us = pico.value(f"print(measure(view, {name}, 2))", TIMEOUT)[2]
        except BoardError as error:
            yield f"{name}, CircuitPython", str(error).splitlines()[-1], "8 times", False
            continue
        plain_us = pico.value(f"print(plain_us(view, {name}))", TIMEOUT)
        yield ratio_row(f"{name}, CircuitPython, an LED", frame_us / 300, plain_us, 8)


def rows() -> Iterator[Row]:
    yield from micropython()
    yield from circuitpython()
