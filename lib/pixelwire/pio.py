"""Pure: a part and a system clock in, PIO opcodes and a clock divider out.

Both programs count the bits of a frame, so they end it themselves and then rest on a `pull`
with every line low. The count lives in the ISR, which lets strips of any length share a program.
"""

from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .part import Part


class Program:
    """All that a state machine needs to send frames of `size` bytes on `lanes` pins.

    code     opcodes; the program wraps from the last to the first
    init     opcodes to execute once, before the machine starts
    rest     address of the instruction that waits for the next frame
    div      system clocks per PIO cycle, in 256ths
    width    bytes per FIFO item
    bits     autopull threshold. The OSR shifts right for several lanes; all else shifts left.

    Data pins are `out` pins. The clock of a dual-wire part is one side-set pin, not optional.
    """

    def __init__(self, part: "Part", size: int, lanes: int, freq: int, system_hz: int) -> None:
        self.width = 2 if lanes > 8 else 1
        self.bits = lanes if lanes > 1 else 8
        if part.max_freq:
            self.rest = 0
            self.div, code = _dual_wire(part, lanes, freq, system_hz)
        else:
            self.rest = 4
            self.div, code = _single_wire(part, lanes, system_hz)
        self.code = array("H", code)
        last = (size // self.width if lanes > 1 else size * 8) - 1
        # The firmware empties the FIFO in a way that rp2040py does not model, so do it here too.
        self.init = array("H", [0x8080] * 4)  # pull noblock
        self.init.append(0x6060)  # out null, 32
        self.init.append(0xA0C3)  # mov isr, null
        for shift in range(25, -1, -5):
            self.init.append(0xE020 | last >> shift & 31)  # set x, five bits
            self.init.append(0x4025)  # in x, 5


def _dual_wire(part: "Part", lanes: int, freq: int, system_hz: int) -> "tuple[int, list[int]]":
    # A whole number of system clocks per period: with a fraction, some periods would be short.
    period = max(-(-system_hz // freq), 2 * -(-part.min_pulse_ns * system_hz // 10**9), 2)
    if period > 131000:
        raise ValueError("freq must be at least %d Hz on PIO" % (system_hz // 131000 + 1))
    return period * 128, [
        0x80A0,  # 0: pull            side 0
        0xA046,  # 1: mov y, isr      side 0
        0x6000 | lanes,  # 2: out pins, lanes side 0
        0x1082,  # 3: jmp y-- 2       side 1
        0xA003,  # 4: mov pins, null  side 0
    ]


def _single_wire(part: "Part", lanes: int, system_hz: int) -> "tuple[int, list[int]]":
    div, zero, one, period = _fit(part, system_hz)
    low = period - one
    reset = -(-part.reset_us * system_hz * 256 // (div * 10**6))
    outer = -(-reset // 1024)
    if outer > 32:
        raise ValueError("a reset of %d us is too long for PIO" % part.reset_us)
    inner = -(-reset // (outer * 32))
    # The reset comes first, so that even the first frame follows one.
    return div, [
        0xE040 | outer - 1,  # 0: set y, outer
        0xE020 | inner - 1,  # 1: set x, inner
        0x1F42,  # 2: jmp x-- 2 [31]
        0x0081,  # 3: jmp y-- 1
        0x80A0,  # 4: pull
        0xA046,  # 5: mov y, isr
        0x6020 | lanes | (low - 3) // 3 << 8,  # 6: out x, lanes
        0xA00B | zero - 1 << 8,  # 7: mov pins, ~null
        0xA001 | one - zero - 1 << 8,  # 8: mov pins, x
        0xA003 | (low - 2) // 3 << 8,  # 9: mov pins, null
        0x0086 | (low - 1) // 3 << 8,  # 10: jmp y-- 6
    ]


def _fit(part: "Part", system_hz: int) -> "tuple[int, int, int, int]":
    """The divider, then T0H, T1H and the period in PIO cycles, closest to the nominal timing."""
    # Every time below is in 256ths of a system clock.
    windows = [
        [ns * system_hz * 256 // 10**9 for ns in window]
        for window in (part.t0h, part.t0l, part.t1h, part.t1l)
    ]
    bit = sum([window[1] for window in windows]) // 2
    best = None
    least = bit
    for period in range(5, 97):
        exact = (bit + period // 2) // period
        # A whole divider has no jitter, which a narrow window may need.
        for div in (exact, exact + 128 & -256):
            if not 256 <= div < 1 << 24:
                continue
            zero = (windows[0][1] + div // 2) // div
            one = (windows[2][1] + div // 2) // div
            if not (0 < zero <= 32 and 0 < one - zero <= 32 and period - one >= 3):
                continue
            error = 0
            for cycles, window in zip((zero, period - zero, one, period - one), windows):
                short, long = cycles * div & -256, cycles * div + 255 & -256
                if short < window[0] or long > window[2]:
                    error = bit
                error = max(error, window[1] - short, long - window[1])
            if error < least:
                best, least = (div, zero, one, period), error
        if least <= 256:
            break
    if best is None:
        raise ValueError(
            "a system clock of %d Hz cannot make the pulses of %s; 125 MHz is the usual choice"
            % (system_hz, part.name)
        )
    return best
