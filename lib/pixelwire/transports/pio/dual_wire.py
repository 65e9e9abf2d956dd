"""The program for dual wire: a bit on each lane, then a rise of the clock."""

from ...support import const
from .assembly import ISR, NULL, PINS, Y_DEC, Y, divide_up, jmp, mov, out, pull

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...parts import Part

_LONGEST_PERIOD = const(131_000)  # in system clocks: two cycles at about the largest divider
_NS = const(1_000_000_000)


def assemble(part: "Part", lanes: int, freq: int, system_hz: int) -> "tuple[list[int], int, int]":
    """The opcodes, the divider, and the cycles in a bit, for a clock no faster than `freq`."""
    shortest_pulse = max(divide_up(part.min_pulse_ns * system_hz, _NS), 1)
    # A whole number of system clocks per period: with a fraction, some periods would be short.
    period = max(divide_up(system_hz, freq), 2 * shortest_pulse)
    if period > _LONGEST_PERIOD:
        raise ValueError("freq must be at least %d Hz on PIO" % (system_hz // _LONGEST_PERIOD + 1))
    next_bit = 2
    code = [
        pull(),
        mov(Y, ISR),
        out(PINS, lanes),  # next_bit, with the clock low
        jmp(Y_DEC, next_bit, side=1),
        mov(PINS, NULL),
    ]
    return code, period * 256 // 2, 2
