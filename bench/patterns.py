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
# Times as fast as plain Python, on CircuitPython. Those that lack RAM guard what is reached.
# A few bytes decide whether `stars` compiles there at all, or plays as plain Python.
LEAST_TIMES, WHERE_RAM_IS_SHORT = 8, {("Pico", "embers"): 5, ("Pico", "stars"): 0.9}
MOST_COMPILE_MS = 500
MOST_BYTES = 2048
# Enough to take in the long arithmetic of each half second, and CircuitPython's collections.
FRAMES, CIRCUITPYTHON_FRAMES = 58, 20
TIMEOUT = 900
# timing.py reads the RP2040's timer.
PICO2_CLOCK = "from time import monotonic_ns\nnow = lambda: monotonic_ns() // 1000\n"


def micropython() -> Iterator[Row]:
    pico = boards.micropython()
    pico.run(board_script("patterns") + "\nsmall, large = canvas(20, 15), canvas(40, 25)")
    first_us, kept = pico.value("print(first(small))")
    yield "first pattern, with the compiler's import", f"{first_us / 1000:.0f} ms", "", None
    yield "RAM that the compiler keeps", f"{kept:,} B", "", None
    for name, least in PATTERNS.items():
        large = pico.value(f"print(measure(large, {name}, {FRAMES}))")
        small = pico.value(f"print(measure(small, {name}, {FRAMES}))")
        for leds, (_, _, frame_us) in ((1000, large), (300, small)):
            rate = leds * 1e6 / frame_us
            yield (
                f"{name}, {leds:,} LEDs",
                f"{rate:,.0f} LEDs a second",
                f"{least:,}",
                rate >= least,
            )
        compile_us, allocated = max(large[0], small[0]), max(large[1], small[1])
        ms = compile_us / 1000
        yield f"{name}, compile", f"{ms:.0f} ms", f"{MOST_COMPILE_MS} ms", ms < MOST_COMPILE_MS
        yield f"{name}, a frame", f"{allocated} B", f"{MOST_BYTES} B", allocated <= MOST_BYTES


def circuitpython(board: str, version: str, clock: str = "") -> Iterator[Row]:
    pico = CircuitPico(image(version), library(mpy=False))
    pico.run((clock or board_script("timing")) + board_script("patterns"), TIMEOUT)
    pico.run("view = canvas(20, 15)")
    for name in PATTERNS:
        what = f"{name}, CircuitPython on a {board}, an LED"
        least = WHERE_RAM_IS_SHORT.get((board, name), LEAST_TIMES)
        try:
            figures = pico.value(f"print(measure(view, {name}, {CIRCUITPYTHON_FRAMES}))", TIMEOUT)
        except BoardError as error:
            yield what, str(error).splitlines()[-1], f"{least} times", False
            continue
        plain_us = pico.value(f"print(plain_us(view, {name}))", TIMEOUT)
        yield ratio_row(what, figures[2] / 300, plain_us, least)


def rows() -> Iterator[Row]:
    yield from micropython()
    yield from circuitpython("Pico", "circuitpython")
    yield from circuitpython("Pico 2", "pico2-circuitpython", PICO2_CLOCK)
