"""Viper functions in a script compute what they do on a board."""

import ast
import random

import pytest

from pixelwire.kernels.portable import spi_bits
from rig import LIB

WORDS = """
import array
_GOLDEN = const(0x3C6EF372)

@micropython.viper
def shuffle(state: uint) -> uint:
    state ^= state << 13
    state ^= state >> 17
    state ^= state << 5
    return state

@micropython.viper
def signed(seed: int) -> int:
    total = 0
    for i in range(seed & 7):
        total = (total * 31 + i * _GOLDEN >> 1) - (seed << 20)
    return total if total < 0 else 0 - total

@micropython.viper
def pointers(buffer, words: ptr32, value: int) -> int:
    octets, halves = ptr8(buffer), ptr16(buffer)
    octets[0] = value
    octets[1] += 250
    halves[1] = value >> 4
    further = ptr8(uint(octets) + 4)
    further[1] = octets[2]
    words[1] = words[0] + value
    return (words[1] >> 8) + halves[0]

def results(seed):
    buffer, words = bytearray(b"abcdef"), array.array("i", [0x7FFFFFF0, 0])
    found = shuffle(seed), signed(seed), pointers(buffer, words, seed)
    buffer.append(0)
    return found, bytes(buffer), list(words)
"""


def printed(sim, script):
    return ast.literal_eval(sim("", script)[1].splitlines()[0])


def test_words_and_pointers_are_the_picos(sim, pico):
    rng = random.Random(1)
    script = f"{WORDS}print([results(s) for s in {[rng.getrandbits(32) for _ in range(12)]}])"
    assert printed(sim, script) == pico.value(script)


def test_a_kernel_that_moves_its_pointers_agrees_with_its_reference(sim):
    frame, job, expected = random.Random(2).randbytes(48), [11, 24, 2], bytearray(3)
    spi_bits.pick_lane(expected, frame, job)
    script = (LIB / "pixelwire/kernels/viper/spi_bits.py").read_text()
    script += f"import array\nout = bytearray(3)\npick_lane(out, {frame}, array.array('i', {job}))"
    assert printed(sim, script + "\nprint(bytes(out))") == expected


@pytest.mark.parametrize("index", [-1, 2])
def test_a_pointer_that_leaves_its_buffer_is_stopped_at_its_line(sim, index):
    code, out = sim("", f"@micropython.viper\ndef f(p: ptr16):\n p[{index}] = 1\nf(bytearray(5))")
    assert code == 1 and f"line 3: IndexError: byte {2 * index} is outside a buffer of 5" in out
