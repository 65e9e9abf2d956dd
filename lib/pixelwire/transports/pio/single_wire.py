"""The program for a single wire, and the divider and delays with which it meets a part's times.

Dividers and times are in 256ths of a system clock, as the hardware's divider is.
"""

from ...support import const
from .assembly import (
    ISR,
    NULL,
    ONES,
    PINS,
    X_DEC,
    Y_DEC,
    X,
    Y,
    divide_up,
    jmp,
    mov,
    out,
    pull,
    set_,
)

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...parts import Part

_CLOCK = const(256)
_LARGEST_DIVIDER = const((1 << 24) - 1)
_LONGEST_STEP = const(32)  # cycles in one instruction, with its delay
_NS = const(1_000_000_000)


def assemble(part: "Part", lanes: int, system_hz: int) -> "tuple[list[int], int, int]":
    """The opcodes, the divider, and the cycles in a bit."""
    div, t0h, t1h, period = _fit(part, system_hz)
    t1l = period - t1h  # shared out over three instructions, since a delay is at most 31
    reset = divide_up(part.reset_us * system_hz * _CLOCK, div * 1_000_000)
    laps = divide_up(reset, 32 * 32)
    if laps > 32:
        raise ValueError("a reset of %d us is too long for PIO" % part.reset_us)
    lap, pause, next_bit = 1, 2, 6
    code = [
        # The reset comes first, so that even the first frame follows one.
        set_(Y, laps - 1),
        set_(X, divide_up(reset, laps * 32) - 1),  # lap
        jmp(X_DEC, pause, delay=31),  # pause
        jmp(Y_DEC, lap),
        pull(),
        mov(Y, ISR),
        out(X, lanes, delay=(t1l - 3) // 3),  # next_bit
        mov(PINS, ONES, delay=t0h - 1),
        mov(PINS, X, delay=t1h - t0h - 1),
        mov(PINS, NULL, delay=(t1l - 2) // 3),
        jmp(Y_DEC, next_bit, delay=(t1l - 1) // 3),
    ]
    return code, div, period


def _fit(part: "Part", system_hz: int) -> "tuple[int, int, int, int]":
    """The divider, then T0H, T1H and the period in PIO cycles, closest to the nominal timing."""
    windows = [[ns * system_hz * _CLOCK // _NS for ns in window] for window in part.windows]
    (_, t0h, _), (_, t0l, _), (_, t1h, _), (_, t1l, _) = windows
    bit = (t0h + t0l + t1h + t1l) // 2
    best, least_error = None, bit
    for period in range(5, 3 * _LONGEST_STEP + 1):
        exact = (bit + period // 2) // period
        # A whole divider has no jitter, which a narrow window may need.
        for div in (exact, (exact + _CLOCK // 2) // _CLOCK * _CLOCK):
            if not _CLOCK <= div <= _LARGEST_DIVIDER:
                continue
            zero, one = (t0h + div // 2) // div, (t1h + div // 2) // div
            if 0 < zero <= _LONGEST_STEP and 0 < one - zero <= _LONGEST_STEP and period - one >= 3:
                pulses = (zero, period - zero, one, period - one)
                error = _error(pulses, div, windows, least_error)
                if error < least_error:
                    best, least_error = (div, zero, one, period), error
        if least_error <= _CLOCK:
            break
    if best is None:
        raise ValueError(
            "a system clock of %d Hz cannot make the pulses of %s; 125 MHz is the usual choice"
            % (system_hz, part.name)
        )
    return best


def _error(pulses: "tuple[int, ...]", div: int, windows: "list[list[int]]", worst: int) -> int:
    """The furthest that a pulse gets from nominal, or `worst` if it is no better than that."""
    error = 0
    for cycles, (shortest, nominal, longest) in zip(pulses, windows):
        # Under a fractional divider, a pulse is one of two whole numbers of system clocks.
        short = cycles * div // _CLOCK * _CLOCK
        long = (cycles * div + _CLOCK - 1) // _CLOCK * _CLOCK
        error = max(error, nominal - short, long - nominal)
        if short < shortest or long > longest or error >= worst:
            return worst
    return error
