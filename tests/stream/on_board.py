"""Checks that run unchanged on MicroPython, on CircuitPython and on CPython."""

from pixelwire import kernels, stream
from pixelwire.pixels import Pixels

try:
    from micropython import heap_lock, heap_unlock
except ImportError:
    heap_lock = heap_unlock = lambda: None


class Random:
    """The same numbers on every runtime."""

    def __init__(self):
        self.state = 1

    def below(self, limit):
        self.state = self.state * 75 % 65537
        return self.state % limit


class Fenced(Pixels):
    """Pixels between guard bytes, with a checksum of every frame shown."""

    def __init__(self, leds, bpp):
        self.memory = bytearray(b"\xe7" * (leds * bpp + 128))
        super().__init__(memoryview(self.memory)[64:-64], bpp)
        self.digest = 0

    def show(self):
        for byte in self._buf:
            self.digest = (self.digest * 31 + byte) % 65521

    def intact(self):
        return self.memory[:64] + self.memory[-64:] == b"\xe7" * 128


def placed(rounds):
    """The `packets` kernels on random runs."""
    rng, job, results = Random(), kernels.packets, []
    for _ in range(rounds):
        bpp, width = 3 + rng.below(2), 3 + rng.below(2)
        pixels, packet = Fenced(5, bpp), bytes([rng.below(256) for _ in range(24)])
        to, at = rng.below(5 * width), rng.below(4)
        job.place(pixels.buf, bpp, packet, at, at + rng.below(5 * width - to + 1), to, width)
        pixels.show()
        listed = bytes([byte % 9 for byte in packet])
        results.append((job.scatter(pixels.buf, bpp, listed, at, 24, 2, 7), True, None))
        pixels.show()
        sums = bytearray([rng.below(255) for _ in range(4)])
        job.fletcher(sums, packet + b"\xff\xff", at, 26)
        results.append((bytes(sums), True, None))
        text = packet[at : at + 3] + b"xyz"
        results.append((pixels.digest, pixels.intact(), job.matches(packet, at, text, to % 6)))
    return results


def mangled(protocol, packets, rounds, bpp):
    """Feed packets with bytes changed, cut and added."""
    rng, pixels = Random(), Fenced(5, bpp)
    receiver = stream.receiver(pixels, protocol, offset=1)
    receiver._since = lambda then: 0  # no time passes, however slow the runtime
    receiver.advice.give = lambda *_: None
    for _ in range(rounds):
        packet = bytearray(packets[rng.below(len(packets))])
        for _ in range(rng.below(3)):
            packet[rng.below(len(packet))] = rng.below(256)
        if not rng.below(4):
            packet = (packet + packet)[: rng.below(2 * len(packet))]
        receiver.feed(packet)
    return pixels.intact(), pixels.digest, receiver.frames, sorted(receiver.dropped.items())


class Unshown(Pixels):
    def show(self):
        pass


def settled(protocol, frames, leds):
    """The pixels after some frames. The last is fed with the heap locked, where it can be."""
    pixels = Unshown(memoryview(bytearray(3 * leds)), 3)
    receiver = stream.receiver(pixels, protocol)
    receiver.advice.give = lambda message, figure=None: None
    for packets in frames[:-1]:
        for packet in packets:
            receiver.feed(packet)
    last = frames[-1]
    heap_lock()
    try:
        for packet in last:
            receiver.feed(packet)
        receiver.poll()
    finally:
        heap_unlock()
    return bytes(pixels.buf)
