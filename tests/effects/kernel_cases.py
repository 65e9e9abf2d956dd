"""Seeded calls of the effects' kernels, for any runtime. Equal kernels give equal checksums."""

from array import array
from binascii import crc32

GUARD = b"\xa5" * 5  # odd, so that no byte buffer is aligned
ZERO = 1 << 24
JOBS = (
    "sweep",
    "shift",
    "mix",
    "remap",
    "picture",
    "noise",
    "marks",
    "cells",
    "spots",
    "swarm",
    "spectrum",
    "layers",
)


class Case:
    def __init__(self, pool, seed, most):
        self.pool, self.state, self.made = pool, seed * 977 % 65536 + 1, []
        self.bpp = self.pick(3, 4)
        self.count = 1 if seed == 0 else self.pick(1, most)

    def pick(self, least, most):
        self.state = self.state * 75 % 65537
        return least + self.state % (most - least + 1)

    def wide(self):
        return self.pick(0, 4095) << 12 | self.pick(0, 4095)

    def bytes(self, size):
        at = self.pick(0, len(self.pool) - size)
        self.made.append(bytearray(GUARD + self.pool[at : at + size] + GUARD))
        return memoryview(self.made[-1])[5:-5]

    def words(self, kind, values):
        self.made.append(array(kind, [0x5A5A] + list(values) + [0x5A5A]))
        return memoryview(self.made[-1])[1:-1]

    def pixels(self, count=None):
        return self.bytes(self.bpp * (count or self.count))

    def span(self):
        first = self.pick(0, self.count)
        return first, self.pick(first, self.count)


def sweep(k, c):
    palette = c.pixels(256)
    k.sweep(c.pixels(), palette, c.bpp, 0, c.count, c.wide(), c.wide() - (1 << 23))
    first, stop = c.span()
    k.sweep(c.pixels(), palette, c.bpp, first, stop, c.wide(), 0)
    k.colourise(c.pixels(), palette, c.bytes(c.count), c.bpp, c.count, c.pick(1, 3), c.wide())
    k.gradient(c.pixels(c.count + 1), c.bpp, first, c.count)


def shift(k, c):
    end = c.pick(1, 4 * c.count)
    start, size = c.pick(0, end - 1), c.pick(0, 4 * c.count)
    k.shift(c.bytes(size), c.bytes(end), c.words("i", (size, start, end, c.pick(start, end - 1))))
    tiled = c.bytes(end + size)
    k.shift(tiled, tiled, c.words("i", (end + size, 0, end, 0)))


def mix(k, c):
    for amount in (0, c.pick(1, 255), 256):
        k.blend(c.bytes(c.count), c.bytes(c.count), c.count, amount)
        k.fade(c.bytes(c.count), c.count, amount)


def remap(k, c):
    places = c.words("H", [c.pick(0, c.count + 2) for _ in range(c.count)])
    whole, own, seen = c.pixels(c.count + 3), c.pixels(), c.pixels()
    first, stop = c.span()
    k.scatter(whole, own, seen, places, c.bpp, first, stop)
    k.merge(c.pixels(c.count + 3), own, seen, places, c.bpp, 0, c.count)
    own = c.pixels()
    k.merge(whole, own, own, places, c.bpp, first, stop)


def picture(k, c):
    k.paste(c.bytes(12 * c.bpp), c.bytes(60), c.words("i", (2, 3, c.bpp, 1, 4, c.pick(0, 3), 5)))
    words = c.words("H", [c.pick(0, 65535) * c.pick(0, 1) for _ in range(c.count)])
    for mask in (False, True):
        k.unpack(c.pixels(), words, c.pixels(1), c.bpp, c.count, mask)


def noise(k, c):
    shuffle, height = c.bytes(256), c.pick(1, 3)
    steps = [c.pick(1, 65536), c.pick(1, 65536)]
    job = [c.count, height] + steps + [c.pick(0, 256), c.wide(), c.wide(), c.wide()]
    k.noise(c.bytes(c.count * height), shuffle, c.words("i", job))
    k.twinkle(c.pixels(), c.pixels(257), shuffle, c.bpp, c.count, c.pick(0, 65535), c.pick(0, 256))


