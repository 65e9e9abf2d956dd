"""Threads that show at once, on a bus whose write blocks."""

import ast
import subprocess
import sys

import pytest

from rig import unix

PROGRAM = """
import _thread, time
from pixelwire import Strip, output

def until(condition):
    for _ in range(10_000):
        if condition():
            return
        time.sleep(0.001)

class Turn:
    "The output's lock, which notes that a thread had to wait for it."
    waited = False
    def __init__(self):
        self.lock = _thread.allocate_lock()
    def __enter__(self):
        if not self.lock.acquire(0):
            Turn.waited = True
            self.lock.acquire()
    def __exit__(self, *_):
        self.lock.release()

output.allocate_lock = Turn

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
        until(lambda: Turn.waited)  # so the first write lasts until the other show is under way
        self.sent.append((bytes(data[4:8]), Turn.waited))

strip, done = Strip("587-2056-247F", 1, spi=Bus()), []

def other():
    until(lambda: Bus.writing)
    strip.fill(0)
    strip.show()
    done.append(len(Bus.sent))

_thread.start_new_thread(other, ())
strip.fill(9)
strip.show()
until(lambda: done)
print((Bus.sent, done))
"""


def on_cpython(code):
    return ast.literal_eval(subprocess.check_output([sys.executable, "-c", code], text=True))


@pytest.mark.parametrize("run", [unix.value, on_cpython])
def test_the_later_show_waits_its_turn_and_is_sent_last(run):
    assert run(PROGRAM) == ([(b"\xff\x09\0\0", True), (b"\xff\0\0\0", True)], [2])
