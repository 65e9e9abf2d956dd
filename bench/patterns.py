"""Patterns as users write them: how fast they draw and compile, and what a frame allocates."""

import itertools
import statistics
from collections.abc import Iterator

from bench import Row, board_script, boards, ratio_row
from rig import clients, radio
from rig.circuitpython import CircuitPico
from rig.images import image, library
from rig.pico import BoardError, Pico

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
# The aim is 500 ms. A Pico has to load the compiler each time, so this guards what is reached.
MOST_COMPILE_MS = 2500
MOST_BYTES = 2048
# For the twelve of natural.py.
LEAST_COMPILED, LEAST_RATE, LEAST_MEDIAN = 10, 60_000, 150_000
MOST_UNEVEN = 2  # a frame, in means
MOST_LEFT_BEHIND = 10_000
# Enough to take in CircuitPython's collections.
FRAMES, CIRCUITPYTHON_FRAMES = 12, 20
TIMEOUT = 900
_WATCHED_MS = 200
_BODIES = (
    "hsv(0.55 + wave(x * {0} - t * speed) * 0.1, 1, wave(x * {0} - t * speed) ** 2)",
    "ramp('ocean', noise(x * {0}, t * speed))",
    "hsv(math.sin(x * {0} + t) / 4 + math.sin(math.sqrt(x) * 12 - t * speed) / 4)",
    "'white' if random.random() < 0.0{0} else hsv(x + t * speed, 1, 0.5)",
    "rgb(max(0, 1 - abs(x - triangle(t * speed)) * {0}), 0, 0)",
    "hsv(t * speed, 1, 0.02 / ((x - wave(t / {0})) ** 2 + 0.02))",
)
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
            yield _rate_row(f"{name}, {leds:,} LEDs", leds * 1e6 / frame_us, least)
        compile_us, allocated = max(large[0], small[0]), max(large[1], small[1])
        ms = compile_us / 1000
        yield f"{name}, compile", f"{ms:.0f} ms", f"{MOST_COMPILE_MS} ms", ms < MOST_COMPILE_MS
        yield f"{name}, a frame", f"{allocated} B", f"{MOST_BYTES} B", allocated <= MOST_BYTES


def natural() -> Iterator[Row]:
    files = library() | {"natural.py": board_script("natural").encode()}
    pico = Pico(image("1.28"), files)
    pico.run(board_script("timing") + board_script("patterns"))
    pico.run("from pixelwire.support.heap import Compact")
    pico.run("view = canvas(20, 15)\nwith Compact():\n import natural", TIMEOUT)
    rates, uneven = [], []
    for at, name in enumerate(pico.value("print([name for name, _ in natural.ALL])")):
        call = f"steady(view, natural.{name}, natural.ALL[{at}][1], {FRAMES})"
        figures = pico.value(f"print({call})", TIMEOUT)
        if len(figures) == 1:
            left = figures[0]
            most = f"{MOST_LEFT_BEHIND:,} B"
            yield f"{name} falls back, and leaves", f"{left:,} B", most, left <= MOST_LEFT_BEHIND
            continue
        rates.append(300e6 / figures[0])
        uneven.append(figures[1] / figures[0])
        yield _rate_row(f"{name}, 300 LEDs", rates[-1], LEAST_RATE)
    yield "those that compile", f"{len(rates)}", f"{LEAST_COMPILED}", len(rates) >= LEAST_COMPILED
    yield _rate_row("their median", statistics.median(rates), LEAST_MEDIAN)
    worst = max(uneven)
    yield "their longest frame", f"{worst:.2f} means", f"{MOST_UNEVEN}", worst <= MOST_UNEVEN


def twenty() -> dict[str, bytes]:
    """A user's folder: two patterns with state, and eighteen that differ in their machine code."""
    words = "import math, random\nfrom pixelwire.pattern import *\n"
    files = {
        "bands": "levels = [0.0] * 16\ndef each_frame(t):\n levels[int(t) % 16] = random.random()"
        "\ndef bands(x, y, t):\n return hsv(x + t, 1, levels[int(x * 16)])",
        "trails": "def each_frame(t):\n global at\n at = int(t * 90) % 300"
        "\ndef trails(x, y, t):\n return hsv(t) if led() == at else previous() * 0.9",
    }
    for number in range(18):
        body = _BODIES[number % len(_BODIES)].format(number + 2)
        files[f"own{number}"] = f"def own{number}(x, y, t, speed=0.5):\n return {body}"
    return {f"{name}.py": f"{words}{text}\n".encode() for name, text in files.items()}


def serving() -> Iterator[Row]:
    strip = {"part": "sk6812", "leds": 300, "data": radio.DATA_PIN, "gamma": 2.2, "max_ma": 1500}
    settings = {"format": 1, "strips": [strip | {"effect": "solid"}], "wifi": radio.WIFI, "web": {}}
    files = twenty()
    board = radio.RadioPico(image("pico-w"), radio.deployed("pico-w", settings, files))
    assert board.says("The light is at"), board.said

    def change(name: str) -> float | None:
        asked = clients.ask(board, "/json/state", {"transition": 0, "seg": [{"fx": name}]})
        return float(asked.took) if asked.status == 200 else None

    rates, waits = [], []
    for name in [file[:-3] for file in files] + ["pendulums", "fairy_lights", "dissolve"]:
        if (took := change(name)) is not None:
            waits.append(took)
            board.wait(40)
            first = len(board.frames)
            board.wait(_WATCHED_MS)
            frames = board.frames[first:]
            new = sum(a.wire != b.wire for a, b in itertools.pairwise(frames))
            rates.append(new * 1000 / (frames[-1].ms - frames[0].ms))
    played = len(rates) if "slowly" not in board.said and board.boots == 1 else 0
    # The aims are all 23, 40 pictures and 500 ms. These guard what the light's free RAM allows.
    yield "of 23 deployed patterns, a serving Pico W plays", f"{played}", "10", played >= 10
    yield "the slowest of them", f"{min(rates):.0f} pictures a second", "30", min(rates) >= 30
    yield "their median", f"{statistics.median(rates):.0f} pictures a second", "", None
    yield "the longest change", f"{max(waits):.0f} ms", "1,500 ms", max(waits) <= 1500


def _rate_row(what: str, rate: float, least: int) -> Row:
    return what, f"{rate:,.0f} LEDs a second", f"{least:,}", rate >= least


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
    yield from natural()
    yield from serving()
    yield from circuitpython("Pico 2", "pico2-circuitpython", PICO2_CLOCK)
