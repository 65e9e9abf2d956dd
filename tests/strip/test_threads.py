"""Threads that show at once, on a bus whose write blocks."""

import ast
import subprocess
import sys

import pytest

from rig import unix

PROGRAM = """
import _thread, time
from pixelwire import Strip

class Bus:
    frequency, sent, writing = 1_000_000, [], False
    def try_lock(self):
        return True
    def configure(self, **_):
        pass
    def unlock(self):
        pass
    def write(self, data):
        Bus.writing = True
        time.sleep(0.05)
        self.sent.append(bytes(data[4:8]))

strip, done = Strip("587-2056-247F", 1, spi=Bus()), []

def other():
    while not Bus.writing:
        time.sleep(0.001)
    strip.fill(0)
    strip.show()
    done.append(len(Bus.sent))

_thread.start_new_thread(other, ())
strip.fill(9)
strip.show()
while not done:
    time.sleep(0.001)
print((Bus.sent, done))
"""


def on_cpython(code):
    return ast.literal_eval(subprocess.check_output([sys.executable, "-c", code], text=True))


@pytest.mark.parametrize("run", [unix.value, on_cpython])
def test_the_later_show_waits_its_turn_and_is_sent_last(run):
    assert run(PROGRAM) == ([b"\xff\x09\0\0", b"\xff\0\0\0"], [2])
