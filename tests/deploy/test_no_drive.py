"""Deploys to CircuitPython through the serial port, as on a board with no USB drive."""

import contextlib

import pytest

from pixelwire_tools.models import decode
from rig.bridge import Bridge
from rig.circuitpython import CircuitPico
from rig.images import image

# Gives the files to the board's own programs, as the firmware does where there is no drive.
NO_DRIVE = "import storage\nstorage.remount('/', readonly=False)\n"


@pytest.mark.wide
def test_stock_circuitpython_is_deployed_to_and_upgraded_over_its_serial_port():
    mine = "print('mine')\n"
    pico = CircuitPico(image("pico2-circuitpython"), {"boot.py": NO_DRIVE, "code.py": mine})
    with contextlib.closing(Bridge(pico)) as bridge:
        code, output = bridge.run(bridge.pixelwire("deploy", "--part", "sk6812", "--leds", 4))
        assert code == 0 and "code_saved.py" in output, output
        code, output = bridge.run(bridge.pixelwire("deploy", "--leds", 5))
        assert code == 0 and "Files: 1 copied" in output, output
        with pico.watch(2) as edges:
            pico.advance(1500)
    test_pattern = [(128, 0, 0), (0, 128, 0), (0, 0, 128)]
    frames = decode("sk6812", 5, edges[2]).frames
    assert any(frame.colours[:3] == test_pattern for frame in frames)
    pico.received.clear()
    assert pico.value("print(repr(open('code_saved.py').read()))") == mine
