"""Pure: the divider and cycle counts with which PIO meets a part's times.

Dividers and times are in 256ths of a system clock, as the hardware's divider is.
"""

from ...support import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...parts import Part

_CLOCK = const(256)
_LARGEST_DIVIDER = const((1 << 24) - 1)
_LONGEST_PERIOD = const(131_000)  # in system clocks: two cycles at about the largest divider
_LONGEST_STEP = const(32)  # cycles in one instruction, with its delay
_NS = const(1_000_000_000)


def divide_up(a: int, b: int) -> int:
    return -(-a // b)


def clock_divider(part: "Part", freq: int, system_hz: int) -> int:
    """For a dual-wire clock of two cycles a period, no faster than `freq`."""
    shortest_pulse = max(divide_up(part.min_pulse_ns * system_hz, _NS), 1)
    # A whole number of system clocks per period: with a fraction, some periods would be short.
    period = max(divide_up(system_hz, freq), 2 * shortest_pulse)
    if period > _LONGEST_PERIOD:
        raise ValueError("freq must be at least %d Hz on PIO" % (system_hz // _LONGEST_PERIOD + 1))
    return period * _CLOCK // 2


def fit_pulses(part: "Part", system_hz: int) -> "tuple[int, int, int, int]":
    """The divider, then T0H, T1H and the period in PIO cycles, closest to the nominal timing."""
    windows = [[ns * system_hz * _CLOCK // _NS for ns in window] for window in part.windows]
    t0h, t0l, t1h, t1l = [nominal for _, nominal, _ in windows]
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
