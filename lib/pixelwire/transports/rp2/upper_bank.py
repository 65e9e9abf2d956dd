"""RP2350B: a PIO block reaches pins 0 to 31, or 16 to 47."""

# The stubs are for a chip without `gpio_base`.
# mypy: disable-error-code="attr-defined"

import sys

import machine
import rp2


def check(pins: "tuple[int, ...]") -> None:
    if min(pins) < 16:
        raise ValueError("one PIO block reaches pins 0 to 31 or 16 to 47, not %r" % (pins,))
    if sys.implementation.version < (1, 27):  # earlier firmware sets up the wrong pins
        raise ValueError("pins above 31 need MicroPython 1.27 or later")


def reach(pio: rp2.PIO, pins: "tuple[int, ...]") -> None:
    """Move the block to these pins if need be. One that holds a program raises OSError."""
    base = 16 if "GPIO16" in repr(pio.gpio_base()) else 0
    if min(pins) < base or max(pins) >= base + 32:
        pio.gpio_base(machine.Pin(16 - base))
