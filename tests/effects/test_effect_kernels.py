"""The fast kernels against the portable ones, which cannot leave their buffers."""

from pathlib import Path

import pytest

from rig import unix
from rig.circuitpython import CircuitPico
from rig.images import image, library, source_for_circuitpython
from rig.pico import Pico

CASES = (Path(__file__).parent / "kernel_cases.py").read_text()
host = {}
exec(CASES, host)
VIPER = ["viper." + job for job in host["JOBS"]]


def check(value, module, seeds, most, setup=""):
    expected = host["checksums"]("portable." + module.split(".")[1], seeds, most)
    assert len(set(expected)) == seeds
    assert value(f"{setup}\nprint(checksums({module!r}, {seeds}, {most}))") == expected, module


@pytest.mark.parametrize("module", [*VIPER, *("portable." + job for job in host["JOBS"])])
def test_on_the_unix_port(module):
    check(unix.value, module, 150, 300, CASES)


@pytest.mark.wide
def test_on_the_pico(pico):
    pico.run(CASES)
    for module in [*VIPER, "thumb.shift"]:
        check(pico.value, module, 12 if "thumb" in module else 3, 9)


def test_compiled_on_the_pico_by_1_27():
    """Its compiler corrupts an index of a `ptr16` or `ptr32` that is held in a register."""
    modules = [*VIPER, "thumb.shift"]
    # All of the source would not fit the flash.
    files = {path: text for path, text in library(mpy=False).items() if "/effects/" not in path}
    pico = Pico(image("1.27"), files)
    pico.run(CASES)
    for module in modules:
        check(pico.value, module, 3, 9)


@pytest.mark.wide
def test_on_circuitpython():
    board = CircuitPico(image("circuitpython"), source_for_circuitpython())
    board.run(CASES, 900)
    check(board.value, "ulab.mix", 8, 40)
