"""Times receivers on the emulated Pico and on the unix port. bench/streaming.py calls these."""

import gc
import time

from pixelwire import Strip, stream

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def from_memory(strip: Strip, protocol: str) -> "tuple[int, int]":
    """Microseconds that a frame holds the CPU, `show()` included, and bytes allocated."""
    with open("%s-%d" % (protocol, len(strip)), "rb") as file:
        packets = []
        while size := int.from_bytes(file.read(2), "big"):
            packets.append(file.read(size))
    receiver = stream.receiver(strip, "adalight" if protocol == "awa" else protocol)
    strip.wait()
    gc.collect()
    before, began = gc.mem_alloc(), time.ticks_us()
    for packet in packets:
        receiver.feed(packet)
    took, allocated = time.ticks_diff(time.ticks_us(), began), gc.mem_alloc() - before
    assert receiver.frames == 1
    return took, allocated


def from_port(strip: Strip, protocol: str, frames: int, **options: "Any") -> "tuple[int, int]":
    """Microseconds and bytes allocated per frame. The sender is asked for each with a line."""
    with stream.listen(strip, protocol, **options) as receiver:
        print("send")
        gc.collect()
        before, began = gc.mem_alloc(), time.ticks_us()
        while receiver.frames < frames:
            if receiver.poll():
                print("send")
            assert time.ticks_diff(time.ticks_us(), began) < 30_000_000
        took, allocated = time.ticks_diff(time.ticks_us(), began), gc.mem_alloc() - before
        return took // frames, allocated // frames
