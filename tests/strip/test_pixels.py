from pathlib import Path

import pytest

from rig import unix

EXERCISE = Path(__file__).with_name("like_a_list.py").read_text()
SHAPES = [(part, count) for part in ("sk6812", "sk6812-rgbw") for count in (1, 3, 4, 11)]
KINDS = ("strip", "segment", "reversed", "lent", "matrix")

IN_AN_INTERRUPT = """
import micropython
def locked(row, index, colour):
    micropython.heap_lock()
    try:
        if index is None:
            row.fill(colour)
        else:
            row[index] = colour
    finally:
        micropython.heap_unlock()
done = 0
for kind in %r:
    for part, colour, packed in (("sk6812", (1, 2, 3), 0x010203),
                                 ("sk6812-rgbw", (1, 2, 3, 255), 0xFF010203)):
        for auto_write in (False, True):
            row, strip, wired = row_of(kind, part, 3)
            strip.show()
            strip.auto_write = auto_write
            for form in (colour, list(colour), bytes(colour), packed):
                for index in [None, 2, -1] + [(0, -1)] * (kind == "matrix"):
                    locked(row, None, (0, 0, 0))
                    locked(row, index, form)
                    at = wired[2] * row.bpp
                    assert tuple(strip.buf[at : at + row.bpp]) == colour
                    done += 1
print(done)
"""


@pytest.mark.parametrize("kind", KINDS)
def test_like_a_list_on_cpython(kind):
    names = {}
    exec(EXERCISE, names)
    for part, count in SHAPES:
        assert names["exercise"](part, count, 150, kind) == count


@pytest.mark.parametrize("kind", KINDS)
def test_like_a_list_on_micropython(kind):
    code = f"{EXERCISE}\nprint([exercise(*shape, 150, {kind!r}) for shape in {SHAPES}])"
    assert unix.value(code) == [count for _, count in SHAPES]


@pytest.mark.wide
def test_like_a_list_on_the_pico(pico):
    pico.run(EXERCISE)
    for kind in KINDS:
        code = f"exercise('sk6812', 4, 8, {kind!r}), exercise('sk6812-rgbw', 3, 8, {kind!r})"
        assert pico.value(f"print([{code}])") == [4, 3]


def test_even_the_first_store_and_fill_allocate_nothing():
    assert unix.value(EXERCISE + IN_AN_INTERRUPT % (KINDS,)) == 256


@pytest.mark.wide
def test_stores_and_fill_allocate_nothing_on_the_pico(pico):
    assert pico.value(EXERCISE + IN_AN_INTERRUPT % (KINDS,)) == 256


def test_fill_with_auto_write_is_one_frame_and_a_refused_one_is_none(wired):
    leds = wired("sk6812", 2, auto_write=True)
    with pytest.raises(ValueError):
        leds.strip.fill((0, 0, 256))
    leds.strip.fill(7)
    assert leds.strip.auto_write
    assert [frame.colours for frame in leds.chain(0).frames] == [[(0, 0, 7)] * 2]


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
