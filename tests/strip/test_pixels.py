from pathlib import Path

import pytest

from rig import unix

EXERCISE = Path(__file__).with_name("like_a_list.py").read_text()
SHAPES = [(part, count) for part in ("sk6812", "sk6812-rgbw") for count in (1, 3, 4, 11)]


@pytest.mark.parametrize(("part", "count"), SHAPES)
def test_like_a_list_on_cpython(part, count):
    names = {}
    exec(EXERCISE, names)
    assert names["exercise"](part, count, 400) == count


def test_like_a_list_on_micropython():
    code = f"{EXERCISE}\nprint([exercise(part, count, 400) for part, count in {SHAPES}])"
    assert unix.value(code) == [count for _, count in SHAPES]


@pytest.mark.wide
def test_like_a_list_on_the_pico(pico):
    code = f"{EXERCISE}\nprint([exercise('sk6812', 4, 8), exercise('sk6812-rgbw', 3, 8)])"
    assert pico.value(code) == [4, 3]


def test_three_numbers_are_one_colour_unless_they_are_a_list_that_fits(wired):
    strip = wired("sk6812", 4).strip
    strip[:3] = (1, 2, 3)
    assert strip[:3] == [(1, 2, 3)] * 3
    strip[:3] = [1, 2, 3]
    assert strip[:3] == [(0, 0, 1), (0, 0, 2), (0, 0, 3)]
    strip[:] = [1, 2, 3]
    assert strip[:] == [(1, 2, 3)] * 4


def test_buf_can_be_written_but_not_resized(wired):
    leds = wired("sk6812", 2)
    leds.strip.buf[:] = b"\1\2\3\4\5\6"
    with pytest.raises(ValueError):
        leds.strip.buf[:3] = b""
    with pytest.raises(AttributeError):
        leds.strip.buf = bytearray(1)
    assert leds.shown().colours == [(1, 2, 3), (4, 5, 6)]
