"""Checks a strip's arguments and puts its pieces together. Loaded only while that takes."""

import sys

from . import transports
from .encode import run
from .output import Output, holders
from .parts import Part, find
from .pixels import Pixels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._types import Connect, Pin

# Far past any board's RAM, and short of where the kernels' sums would overflow.
_MOST_LEDS = 45_000


def build(
    strip: "Any",
    part: "Any",
    count: int,
    data: "Pin",
    clock: "Pin",
    brightness: float,
    *more: "Any",
) -> None:
    """Make `strip` work. What it would take over is left alone until every check has passed."""
    try:
        output = _assemble(part, count, data, clock, *more)
        strip._output, strip._encoder = output, output.encoder
        strip.part, strip.lanes = output.encoder.part, output.encoder.lanes
        strip._float = bytearray(4)
        Pixels.__init__(strip, output.encoder.pixels, len(strip.part.order))
        strip.brightness = brightness
        if sys.implementation.name == "circuitpython" and not output.encoder.sleeper:
            # Its kernels make their scratch space on first use: run out of RAM now, if at all.
            run(output.frames[0], output.encoder.steps)
        _take_over(output)
    except MemoryError:
        lanes = len(data) if isinstance(data, (range, list, tuple)) else 1
        raise ValueError(
            "not enough RAM for %d LEDs, at 9 to 13 bytes each; use fewer" % (count * lanes)
        )


def _assemble(
    part: "Any",
    count: int,
    data: "Pin",
    clock: "Pin",
    freq: "Any",
    end_frame: "Any",
    spi: "Any",
    connect: "Connect | None",
    options: "dict[str, Any]",
) -> Output:
    """The output, with its transport not yet open."""
    part = find(part)
    if not isinstance(count, int) or count is True:
        raise TypeError("the LED count is a whole number, not %r" % (count,))
    if count < 1:
        raise ValueError("the LED count must be at least 1, not %d" % count)
    data = _check_pins(part, data, clock, bool(spi or connect))
    lanes = len(data) or 1
    if not part.max_freq and (freq, end_frame) != (None, None):
        raise ValueError("%s is single-wire: freq= and end_frame= do not apply" % part.name)
    if count * lanes > _MOST_LEDS:
        raise MemoryError
    encoder = _encoder(part, count, lanes, end_frame)
    output = Output(encoder)
    if lanes > 1:
        from .encode.stages import assemble

        assemble(encoder)
    for name, value in options.items():
        from .options import change

        change(encoder, name, value)
    freq = _check_freq(part, freq) if part.max_freq else 0
    if spi and not connect:
        from .transports.spi import connect as connect_bus

        output.transport = connect_bus(part, encoder.size, data, clock, freq, spi)
    else:
        connect = connect or transports.override or _platform()
        output.transport = connect(part, encoder.size, data, clock, freq)
    return output


def _take_over(output: Output) -> None:
    """Open the transport, closing older strips on its pins. On failure they stay open."""
    pins = output.transport.pins
    older = {holders[pin] for pin in pins if holders.get(pin)}
    for old in older:
        old.wait()
        old.transport.close()
    try:
        output.transport.open()
    except Exception:
        for old in older:
            old.transport.open()
        raise
    for old in older:
        old.release()
    if output.encoder.part.wake_us and any(pin in holders for pin in pins):
        from .lamps import assume_asleep

        assume_asleep(output.encoder, 0, None)
    for pin in pins:
        holders[pin] = output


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
