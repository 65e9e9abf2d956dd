"""Waveforms built from figures alone, with none of the library's code."""

SK6812 = (300, 900, 600, 600)  # T0H, T0L, T1H and T1L in ns
DIALIGHT = (300, 900, 900, 300)
NEOPIXEL = (408, 840, 840, 408)  # MicroPython's built-in driver, as the emulated Pico times it

START = bytes(4)
SLEEP = b"\xa0\0\0\0"
WAKE = b"\xe0\0\0\0"


def bits(data):
    """Bytes as a string of bits. A string passes unchanged."""
    return data if isinstance(data, str) else "".join(f"{byte:08b}" for byte in data)


def pulses(*frames, timing=SK6812, reset_ns=300_000, start_ns=10_000):
    """Single-wire edges, with `reset_ns` from each frame's last edge to the next one's first."""
    edges, ns = [], start_ns
    for frame in frames:
        for bit in bits(frame):
            high, low = timing[2:] if bit == "1" else timing[:2]
            edges += [(ns, 1), (ns + high, 0)]
            ns += high + low
        ns = edges[-1][0] + reset_ns
    return edges


def clocked(*frames, high_ns=100, low_ns=100, setup_ns=None, gap_ns=50_000, start_ns=10_000):
    """(data, clock) edges. Data changes as the clock falls, or `setup_ns` before it rises."""
    data, clock, ns, level = [], [], start_ns, 0
    for frame in frames:
        for bit in bits(frame):
            if int(bit) != level:
                level = int(bit)
                data.append((ns + low_ns - (setup_ns or low_ns), level))
            clock += [(ns + low_ns, 1), (ns + low_ns + high_ns, 0)]
            ns += low_ns + high_ns
        ns += gap_ns
    return data, clock


def grb(colours):
    return b"".join(bytes((green, red, blue)) for red, green, blue in colours)


def words(colours, dimming=31):
    return b"".join(bytes((0xE0 | dimming, blue, green, red)) for red, green, blue in colours)


def random_colours(rng, count):
    return [tuple(rng.randbytes(3)) for _ in range(count)]


def names(chain):
    return {violation.name for violation in chain.violations}
