"""The fast kernels against the portable ones, which cannot leave their buffers."""

from pathlib import Path

import pytest

from rig import unix
from rig.circuitpython import CircuitPico
from rig.images import image, library
from rig.pico import Pico

CASES = (Path(__file__).parent / "kernel_cases.py").read_text()
host = {}
exec(CASES, host)
VIPER = [job + "_viper" for job in host["JOBS"]]


def check(value, module, seeds, most, setup=""):
    expected = host["checksums"](module.split("_")[0], seeds, most)
    assert len(set(expected)) == seeds
    assert value(f"{setup}\nprint(checksums({module!r}, {seeds}, {most}))") == expected, module


@pytest.mark.parametrize("module", [*VIPER, *host["JOBS"]])
def test_on_the_unix_port(module):
    check(unix.value, module, 150, 300, CASES)


@pytest.mark.wide
def test_on_the_pico(pico):
    pico.run(CASES)
    for module in [*VIPER, "shift_thumb"]:
        check(pico.value, module, 12 if "thumb" in module else 3, 9)


def test_compiled_on_the_pico_by_1_27():
    """Its compiler corrupts an index of a `ptr16` or `ptr32` that is held in a register."""
    modules = [*VIPER, "shift_thumb"]
    sources = library(mpy=False)
    files = {"lib/pixelwire/__init__.py": "", "lib/pixelwire/kernels/__init__.py": ""}
    files |= {name: sources[name] for name in (f"lib/pixelwire/kernels/{m}.py" for m in modules)}
    pico = Pico(image("1.27"), files, paced=False)
    pico.run(CASES)
    for module in modules:
        check(pico.value, module, 3, 9)


@pytest.mark.wide
def test_on_circuitpython():
    board = CircuitPico(image("circuitpython"), library(mpy=False), paced=False)
    board.run(CASES, 900)
    check(board.value, "mix_ulab", 8, 40)