def marks(k, c):
    mask = bytes(level & 1 for level in c.bytes(c.count))
    k.stamp(c.bytes(c.count * c.bpp), mask, c.bytes(c.bpp), c.bpp, c.count)
    width, height = c.pick(1, 4), c.count
    bands = c.pick(1, width)
    held = c.words("i", [c.wide() % (255 << 12) for _ in range(2 * bands)])
    k.hold(held, c.bytes(bands + 2), 2, bands, c.wide() >> 6)
    job = (bands, width, height, width * (height - 1), (253 << 16) // height)
    k.bars(c.bytes(width * height), held, c.words("i", job), -width)
    job = (width, height, c.count, c.pick(0, c.count - 1))
    k.letters(c.bytes(width * height), c.bytes(c.count), c.bytes(height), c.words("i", job))


def cells(k, c):
    count = c.count + 8
    census = k.breed(c.bytes(count), c.bytes(count), count, c.pick(1, count - 2))
    c.words("i", [census])
    k.sow(c.bytes(count), c.bytes(256), count, c.pick(0, 65535))


def spots(k, c):
    width, bpp, words = c.pick(1, 4), (1, 3, 4)[c.pick(0, 2)], []
    for _ in range(3):
        x, y = c.pick(-200, 64 * width + 200), c.pick(-200, 64 * c.count + 200)
        words += [ZERO + x, ZERO + y, c.pick(1, 40 * c.count + 99), c.pick(0, 3), c.pick(0, 400)]
    coarse = 2 * c.pick(0, 1)
    job = c.words("i", (3, width, c.count, bpp, c.pick(0, 1), coarse))
    profile = c.bytes(1024 >> coarse)
    k.draw(c.bytes(width * c.count * bpp), c.bytes(16), profile, c.words("i", words), job)


def spectrum(k, c):
    loud, ring = 1 << c.pick(0, 16), 256 << c.pick(0, 1)
    samples = c.words("H", [c.pick(0, 65535) % loud for _ in range(ring)])
    wave = [min(at, 256 - at) * 256 for at in range(256)]  # a cosine's stand-in, with its limits
    work, cosines = c.words("i", [0] * 512), c.words("H", [32768 - value for value in wave])
    job = c.words("i", (c.pick(0, ring - 1), ring - 1, c.pick(0, 1) << 15))
    doublings = k.window(work, samples, cosines, job)
    k.transform(work, cosines)
    loudness = c.words("i", [0] * 3)
    most = k.weigh(loudness, work, bytes((1, 2, 5, 9, 1, 128)), 3, doublings)
    k.scale(c.bytes(3), loudness, 3, most - c.pick(0, 9), c.pick(1, 99))


def swarm(k, c):
    count, tail, tables = c.pick(1, 4), c.pick(1, 3), c.bytes(512)
    particles = c.words("i", [0] * 6 * count)
    x, y, across, up = [ZERO + c.wide() // 4 - (1 << 21) for _ in range(4)]
    job = [count, c.pick(1, 48), c.pick(0, 1) * 40, x, y, c.count, c.count, across, up]
    job = c.words("i", job + [c.wide() // 8, c.pick(0, 256)])
    k.launch(particles, tables, job, c.pick(0, 65535), c.pick(0, 500))
    job = [count, tail, c.pick(1, 30000), c.pick(0, 512), c.wide() // 3, c.pick(0, 1) * 99, 64]
    job += [c.pick(256, 65536), c.pick(256, 65536)] + [c.pick(0, 255) for _ in range(4)]
    made = k.fly(c.words("i", [0] * 5 * count * tail), tables, particles, c.words("i", job))
    c.words("i", [made])


def layers(k, c):
    places = c.words("H", [c.pick(32000, 38000) for _ in range(c.count)])
    for wraps in (0, 1):
        job = (c.count, ZERO - (1 << 19) - c.pick(0, 9999), c.pick(3800, 4400), wraps)
        k.trace(c.bytes(c.count), c.bytes(256), places, c.bytes(c.count), c.words("i", job))
    k.dim(c.pixels(), c.bytes(c.count), c.bpp, c.count, c.pick(0, 256))


def checksums(module, seeds, most):
    """One for each seed, over every buffer that the case made, guards included."""
    kernels = __import__("pixelwire.kernels." + module, None, None, ("",))
    pool = b"".join([crc32(bytes([i])).to_bytes(4, "little") for i in range(64)])
    pool = b"".join([pool[i:] for i in range(most // 20 + 6)])
    sums = []
    for seed in range(seeds):
        case = Case(pool, seed, most)
        globals()[module.split(".")[1]](kernels, case)
        total = 0
        for buffer in case.made:
            total = crc32(buffer, total)
        sums.append(total)
    return sums
