"""The machine code that a Pico runs gives what the portable kernels give. This needs no image."""

import functools
import runpy
import struct
import sys
from types import SimpleNamespace
from unittest.mock import patch

import pytest

from rig import ROOT, kernels, thumb
from rig.cortex_m0 import Fault, Function

OF_STRIPS = runpy.run_path(str(ROOT / "tests/kernels/cases.py"))
OF_EFFECTS = runpy.run_path(str(ROOT / "tests/effects/kernel_cases.py"))
EVERY_KERNEL = [(job, name) for job, names in thumb.KERNELS.items() for name in names]
RETURN = 0x4770  # bx lr


def results(flavour, job, rounds, guard):
    if job in OF_EFFECTS["JOBS"]:
        return OF_EFFECTS["checksums"](f"{flavour}.{job}", rounds, 300)
    load = OF_STRIPS["flavour"](flavour, [job])
    return list(OF_STRIPS["cases"](load, kernels.POOL, guard, rounds))


@functools.cache
def expected(job, rounds):
    return results("portable", job, rounds, 0x00)


def check(job, codes, rounds):
    functions = {name: Function(codes[job, name]) for name in thumb.KERNELS[job]}
    wanted = expected(job, rounds)
    with patch.dict(sys.modules, {f"pixelwire.kernels.thumb.{job}": SimpleNamespace(**functions)}):
        assert results("thumb", job, rounds, 0xE7) == wanted
    return functions


def assembled(*halfwords):
    return struct.pack(f"<{len(halfwords)}H", *halfwords)


def mutated(kernel, mask, old, new):
    """The shipped code, with `new` for `old` in the kernel's last instruction of that kind."""
    code = thumb.shipped()[kernel]
    halfwords = list(struct.unpack(f"<{len(code) // 2}H", code))
    at = max(at for at, halfword in enumerate(halfwords) if halfword & mask == old)
    halfwords[at] ^= old ^ new
    return thumb.shipped() | {kernel: assembled(*halfwords)}


@pytest.mark.parametrize("job", thumb.KERNELS)
def test_each_kernel_equals_the_portable_one(job):
    functions = check(job, thumb.shipped(), rounds=400)
    assert [name for name, function in functions.items() if function.calls < 50] == []


def test_a_board_that_serves_gets_the_same_machine_code():
    assert thumb.shipped(web=True) == thumb.shipped()


@pytest.mark.parametrize("kernel", EVERY_KERNEL, ids=".".join)
def test_a_subtraction_in_place_of_an_addition_is_caught(kernel):
    check(kernel[0], thumb.shipped(), rounds=16)
    codes = mutated(kernel, mask=0xFE00, old=0x1800, new=0x1A00)
    with pytest.raises((AssertionError, Fault)):
        check(kernel[0], codes, rounds=16)


def test_one_byte_too_many_is_caught_by_the_guards():
    codes = mutated(("core", "repeat"), mask=0xFF00, old=0xD300, new=0xD900)  # bcc to bls
    with pytest.raises(AssertionError) as caught:
        check("core", codes, rounds=16)
    assert "self.guard" in str(caught.traceback[-1].statement)


@pytest.mark.parametrize(
    ("halfwords", "complaint"),
    [
        pytest.param((0xF240, 0x0001), "Invalid instruction", id="movw, which is Thumb-2"),
        pytest.param((0xB100, 0xBF00), "Invalid instruction", id="cbz, which an M0 lacks too"),
        pytest.param((0x3001, 0x6800), "exception", id="a word at an odd address"),
        pytest.param((0x3804, 0x6800), "UNMAPPED", id="a read before the buffer"),
        pytest.param((0x4680,), "caller's registers", id="a write to r8"),
        pytest.param((0xE7FE,), "does not return", id="an endless loop"),
    ],
)
def test_the_emulator_refuses_what_a_pico_would_not_survive(halfwords, complaint):
    assert Function(assembled(0x6800, RETURN))(bytearray(b"\xfe\xff\xff\xff")) == -2
    with pytest.raises(Fault, match=complaint):
        Function(assembled(*halfwords, RETURN))(bytearray(8))
