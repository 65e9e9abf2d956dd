"""A function gives the picture that plain Python gives, compiled or not, on every runtime."""

import functools
import textwrap

import pytest

from pattern.engines import FixedPattern, with_source
from pattern.programs import COMPILED, REFUSED
from rig import unix
from rig.circuitpython import CircuitPico
from rig.images import image, library, on_a_drive
from rig.pico import Pico

PLAYING = """
from pixelwire.pattern import Pattern
from pixelwire.pattern.where import Places
from pixelwire.pattern.plain import Plain
from pixelwire.pixels import Pixels

with_source = str

def played(source, kind):
    strip = Pixels(memoryview(bytearray(3 * 20)), 3)
    names = {"strip": strip, "between": lambda frame: None}
    exec(with_source("from pixelwire.pattern import *\\n" + source), names)
    plain = Plain(names["f"], {}, strip.canvas, Places(strip.canvas, None))
    pattern, frames = kind and kind(strip, names["f"]), b""
    for frame in range(5):
        names["between"](frame)
        pattern.draw(frame * 100) if pattern else plain.paint(range(20), frame * 100)
        plain.course.end()
        frames += bytes(strip.buf)
    return frames, pattern and pattern.reason

def outcome(source, kind=Pattern):
    (drawn, reason), (wanted, _) = played(source, kind), played(source, None)
    return max([abs(a - b) for a, b in zip(drawn, wanted)]), reason
"""
CASES = REFUSED | {name: (None, source) for name, source in COMPILED.items()}


def check(name, outcome, cramped=False):
    """A `cramped` board may lack the room to compile it. It says whether that was so."""
    advice, source = CASES[name]
    gap, reason = outcome(textwrap.dedent(source))
    assert gap <= 3, (name, reason)
    if cramped and "there is not enough" in (reason or ""):
        return True
    assert advice in (reason or "") if advice else reason is None, (name, reason)
    return False


@pytest.mark.parametrize("name", CASES)
def test_on_cpython(name):
    names = {}
    exec(PLAYING, names)
    names["with_source"] = with_source
    check(name, functools.partial(names["outcome"], kind=FixedPattern))


@pytest.mark.parametrize("name", CASES)
def test_on_the_unix_port(name):
    check(name, lambda source: unix.value(f"{PLAYING}\nprint(outcome({source!r}))"))


@pytest.mark.wide
@pytest.mark.parametrize(
    "version", ["1.25", "1.27", "1.28", "pico2", "pico2-w", "circuitpython", "pico2-circuitpython"]
)
def test_on_stock_firmware(version):
    if "circuitpython" in version:
        board = CircuitPico(image(version), on_a_drive(version))
    else:
        board = Pico(image(version), library())
    board.run(PLAYING, 900)

    def outcome(source):
        return board.value(f"print(outcome({source!r}))", 900)

    too_large = [name for name in CASES if check(name, outcome, version == "circuitpython")]
    assert len(too_large) <= len(CASES) // 5, too_large
