"""Seeded cases for the strip's kernels. Runs on every runtime, and yields checksums to compare.

Every buffer lies between guard bytes. A write past it trips the guard check, and a read past it
changes the result, because the guards differ from one run to the next.
"""

from array import array
from binascii import crc32

from pixelwire.encode.plan import plan


class Dice:
    def __init__(self, pool, guard):
        self.pool, self.guard = pool, bytes([guard]) * 8
        self.state = 1
        self.guarded = []

    def below(self, limit):
        self.state = (self.state * 75 + 74) % 65537
        return self.state % limit

    def buffer(self, size):
        start = self.below(len(self.pool) - size)
        whole = bytearray(self.guard + self.pool[start : start + size] + self.guard)
        self.guarded.append(whole)
        return memoryview(whole)[8 : 8 + size]

    def check(self):
        for whole in self.guarded:
            assert whole[:8] == self.guard == whole[-8:]
        self.guarded = []


class Shape:
    """What `plan` needs to know of an encoder."""

    light = True

    def __init__(self, dice, number, dual, most_lanes):
        self.count = (1, 2, 3, 4, 5, 7, 8, 9)[number % 8]
        self.lanes = 1 + dice.below(most_lanes) if number % 3 else 1
        self.width = 1 if self.lanes == 1 else 8 if self.lanes <= 8 else 16
        self.order = ("GRB", "BGR", "RBG", "GRBW", "WBRG")[dice.below(3 if dual else 5)]
        self.step = 4 if dual else len(self.order)
        self.size = (self.count * self.step + 4 * dual) * self.width
        self.plan = plan(self, 5 * dual, self.order)
        self.headers = plan(self, 4, "R")

    def used(self, frame):
        """The frame without the bytes of absent lanes, which reach no pin."""
        if self.width != 8:
            return frame
        return b"".join([bytes(frame[at - self.lanes : at]) for at in range(8, self.size + 1, 8)])


def cases(load, pool, guard, rounds, most_lanes=16):
    """`load(job)` gives the kernels to try, or None."""
    dice = Dice(pool, guard)
    curve = array("H", [value * value * 256 // 255 for value in range(256)])
    reciprocals = array("H", [65535 // field for field in range(1, 32)])
    for number in range(rounds):
        dual = number & 1
        shape = Shape(dice, number // 2, dual, most_lanes)
        leds, bpp = shape.count * shape.lanes, len(shape.order)
        gains = [
            (16384, 0, 8192, dice.below(16385), dice.below(16385))[dice.below(5)] for _ in "rgbw"
        ]
        light = array("H", gains + [dice.below(256), dice.below(256), 0, 0]) + curve
        source, lamps = dice.buffer(leds * bpp), dice.buffer(leds)
        source[0] = source[-1] = 255
        frames = [dice.buffer(shape.size) for _ in range(7)]
        tables, table, scaled = dice.buffer(256 * bpp), dice.buffer(256), dice.buffer(256 * bpp)
        for channel in range(bpp):
            tables[channel << 8] = 0  # black stays black in every table
        size = bpp * (1 + dice.below(200))
        pattern = dice.buffer(size)

        kernels = load("core")
        if kernels:
            kernels.lookup(frames[0], source, tables, shape.plan)
            yield "lookup", number, crc32(shape.used(frames[0]))
            shape.light = False
            kernels.ramp(table, gains[0])
            kernels.lookup(frames[1], source, table, plan(shape, 5 * dual, shape.order))
            yield "ramp", number, crc32(shape.used(frames[1]))
            kernels.repeat(pattern, bpp, size)
            yield "repeat", number, crc32(pattern)
        kernels = load("light")
        if kernels:
            kernels.tabulate(scaled, light, bpp)
            yield "tabulate", number, crc32(scaled)
            kernels.dither(frames[2], source, light, shape.plan)
            yield "dither", number, crc32(frames[2])
            if dual:
                kernels.deepen(frames[3], light, reciprocals, shape.headers)
                yield "deepen", number, crc32(frames[3])
        kernels = load("power")
        if kernels and dual:
            yield "weigh", number, kernels.weigh(frames[4], shape.headers)
        elif kernels:
            yield "total", number, kernels.total(frames[4], shape.plan)
        kernels = load("lanes")
        if kernels and shape.lanes > 1:
            for start in range(shape.width >> 3):
                kernels.transpose(frames[5], start, shape.size // shape.width, shape.width >> 3)
            yield "transpose", number, crc32(frames[5])
        kernels = load("sleep")
        if kernels and dual:
            for byte in (1, 2, 3):
                frames[6][shape.headers[5] + byte * shape.width] = 0
            asleep = kernels.doze(frames[6], lamps, shape.headers, number & 2)
            waking = kernels.rouse(frames[6], lamps, shape.headers)
            yield "sleep", number, (asleep, waking, crc32(frames[6]), crc32(lamps))
        dice.check()


def flavour(suffix, jobs):
    def load(job):
        if job not in jobs:
            return None
        module = __import__("pixelwire.kernels." + job + suffix, None, None, ("",))
        return module.Kernels() if hasattr(module, "Kernels") else module

    return load
