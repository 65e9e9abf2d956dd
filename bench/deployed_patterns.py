"""Twenty of a user's patterns and the built-in three, in turn on a Pico W that serves."""

import itertools
import statistics
from collections.abc import Iterator

from bench import Row
from pixelwire.effects import PATTERNS
from rig import clients, radio
from rig.images import image

_LEAST = 40  # new pictures a second
_WATCHED_MS = 400
_BODIES = (
    "hsv(0.55 + wave(x * {0} - t * speed) * 0.1, 1, wave(x * {0} - t * speed) ** 2)",
    "ramp('ocean', noise(x * {0}, t * speed))",
    "hsv(math.sin(x * {0} + t) / 4 + math.sin(math.sqrt(x) * 12 - t * speed) / 4)",
    "'white' if random.random() < 0.0{0} else hsv(x + t * speed, 1, 0.5)",
    "rgb(max(0, 1 - abs(x - triangle(t * speed)) * {0}), 0, 0)",
    "hsv(t * speed, 1, 0.02 / ((x - wave(t / {0})) ** 2 + 0.02))",
)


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


def rows() -> Iterator[Row]:
    strip = {"part": "sk6812", "leds": 300, "data": radio.DATA_PIN, "gamma": 2.2, "max_ma": 1500}
    settings = {"format": 1, "strips": [strip | {"effect": "solid"}], "wifi": radio.WIFI, "web": {}}
    files = twenty()
    board = radio.RadioPico(image("pico-w"), radio.deployed("pico-w", settings, files))
    assert board.says("The light is at"), board.said

    def change(name: str) -> float | None:
        asked = clients.ask(board, "/json/state", {"transition": 0, "seg": [{"fx": name}]})
        return float(asked.took) if asked.status == 200 else None

    rates, waits = [], []
    for name in [file[:-3] for file in files] + list(PATTERNS):
        if (took := change(name)) is not None:
            waits.append(took)
            board.wait(100)
            first = len(board.frames)
            board.wait(_WATCHED_MS)
            frames = board.frames[first:]
            new = sum(a.wire != b.wire for a, b in itertools.pairwise(frames))
            rates.append(new * 1000 / (frames[-1].ms - frames[0].ms))
    played = len(rates) if "slowly" not in board.said and board.boots == 1 else 0
    asked, slowest = len(files) + len(PATTERNS), min(rates)
    yield f"of {asked} deployed patterns, played", f"{played}", f"{asked}", played == asked
    yield "the slowest", f"{slowest:.0f} pictures a second", f"{_LEAST}", slowest >= _LEAST
    yield "their median", f"{statistics.median(rates):.0f} pictures a second", "", None
    yield "a change, at the median", f"{statistics.median(waits):.0f} ms", "", None
    yield "the longest change", f"{max(waits):.0f} ms", "", None
