"""Seeded cases for the strip's kernels. Runs on every runtime, and yields checksums to compare.

Every buffer lies between guard bytes. A write past it trips the guard check, and a read past it
changes the result, because the guards differ from one run to the next.
"""

from array import array
from binascii import crc32

from pixelwire.encode.plain import Shape
from pixelwire.kernels import own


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


class Frame(Shape):
    def __init__(self, dice, number, dual, most_lanes):
        lanes = 1 + dice.below(most_lanes) if number % 3 else 1
        self.order = ("GRB", "BGR", "RBG", "GRBW", "WBRG")[dice.below(3 if dual else 5)]
        count = (1, 2, 3, 4, 5, 7, 8, 9)[number % 8]
        super().__init__(count, lanes, 4 if dual else len(self.order), 4 * dual)
        self.plan = self.colours(self.order, True)
        self.header_plan = self.headers()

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
        shape = Frame(dice, number // 2, dual, most_lanes)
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
            own(kernels.lookup)(frames[0], source, tables, shape.plan)
            yield "lookup", number, crc32(shape.used(frames[0]))
            kernels.ramp(table, gains[0])
            own(kernels.lookup)(frames[1], source, table, shape.colours(shape.order, False))
            yield "ramp", number, crc32(shape.used(frames[1]))
            own(kernels.repeat)(pattern, bpp, size)
            yield "repeat", number, crc32(pattern)
        kernels = load("light")
        if kernels:
            own(kernels.tabulate)(scaled, light, bpp)
            yield "tabulate", number, crc32(scaled)
            kernels.dither(frames[2], source, light, shape.plan)
            yield "dither", number, crc32(frames[2])
            if dual:
                kernels.deepen(frames[3], light, reciprocals, shape.header_plan)
                yield "deepen", number, crc32(frames[3])
        kernels = load("power")
        if kernels and dual:
            yield "weigh", number, own(kernels.weigh)(frames[4], shape.header_plan)
        elif kernels:
            yield "total", number, own(kernels.total)(frames[4], shape.plan)
        if kernels and not dual and bpp == 3:
            yield "brightest", number, own(kernels.brightest)(frames[4], shape.plan)
        kernels = load("lanes")
        if kernels and shape.lanes > 1:
            for start in range(shape.width >> 3):
                own(kernels.transpose)(
                    frames[5], start, shape.size // shape.width, shape.width >> 3
                )
            yield "transpose", number, crc32(frames[5])
        kernels = load("sleep")
        if kernels and dual:
            for byte in (1, 2, 3):
                frames[6][shape.header_plan[5] + byte * shape.width] = 0
            asleep = kernels.doze(frames[6], lamps, shape.header_plan, number & 2)
            waking = kernels.rouse(frames[6], lamps, shape.header_plan)
            yield "sleep", number, (asleep, waking, crc32(frames[6]), crc32(lamps))
        dice.check()


def flavour(name, jobs):
    def load(job):
        if job not in jobs:
            return None
        return __import__("pixelwire.kernels.%s.%s" % (name, job), None, None, ("",))

    return load
