"""The drop-in's indexing and fill, beside the built-in module's, on input that is mostly odd."""

import pytest

from rig import unix

COMPARE = """
import micropython, random
from array import array
from pixelwire.kernels.viper import ordered

class Ours:
    ORDER = ordered.GRBW
    __setitem__, __getitem__, fill = ordered.store, ordered.load, ordered.fill

def pick(*choices):
    return choices[random.getrandbits(16) % len(choices)]

def outcome(row, call, index, colour):
    try:
        result = call(row, index, colour)
    except Exception as error:
        result = type(error)
    return result, list(row.buf)

def store(row, index, colour):
    row[index] = colour

def compare(make_theirs, rounds):
    random.seed(1)
    failed = 0
    for _ in range(rounds):
        ours, theirs = Ours(), make_theirs()
        ours.bpp = theirs.bpp = pick(3, 3, 3, 4, 4, 1, 5)
        start = bytes(range(pick(12, 12, 12, 13, 2, 0)))
        kind = pick(bytearray, bytearray, bytearray, list, bytes, lambda b: array("H", list(b)),
                    lambda b: memoryview(bytearray(b)))
        ours.buf, theirs.buf = kind(start), kind(start)
        order = pick(None, None, [2, 0, 1], (0, 1, 3, 2), (0, 0, 0, 0), (-1, 0, 1, 2), (0, 1))
        if order:
            ours.ORDER = theirs.ORDER = order
        index = pick(0, 1, 2, 3, -1, -4, 4, -5, True, 1.0, None, 2**32, "1")
        colour = pick((7, 8, 9), [7, 8, 9, 10], b"abcde", (256, -1, 2**32 + 5, 1), (7, 8.0, 9),
                      (7, 8), 7, "red", None)
        call = pick(store, lambda row, i, c: row[i], lambda row, i, c: row.fill(c))
        found = outcome(ours, call, index, colour)
        expected = outcome(theirs, call, index, colour)
        assert found == expected, (found, expected, ours.bpp, ours.ORDER, index, colour)
        failed += isinstance(found[0], type)
    ours = Ours()
    ours.bpp, ours.buf = 3, bytearray(6)
    micropython.heap_lock()
    ours.fill((1, 2, 3))
    ours[-1] = (4, 5, 6)
    micropython.heap_unlock()
    print((0 < failed < rounds, bytes(ours.buf)))
"""
EXPECTED = (True, bytes([2, 1, 3, 5, 4, 6]))


def test_viper_equals_portable():
    code = """
from pixelwire.kernels.portable import ordered as portable
class Theirs(Ours):
    __setitem__, __getitem__, fill = portable.store, portable.load, portable.fill
compare(Theirs, 5000)
"""
    assert unix.value(COMPARE + code) == EXPECTED


@pytest.mark.wide
def test_viper_equals_the_built_in_module(pico):
    code = "import machine, neopixel\ncompare(lambda: neopixel.NeoPixel(machine.Pin(5), 1), 600)"
    assert pico.value(COMPARE + code) == EXPECTED
