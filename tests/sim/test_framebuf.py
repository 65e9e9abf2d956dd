"""The simulator's `framebuf` against the real one, in MicroPython's unix port."""

import random

import pytest

from pixelwire_tools.sim.standins import framebuf
from rig import unix

DRAW = """
from array import array
results = []
for format, width, height, stride, size, calls in CASES:
    buffer = bytearray(i * 37 & 255 for i in range(size))
    try:
        picture = framebuf.FrameBuffer(buffer, width, height, getattr(framebuf, format), stride)
    except ValueError:
        results.append("refused")
        continue
    sprite = (bytes(range(7, 250, 9)), 5, 4, framebuf.GS2_HMSB)
    other = framebuf.FrameBuffer(bytearray(range(3, 243, 5)), 6, 4, framebuf.RGB565)
    palette = framebuf.FrameBuffer(bytearray((0, 1, 9, 200)), 4, 1, framebuf.GS8)
    seen = []
    for call in calls:
        seen.append((call, eval("picture." + call), bytes(buffer)))
    results.append(seen)
"""


def a_call(dice):
    def numbers(count, least=-5, most=16):
        return ", ".join(str(dice.randint(least, most)) for _ in range(count))

    colour, fill = dice.choice([0, 1, 2, 3, 0x5A, 0xF81F]), dice.randint(0, 1)
    corners, radii = numbers(dice.randint(0, 12)), numbers(2, 0, 9)
    return dice.choice(
        [
            f"fill({colour})",
            f"pixel({numbers(2)})",
            f"pixel({numbers(2)}, {colour})",
            f"hline({numbers(3)}, {colour})",
            f"vline({numbers(3)}, {colour})",
            f"line({numbers(4)}, {colour})",
            f"rect({numbers(4)}, {colour}, {fill})",
            f"fill_rect({numbers(4)}, {colour})",
            f"ellipse({numbers(2, 2, 9)}, {radii}, {colour}, {fill}, {numbers(1, 0, 15)})",
            f"poly({numbers(2, -2, 3)}, array('h', [{corners}]), {colour}, {fill})",
            f"scroll({numbers(2, -9, 9)})",
            f"blit(other, {numbers(2)})",
            f"blit(sprite, {numbers(2)}, {numbers(1, -1, 3)})",
            f"blit(sprite, {numbers(2)}, 9, palette)",
        ]
    )


def compare(cases):
    names = {"framebuf": framebuf, "CASES": cases}
    exec(DRAW, names)
    real = unix.value(f"import framebuf\nCASES = {cases!r}\n{DRAW}\nprint(results)")
    for case, ours, theirs in zip(cases, names["results"], real, strict=True):
        for our_step, their_step in zip(ours, theirs, strict=True):
            assert our_step == their_step, case[:5]
    return real


@pytest.mark.parametrize("count", [120, pytest.param(800, marks=pytest.mark.wide)])
def test_every_call_leaves_the_same_bytes_in_every_format(count):
    dice = random.Random(count)
    cases = []
    for _ in range(count):
        width, height = dice.randint(1, 14), dice.randint(1, 14)
        stride = width + dice.choice([0, 0, 3])
        format = dice.choice([name for name in framebuf.FORMATS if hasattr(framebuf, name)])
        calls = [a_call(dice) for _ in range(12)]
        cases.append((format, width, height, stride, 2 * stride * height, calls))
    assert "refused" not in compare(cases)


def test_the_same_buffers_are_too_small():
    shapes = [(0, 1, 1), (3, 2, 2), (3, 2, 3), (9, 2, 11), (5, 9, 7)]
    formats = [name for name in framebuf.FORMATS if hasattr(framebuf, name)]
    cases = [(name, *shape, size, []) for name in formats for shape in shapes for size in range(64)]
    assert {"refused", "[]"} == set(map(str, compare(cases)))


def test_a_letter_takes_a_cell_of_eight_columns():
    buffer = bytearray(24)
    framebuf.FrameBuffer(buffer, 24, 8, framebuf.MONO_VLSB).text("H L", 0, 0)
    assert buffer.hex(" ", 8) == "00007f08087f0000 0000000000000000 00007f4040400000"


def test_a_script_draws_on_a_matrix(sim):
    script = """
        import framebuf
        from pixelwire.layout import Matrix

        picture = framebuf.FrameBuffer(bytearray(18), 3, 3, framebuf.RGB565)
        picture.line(0, 0, 2, 2, 0xF800)
        matrix = Matrix(strip, 3, 3)
        matrix.blit(picture)
        matrix.show()
    """
    assert sim("--width 3", script)[1].startswith("sk6812  R . .\n        . R .\n        . . R\n")
