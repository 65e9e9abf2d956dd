"""Checks a strip's arguments and puts its pieces together. Loaded only while that takes."""

import gc
import sys

from . import transports
from .part import Part

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Connect, Pin

# Far past any board's RAM, and short of where the kernels' sums would overflow.
_MOST_LEDS = 90_000


def build(
    part: "Any",
    count: int,
    data: "Pin",
    clock: "Pin",
    freq: "Any",
    end_frame: "Any",
    spi: "Any",
    connect: "Connect | None",
    options: "dict[str, Any]",
) -> "tuple[Any, Any, bytearray, Any]":
    """The encoder, the unopened transport, the pixels and the two frames."""
    if isinstance(part, Part):
        _check_part(part)
    else:
        from .parts import find

        part = find(part)
    if not isinstance(count, int) or count is True:
        raise TypeError("the LED count is a whole number, not %r" % (count,))
    if count < 1:
        raise ValueError("the LED count must be at least 1, not %d" % count)
    data = _check_pins(part, data, clock, bool(spi or connect))
    lanes = len(data) or 1
    if not part.max_freq and (freq, end_frame) != (None, None):
        raise ValueError("%s is single-wire: freq= and end_frame= do not apply" % part.name)
    try:
        if count * lanes > _MOST_LEDS:
            raise MemoryError
        encoder = _encoder(part, count, lanes, end_frame)
        pixels = bytearray(count * lanes * len(part.order))
        frames = (encoder.new_frame(), encoder.new_frame())
    except MemoryError:
        encoder = pixels = None  # type: ignore[assignment]
        gc.collect()
        raise ValueError(
            "not enough RAM for %d LEDs, at 9 to 13 bytes each; use fewer" % (count * lanes)
        )
    for name, value in options.items():
        from .options import change

        change(encoder, name, value)
    freq = _check_freq(part, freq) if part.max_freq else 0
    if spi and not connect:
        from .transports.spi import connect as connect_bus

        return encoder, connect_bus(part, encoder.size, data, clock, freq, spi), pixels, frames
    connect = connect or transports.override or _platform()
    return encoder, connect(part, encoder.size, data, clock, freq), pixels, frames


def take_over(strip: "Any", holders: "dict[Any, Any]") -> None:
    """Open the strip's transport, closing older strips on its pins. On failure they stay open."""
    pins = strip._transport.pins
    older = []
    for pin in pins:
        if holders.get(pin) and holders[pin] not in older:
            older.append(holders[pin])
    for old in older:
        old._transport.wait(old._waking and old.part.wake_us)
        old._transport.close()
    try:
        strip._transport.open()
    except Exception:
        for old in older:
            old._transport.open()
        raise
    for old in older:
        old._retire()
    if strip.part.wake_us and any(pin in holders for pin in pins):
        from .lamps import assume_asleep

        assume_asleep(strip, 0, None)
    for pin in pins:
        holders[pin] = strip


def _encoder(part: Part, count: int, lanes: int, end_frame: "Any") -> "Any":
    if not part.max_freq:
        from .encode.single_wire import SingleWire

        return SingleWire(part, count, lanes)
    from .encode.dual_wire import DualWire

    if end_frame is None:
        end_frame = part.end_frame
    if end_frame not in ("zeros", 0, "ones", 1, 0xFF):
        raise ValueError("end_frame is 'zeros' or 'ones', not %r" % (end_frame,))
    return DualWire(part, count, lanes, end_frame not in ("zeros", 0))


def _platform() -> "Connect":
    runtime = sys.implementation.name
    name = "circuitpython" if runtime == "circuitpython" else "blinka"
    if runtime == "micropython":
        try:
            __import__("rp2")
            name = "rp2"
        except ImportError:
            name = "esp32"  # its `machine` calls serve the other ports too
    return __import__("pixelwire.transports." + name, None, None, ("",)).connect


def _check_pins(part: Part, data: "Pin", clock: "Pin", optional: bool) -> "tuple[Pin, ...]":
    if data is None and not optional:
        raise ValueError(
            "no data pin: pass data=PIN or spi=BUS (with no board, run it in `pixelwire sim`)"
        )
    if part.max_freq and clock is None and (data is not None or not optional):
        raise ValueError("%s is dual-wire: it needs a clock pin, as in clock=2" % part.name)
    if not part.max_freq and clock is not None:
        raise ValueError("%s is single-wire: it has no clock pin" % part.name)
    if data is None:
        return ()
    if not isinstance(data, (range, list, tuple)):
        data = (data,)
    if not 1 <= len(data) <= 16:
        raise ValueError("data takes 1 to 16 pins, not %d" % len(data))
    pins = list(data) + ([] if clock is None else [clock])
    for pin in pins:
        if isinstance(pin, (str, float, bool)) or pin is None:
            raise TypeError("a pin is a GPIO number or a pin object, not %r" % (pin,))
        if isinstance(pin, int) and pin < 0:
            raise ValueError("there is no pin %d" % pin)
        if pins.count(pin) > 1:
            raise ValueError("pin %s is given twice: each line needs its own" % (pin,))
    return tuple(data)


def _check_freq(part: Part, freq: "Any") -> int:
    if freq is None:
        return min(5_000_000, part.max_freq)
    if not isinstance(freq, (int, float)):
        raise TypeError("freq is a number of Hz, not %r" % (freq,))
    if not 1 <= freq <= part.max_freq:
        raise ValueError("freq runs up to %d Hz on %s, not %s" % (part.max_freq, part.name, freq))
    return int(freq)


def _check_part(part: Part) -> None:
    wrong = None
    letters = "".join(sorted(part.order))
    if letters != "BGR" and (letters != "BGRW" or part.max_freq):
        wrong = "order must have R, G and B once each, and on a single wire may have W"
    elif not (part.channel_ma > 0 and part.idle_ma >= part.sleep_ma >= 0):
        wrong = "channel_ma must be above 0, and idle_ma at least sleep_ma"
    elif not all(isinstance(n, int) for n in (part.max_freq, part.reset_us, part.wake_us)):
        wrong = "max_freq, reset_us and wake_us must be whole numbers"
    elif not part.max_freq:
        if part.reset_us <= 0 or part.wake_us:
            wrong = "a single-wire part needs reset_us, and cannot sleep"
        for window in (part.t0h, part.t0l, part.t1h, part.t1l):
            whole = isinstance(window, tuple) and [type(ns) for ns in window] == [int] * 3
            if not (whole and 0 < window[0] <= window[1] <= window[2]):
                wrong = "give max_freq, or t0h, t0l, t1h and t1l as (shortest, nominal, longest) ns"
    if wrong:
        raise ValueError("part %s: %s" % (part.name, wrong))
