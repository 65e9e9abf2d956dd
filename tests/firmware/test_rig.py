"""The rig itself: what it measures must be the firmware's doing, and not the emulator's."""

import pytest

from rig.images import image
from rig.pico import Pico

LOOP = """
    import machine, time

    def loop_us():
        start = time.ticks_us()
        for _ in range(3000):
            pass
        return time.ticks_diff(time.ticks_us(), start)

    state = machine.disable_irq()
    off = loop_us()
    machine.enable_irq(state)
    print((off, loop_us()))
"""


@pytest.fixture(scope="module")
def board():
    return Pico(image("1.28"), {})


def test_a_quiet_usb_host_costs_the_firmware_nothing(board):
    off, on = board.value(LOOP)
    assert on <= 1.05 * off


def test_the_host_sends_as_fast_as_the_firmware_reads(board):
    data = bytes(range(32, 96)) * 64
    board.run(f"import sys\nheard = bytearray({len(data)})")
    board.write(b"print('ready'); sys.stdin.buffer.readinto(heard)\x04")
    board.read_until(b"ready")
    start = board.nanos
    board.write(data)
    board.read_until(b"\x04\x04>")
    assert 100 < len(data) / (board.nanos - start) * 1e6 <= 19 * 64  # bytes a millisecond
    assert board.value("print(heard == bytes(range(32, 96)) * 64)")
