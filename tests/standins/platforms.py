"""Runs board code on each platform's stand-in. Data is on GPIO 10 and the clock on 11.

The code defines `case(...)`, and finds these defined: `Strip`, `wire`, `make(part, count,
**options)` for a strip on this platform's transport, `claimed()` for the hardware in use, and
`stall(us)`.
"""

import ast
import os
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path

from rig import LIB, ROOT, unix
from standins.lines import Lines

_HERE = Path(__file__).parent

_PRELUDE = """
from pixelwire import Part, Strip
from pixelwire.parts import find

stall = wire.sleep_us
bus = None
defaults = {}

def make(part, count, **options):
    if bus:
        return Strip(part, count, spi=bus, **options)
    clocked = (find(part) if isinstance(part, str) else part).max_freq
    return Strip(part, count, 10, 11 if clocked else None, **dict(defaults, **options))
"""

# On the host, the simulator's edges are logged as they are.
_SIMULATOR = """
from pixelwire_tools.sim import Simulator

def claimed():
    return len(simulator.links)

def stall(us):
    simulator.advance(us * 1000)

def simulated(case):
    def run(*arguments):
        global simulator
        with Simulator() as simulator:
            result = case(*arguments)
            simulator.drain()
            for pin in (10, 11):
                wire.log("edges", pin, simulator.take(pin).tobytes().hex())
        return result
    return run
"""

_PIO_PAUSE = """
def stall(us):
    if wire.events is not None:
        wire.log("pause", us)
import time
time.sleep_us = stall
time.ticks_ms = lambda: 0  # on a busy host, its own clock would make a frame seem stuck
"""


@dataclass(frozen=True)
class Platform:
    name: str
    folder: str
    boot: str
    setup: str = ""
    system_hz: int = 0

    @property
    def micropython(self):
        return self.folder in ("esp32", "rp2")

    def run(self, code, cases=((),), library=LIB):
        """The `Lines` of each call of the code's `case`."""
        case = "simulated(case)" if self.name == "simulator" else "case"
        pieces = ["import wire", self.boot, _PRELUDE, self.setup, textwrap.dedent(code)]
        script = "\n".join([*pieces, f"wire.run({case}, {list(cases)!r})"])
        paths = (_HERE / "common", _HERE / self.folder, library)
        output = _python(script, paths) if self.folder == "linux" else unix.run(script, *paths)
        logs = [line for line in output.splitlines() if line.startswith("(")]  # Blinka prints too
        assert len(logs) == len(list(cases))
        return [Lines(*ast.literal_eval(line), self.system_hz) for line in logs]

    def once(self, body):
        """The `Lines` of one function body."""
        return self.run("def case():\n" + textwrap.indent(textwrap.dedent(body), "    "))[0]


def _python(script, paths):
    """In a process of its own, because Blinka settles on a board once."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "script.py").write_text(script)
        done = subprocess.run(
            [sys.executable, "script.py"],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, [*paths, ROOT / "tools"]))},
            cwd=folder,
            capture_output=True,
            text=True,
            timeout=300,
        )
    assert done.returncode == 0, done.stderr
    return done.stdout


def rp2(chip="RP2350", version=(1, 28), gpios=30, hz=150_000_000, name="", setup=_PIO_PAUSE):
    boot = f"import machine, rp2\nrp2.boot{chip, version, gpios, hz}\nclaimed = rp2.claimed"
    return Platform(name or chip.lower(), "rp2", boot, setup, hz)


def esp32(chip="ESP32", version=(1, 28), name="", setup="", spelt=None):
    """With no `chip`, another port that has the same `machine` calls."""
    boot = f"import soc\nsoc.boot{chip, version, spelt}\nimport machine\nclaimed = machine.claimed"
    return Platform(name or f"{chip.lower()}-{version[0]}.{version[1]}", "esp32", boot, setup)


BACKGROUND = 'defaults = {"background": True}'
_MACHINE_BUS = "bus = machine.SPI(1, sck=machine.Pin(11), mosi=machine.Pin(10))"
_CIRCUITPYTHON = """
wire.become("Espressif", name="circuitpython")
import board, busio, microcontroller
def claimed():
    return sorted(microcontroller.claimed), len(busio.buses)
"""
_LINUX = "import spidev_kernel as kernel\nkernel.boot()\nclaimed = kernel.claimed"
_BUSIO_BUS = "import board, busio\nbus = busio.SPI(board.SCK, MOSI=board.MOSI)"

SIMULATOR = Platform("simulator", "linux", "", _SIMULATOR)
RP2040 = rp2("RP2040", (1, 25), hz=125_000_000)
RP2350 = rp2()
RP2_SPI = rp2(name="rp2-spi", setup=_MACHINE_BUS)
ESP32 = esp32(name="esp32")
ESP32_SPI = esp32(name="esp32-spi", setup=_MACHINE_BUS)
ESP32_BACKGROUND = esp32(name="esp32-background", setup=BACKGROUND)
OTHER_PORT = esp32("", name="other-port")
CIRCUITPYTHON = Platform("circuitpython", "circuitpython", _CIRCUITPYTHON)
CIRCUITPYTHON_SPI = Platform("circuitpython-spi", "circuitpython", _CIRCUITPYTHON, _BUSIO_BUS)
LINUX = Platform("linux", "linux", _LINUX)
LINUX_SPI = Platform("linux-spi", "linux", _LINUX, _BUSIO_BUS)
PC = Platform("pc", "linux", "")

EVERY = (
    *(SIMULATOR, RP2040, RP2350, RP2_SPI, ESP32, ESP32_SPI, ESP32_BACKGROUND),
    *(CIRCUITPYTHON, CIRCUITPYTHON_SPI, LINUX, LINUX_SPI),
)
