"""The pattern kernel in each flavour, and viper on the processors that have no emulator."""

import random

import pytest

from pixelwire.kernels.portable.spi_bits import expand
from pixelwire.parts import PARTS
from pixelwire.transports.spi.patterns import Patterns, rates
from rig import LIB, unix
from rig.images import compile_mpy

GUARD = b"\xa5"


def some_rates(part, rng):
    ranked = rates(part, False)
    return [ranked[0], *rng.sample(ranked, 12)]


def cases():
    """(frame, job, the bytes expected from `out[1]` on), the last worked out as text."""
    rng = random.Random(2812)
    for part in PARTS:
        for rate in [] if part.max_freq else some_rates(part, rng):
            patterns = Patterns(part, rate, False)
            frame = rng.choice([rng.randbytes(rng.randrange(1, 9)), bytes(3), b"\xff" * 3])
            t0h, t0l, t1h, t1l = patterns.counts
            codes = {"0": "1" * t0h + "0" * t0l, "1": "1" * t1h + "0" * t1l}
            size = len(frame) * patterns.bits
            text = "".join(codes[bit] for byte in frame for bit in f"{byte:08b}")
            yield frame, patterns.job(len(frame)), int(text.ljust(8 * size, "0"), 2).to_bytes(size)


def test_the_portable_kernel_writes_the_patterns_and_nothing_else():
    assert {job[2] for _, job, _ in cases()} == {1, 2, 4}
    assert any(set(job[4::2]) == {16} and job[2] == 4 for _, job, _ in cases())
    for frame, job, expected in cases():
        out = bytearray(GUARD * (len(expected) + 2))
        expand(out, frame, job)
        assert out == GUARD + expected + GUARD


@pytest.mark.parametrize("module", ["portable.spi_bits", "viper.spi_bits"])
def test_on_micropython_each_flavour_is_equal_and_allocates_nothing(module):
    found = unix.value(f"""
        import micropython
        from array import array
        from pixelwire.kernels.{module} import expand

        def run(frame, job):
            out = bytearray({GUARD} * (job[1] + 1))
            micropython.heap_lock()
            expand(out, frame, job)
            micropython.heap_unlock()
            return bytes(out)

        jobs = {[(frame, list(job)) for frame, job, _ in cases()]}
        print([run(frame, array("i", job)) for frame, job in jobs])
    """)
    assert found == [GUARD + expected + GUARD for _, _, expected in cases()]


@pytest.mark.parametrize("module", ["portable.spi_bits", "viper.spi_bits"])
def test_each_flavour_takes_lanes_apart(module):
    rng = random.Random(16)
    lanes = [[rng.randbytes(3) for _ in range(count)] for count in (2, 8, 9, 16)]
    bits = [["".join(f"{byte:08b}" for byte in lane) for lane in each] for each in lanes]
    frames = [
        b"".join(
            int("".join(at)[::-1], 2).to_bytes(-(-len(at) // 8), "little") for at in zip(*each)
        )
        for each in bits
    ]
    found = unix.value(f"""
        from array import array
        from pixelwire.kernels.{module} import clock_out, clock_port, lane_pulses, pick_lane

        def apart(frame, lane):
            job = array("i", (lane, 24, len(frame) // 24, 2, 1, 2, 3, 4))
            picked, pulses = bytearray(4), array("i", [0] * 97)
            pick_lane(picked, frame, job)
            lane_pulses(pulses, frame, job)
            return bytes(picked), list(pulses)

        def clocked(frame, count):
            levels, heard = {{}}, [""] * count
            def clock(level):
                for lane in range(count * level):
                    heard[lane] += str(levels.get(lane, 0))
            data = [lambda level, at=at: levels.__setitem__(at, level) for at in range(count)]
            clock_out(frame, len(frame), data, clock)
            return heard

        class Port:
            def __init__(self, frame, count):
                self.levels, self.heard, self.clock = 0, [""] * count, 1 << count
                job = [len(frame), len(frame) // 24, self.clock, 2 * self.clock - 1]
                job += [n << 4 * four & self.clock - 1 for four in range(4) for n in range(16)]
                clock_port(frame, array("i", job), self, ("raise", "lower"))
                assert self.levels == 0 and self.heard == clocked(frame, count)

            def __setitem__(self, register, mask):
                self.levels = self.levels | mask if register == "raise" else self.levels & ~mask
                for lane in range(len(self.heard) * (register == "raise" and mask == self.clock)):
                    self.heard[lane] += str(self.levels >> lane & 1)

        cases = {list(zip(frames, map(len, lanes)))}
        for case in cases:
            Port(*case)
        print([([apart(frame, at) for at in range(n)], clocked(frame, n)) for frame, n in cases])
    """)
    times = {"0": [1, 0, 2, 0], "1": [3, 0, 4, 0]}
    for (apart, clocked), wires, texts in zip(found, lanes, bits, strict=True):
        assert clocked == texts
        assert apart == [
            (wire + b"\0", [time for bit in text for time in times[bit]] + [0])
            for wire, text in zip(wires, texts)
        ]


@pytest.mark.parametrize(("arch", "number"), [("xtensawin", 10), ("rv32imc", 11)])
def test_every_viper_kernel_compiles(arch, number):
    paths = sorted((LIB / "pixelwire/kernels").glob("viper/[a-z]*.py"))
    assert len(paths) > 5
    for path in paths:
        assert compile_mpy(path.read_bytes(), path.name, arch)[2] >> 2 & 15 == number
