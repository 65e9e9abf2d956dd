"""Random indexing of a strip beside a list. Runs on every runtime, each with its own kernels."""

import random

from pixelwire import Strip
from pixelwire.layout import Matrix, Segment
from pixelwire.transports import Transport

BAD_COLOURS = [
    (256, 0, 0),
    (0, 0, -1),
    (1, 2),
    (1, 2, 3, 4, 5),
    (1, 2, 3, 256),
    (1, 2, 3, -1),
    (1, 255.5, 3),
    (1, 2, -0.6),
    (1, 2, float("nan")),
    (1, 2, float("inf")),
    (1, 2, "3"),
    {1, 2, 3},
    -(2**32),
    (1, 2, None),
    (0, 0, 2**32 + 1),
    2**32 + 1,
    2**64,
    -1,
    0.5,
    3.0,
    "rde",
    "#12345",
    "#12345g",
    "",
    None,
]


class Nowhere(Transport):
    def send(self, frame):
        pass


class Key:
    def __getitem__(self, key):
        return key


def pick(choices):
    return choices[random.getrandbits(16) % len(choices)]


def colour(bpp):
    """A colour as it reads back, and in one of the forms that it can be written in."""
    value = tuple(random.getrandbits(8) for _ in range(bpp))
    value = pick([value, value[:3] + (0,) * (bpp - 3)])
    packed = value[0] << 16 | value[1] << 8 | value[2] | (value[3] << 24 if bpp == 4 else 0)
    forms = [value, value, packed, packed, tuple(channel + 0.25 for channel in value)]
    if not any(value[3:]):
        forms += [value[:3], "#%06x" % packed]
    return value, pick(forms)


def refused(strip, index, value):
    try:
        strip[index] = value
    except (IndexError, TypeError, ValueError):
        return True
    return False


def row_of(kind, part, count):
    """A row of `count` LEDs, its strip, and where each LED is in that."""
    strip = Strip(part, count if kind == "strip" else count + 2, transport=lambda *_: Nowhere())
    if kind == "strip":
        return strip, strip, range(count)
    if kind == "segment":
        return Segment(strip, 1, -1), strip, range(1, count + 1)
    if kind == "matrix":
        return Matrix(strip, 1, count, flip_y=True), strip, range(count - 1, -1, -1)
    row = Segment(strip, 1, -1, reverse=True)
    if kind == "lent":
        assert len(row.buf) == count * row.bpp
    return row, strip, range(count, 0, -1)


def exercise(part, count, steps, kind="strip"):
    random.seed(count)
    strip, whole, wired = row_of(kind, part, count)
    model = [(0,) * strip.bpp] * count
    ends = [None] + list(range(-count - 2, count + 3))
    for _ in range(steps):
        value, written = colour(strip.bpp)
        index = pick(ends[1:])
        if -count <= index < count:
            strip[index] = pick([written, written, list(value), bytes(value)])
            model[index] = value
            assert strip[index] == value
        else:
            assert refused(strip, index, written), index
        span = Key()[pick(ends) : pick(ends) : pick([None, 1, 2, 3, -1, -2])]
        places = list(range(count))[span]
        assert strip[span] == model[span], span
        new = [colour(strip.bpp) for _ in places]
        action = pick(range(5))
        if action == 0:
            strip[span] = written
            new = [(value, 0)] * len(places)
        elif action == 1:
            strip.fill(pick([written, list(value), bytes(value)]))
            model, new = [value] * count, []
        elif action == 2:
            assert refused(strip, span, [value] * (len(places) + 1))
            assert refused(strip, span, [value] * (len(places) - 1) + [(0, 0, 256)])
            new = []
        else:
            strip[span] = pick([list, iter])([pair[1] for pair in new])
        for place, pair in zip(places, new):
            model[place] = pair[0]
        assert list(strip) == model
        expected = [(0,) * strip.bpp] * len(whole)
        for place, pixel in zip(wired, model):
            expected[place] = pixel
        assert bytes(whole.buf) == bytes([value for pixel in expected for value in pixel])
    before = bytes(strip.buf)
    for bad in BAD_COLOURS + ([(1, 2, 3, 4), 1 << 24] if strip.bpp == 3 else []):
        assert refused(strip, 0, bad), bad
    for bad in (0.0, "0", None, 2**32, -(2**32), (0,)):
        assert refused(strip, bad, (1, 2, 3)), bad
    assert bytes(strip.buf) == before == bytes([value for pixel in model for value in pixel])
    return len(strip)
