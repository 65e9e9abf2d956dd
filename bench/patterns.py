"""Patterns as users write them: how fast they draw and compile, and what a frame allocates."""

import statistics
from collections.abc import Iterator

from bench import Row, board_script, boards, ratio_row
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
LEAST_TIMES = 8
WHERE_RAM_IS_SHORT = {("Pico", "plasma"): 5, ("Pico", "embers"): 5, ("Pico", "stars"): 3}
# The aim is 500 ms. A board loads the compiler each time, so this guards what is reached.
MOST_COMPILE_MS = 2000
MOST_BYTES = 2048
# For the twelve of natural.py.
LEAST_COMPILED, LEAST_RATE, LEAST_MEDIAN = 10, 60_000, 150_000
MOST_UNEVEN = 2  # a frame, in means
MOST_LEFT_BEHIND = 10_000
# Enough to take in CircuitPython's collections.
FRAMES, CIRCUITPYTHON_FRAMES = 12, 20
TIMEOUT = 900
# timing.py reads the RP2040's timer.
PICO2_CLOCK = "from time import monotonic_ns\nnow = lambda: monotonic_ns() // 1000\n"


def micropython() -> Iterator[Row]:
    pico = boards.deployed()
    pico.run(board_script("patterns") + "\nsmall, large = canvas(20, 15), canvas(40, 25)")
    first_us, kept = pico.value("print(first(small))")
    yield "first pattern, with the compiler's import", f"{first_us / 1000:.0f} ms", "", None
    yield "RAM that stays after it, most of it names", f"{kept:,} B", "", None
    for name, least in PATTERNS.items():
        large = pico.value(f"print(measure(large, {name}, {FRAMES}))")
        small = pico.value(f"print(measure(small, {name}, {FRAMES}))")
        for leds, (_, _, frame_us) in ((1000, large), (300, small)):
            yield _rate_row(f"{name}, {leds:,} LEDs", leds * 1e6 / frame_us, least)
        compile_us, allocated = max(large[0], small[0]), max(large[1], small[1])
        ms = compile_us / 1000
        yield f"{name}, compile", f"{ms:.0f} ms", f"{MOST_COMPILE_MS} ms", ms < MOST_COMPILE_MS
        yield f"{name}, a frame", f"{allocated} B", f"{MOST_BYTES} B", allocated <= MOST_BYTES


def natural() -> Iterator[Row]:
    pico = boards.deployed({"natural.py": board_script("natural").encode()})
    pico.run(board_script("patterns"))
    pico.run("from pixelwire.support.heap import Compact")
    pico.run("view = canvas(20, 15)\nwith Compact():\n import natural", TIMEOUT)
    rates, uneven = [], []
    for at, name in enumerate(pico.value("print([name for name, _ in natural.ALL])")):
        call = f"steady(view, natural.{name}, natural.ALL[{at}][1], {FRAMES})"
        figures = pico.value(f"print({call})", TIMEOUT)
        if len(figures) == 1:
            left = figures[0]
            most = f"{MOST_LEFT_BEHIND:,} B"
            yield (
                f"{name} falls back, and leaves",
                f"{left:,} B",
                most,
                left <= MOST_LEFT_BEHIND,
            )
            continue
        rates.append(300e6 / figures[0])
        uneven.append(figures[1] / figures[0])
        yield _rate_row(f"{name}, 300 LEDs", rates[-1], LEAST_RATE)
    yield "those that compile", f"{len(rates)}", f"{LEAST_COMPILED}", len(rates) >= LEAST_COMPILED
    yield _rate_row("their median", statistics.median(rates), LEAST_MEDIAN)
    worst = max(uneven)
    yield "their longest frame", f"{worst:.2f} means", f"{MOST_UNEVEN}", worst <= MOST_UNEVEN


def first_fallback() -> Iterator[Row]:
    pico = boards.deployed({"natural.py": board_script("natural").encode()})
    pico.run(board_script("patterns") + "\nimport natural")
    (left,) = pico.value("print(steady(canvas(20, 15), natural.own_trail, None, 1))")
    most = MOST_LEFT_BEHIND
    yield "a first pattern that falls back leaves", f"{left:,} B", f"{most:,} B", left <= most


def _rate_row(what: str, rate: float, least: int) -> Row:
    return what, f"{rate:,.0f} LEDs a second", f"{least:,}", rate >= least


def circuitpython(board: str, version: str, clock: str = "") -> Iterator[Row]:
    pico = boards.circuitpython(version)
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
    yield from natural()
    yield from first_fallback()
    yield from circuitpython("Pico", "circuitpython")
    yield from circuitpython("Pico 2", "pico2-circuitpython", PICO2_CLOCK)
