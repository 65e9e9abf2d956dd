"""Dimming, sleep and wake for a range of dual-wire lamps. `kernels.sleep` has the state bits."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .strip import Strip


def set_dimming(strip: "Strip", level: int, start: int, stop: "int | None") -> None:
    if not strip.part.max_freq:
        raise ValueError("%s has no dimming field; use brightness" % strip.part.name)
    if not isinstance(level, int):
        raise TypeError("dimming is a whole number from 0 to 31, not %r" % (level,))
    if not 0 <= level <= 31:
        raise ValueError("dimming runs from 0 to 31, not %d" % level)
    _mark(strip._encoder, start, stop, 0x1F, 31 - level)
    if strip.auto_write:
        strip.show()


def sleep(strip: "Strip", start: int, stop: "int | None") -> None:
    strip._output.check()
    sleeper(strip._encoder)
    _mark(strip._encoder, start, stop, 0, 0x20)
    strip.show()


def wake(strip: "Strip", start: int, stop: "int | None") -> None:
    strip._output.check()
    sleeper(strip._encoder)
    if not strip._output.frames[1][4 * strip._encoder.width]:
        # No header has been sent yet, and lamps stay asleep while the board restarts.
        assume_asleep(strip._encoder, start, stop)
    _mark(strip._encoder, start, stop, 0x20, 0)
    strip.show()


def assume_asleep(encoder: "Any", start: int, stop: "int | None") -> None:
    sleeper(encoder)
    _mark(encoder, start, stop, 0, 0x40)


def sleeper(encoder: "Any") -> "Any":
    if not encoder.part.wake_us:
        raise ValueError("%s has no sleep mode" % encoder.part.name)
    if not encoder.sleeper:
        from .encode.sleeper import Sleeper
        from .encode.stages import assemble

        encoder.sleeper = Sleeper(encoder)
        assemble(encoder)
    return encoder.sleeper


def _mark(encoder: "Any", start: int, stop: "int | None", clear: int, bits: int) -> None:
    lamps = encoder.lamps
    count = len(lamps)
    if stop is None:
        stop = count
    for end in (start, stop):
        if not isinstance(end, int):
            raise TypeError("start and stop are whole numbers, not %r" % (end,))
        if not -count <= end <= count:
            raise IndexError("start and stop run from 0 to %d, not %d" % (count, end))
    start, stop = [end + count if end < 0 else end for end in (start, stop)]
    if start > stop:
        raise ValueError("start (%d) is past stop (%d)" % (start, stop))
    for i in range(start, stop):
        lamps[i] = lamps[i] & ~clear | bits
