"""The board's side of every stand-in: a virtual clock, and a log of what the pins did.

Times are in ns. With `events = None` nothing is logged or allocated, for use under a heap lock.
"""

import sys

now = 0
events = []
running = []  # peripherals that go on by themselves, each with `advance` and `flush`
APB_HZ = 80_000_000
TRANSACTION = 4092
TRANSACTION_GAP_NS = 27_000
_TICKS = 1 << 30


def log(*event):
    events.append(event)


def fault(text):
    """Something that would garble a frame in a way that the stand-in does not draw."""
    if events is not None:
        log("fault", text)


def advance(ns):
    global now
    if events is not None:
        now += ns
        for each in running[:] if running else ():
            each.advance()


def flush():
    """Log what has gone out so far, before a pin changes hands."""
    advance(0)
    for each in running:
        each.flush()


def level(pin, value):
    if events is not None:
        log("level", now, pin, value)


def pulses(pin, timing, data):
    """One pulse per bit, with these T0H, T0L, T1H and T1L."""
    global now
    if events is not None:
        log("pulses", now, pin, tuple(timing), bytes(data).hex())
        ones = sum(bin(byte).count("1") for byte in data)
        # Back as the last pulse falls, the earliest that a driver could start another frame.
        last_low = timing[3] if data[-1] & 1 else timing[1]
        now += int(ones * sum(timing[2:]) + (8 * len(data) - ones) * sum(timing[:2]) - last_low) + 1


def shift(mosi, sck, source_hz, divisor, data, most=1 << 30, gap_ns=0, byte_gap=0):
    """SPI, cut into transfers of `most` bytes. `byte_gap` bit times follow each byte."""
    global now
    if events is not None:
        bit_ns = 1e9 * divisor / source_hz
        high_ns = bit_ns * (divisor // 2) / divisor if divisor > 1 else bit_ns / 2
        for start in range(0, len(data), most):
            piece = bytes(data[start : start + most])
            log("shift", now, mosi, sck, bit_ns, high_ns, byte_gap, piece.hex())
            now += int(len(piece) * (8 + byte_gap) * bit_ns) + 1 + gap_ns


def apb_divisor(rate):
    """ESP-IDF takes the nearest rate, faster or not, from a counter of 2 to 64 and a prescaler."""
    low = max(APB_HZ // rate, 1)
    near = [d for d in range(max(low - 64, 1), low + 64) if d <= 64 or _has_counter(d)]
    return min(near, key=lambda divisor: abs(APB_HZ // divisor - rate))


def _has_counter(divisor):
    return any(divisor % n == 0 and divisor // n <= 8192 for n in range(2, 65))


def sleep_us(us):
    advance(us * 1000)


def ticks_us():
    sleep_us(1)  # looking takes time, or a polling loop would never end
    return (now // 1000 - 200) % _TICKS  # it wraps early in every case


def ticks_diff(later, earlier):
    return (later - earlier + _TICKS // 2) % _TICKS - _TICKS // 2


class Namespace:
    def __init__(self, original=None, **members):
        for name in dir(original) if original else ():
            if not name.startswith("__"):
                setattr(self, name, getattr(original, name))
        for name, value in members.items():
            setattr(self, name, value)


def become(platform, **implementation):
    """Make the unix port's `sys` and `time` those of a board."""
    import time

    runtime = Namespace(sys.implementation, **implementation)
    sys.modules["sys"] = Namespace(sys, platform=platform, implementation=runtime)
    ticks = {"sleep_us": sleep_us, "ticks_us": ticks_us, "ticks_diff": ticks_diff}
    if runtime.name == "micropython":
        sys.modules["time"] = Namespace(time, **ticks)
    else:
        sys.modules["time"] = Namespace()


def run(case, arguments):
    """Print what each call returned, with its events."""
    global now, events
    for each in arguments:
        now, events = 0, []
        result = case(*each)
        while running:
            sleep_us(1000)
        print(repr((result, events)))


def error(call, *arguments, **options):
    """The kind and text of what the call raises."""
    try:
        call(*arguments, **options)
    except (ValueError, TypeError, IndexError, RuntimeError) as raised:
        return "%s: %s" % (type(raised).__name__, raised)
    return "no error"
