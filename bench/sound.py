"""One analysis of 256 samples, on the Pico."""

from collections.abc import Iterator

from bench import Row, boards

_MOST_US = 4000
_ANALYSIS = """
import gc, time
from pixelwire.sound.microphone import Microphone

microphone = Microphone(26)
time.sleep_ms(40)
microphone.poll()
gc.collect()
before, began = gc.mem_alloc(), time.ticks_us()
for _ in range(10):
    microphone.poll()
took, allocated = time.ticks_diff(time.ticks_us(), began), gc.mem_alloc() - before
print((took / 10, allocated))
"""


def rows() -> Iterator[Row]:
    pico = boards.deployed()
    pico.mcu.plug_in([at * 7919 % 20_000 for at in range(997)], channel=0)
    us, allocated = pico.value(f"before = began = took = allocated = _ = 0\n{_ANALYSIS}")
    yield "level, bands and beat", f"{us:.0f} us", f"{_MOST_US} us", us <= _MOST_US
    yield "ten of those allocate", f"{allocated} B", "0 B", not allocated
