"""Pure: a part and a system clock in, PIO opcodes and a clock divider out.

Both programs count the bits of a frame, so they end it themselves and then rest on a `pull`
with every line low. The count lives in the ISR, which lets strips of any length share a program.
"""

from array import array

from .assembly import ISR, NULL, ONES, PINS, X_DEC, Y_DEC, X, Y, in_, jmp, mov, out, pull, set_
from .timing import clock_divider, divide_up, fit_pulses

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ...parts import Part


class Program:
    """All that a state machine needs to send frames of `size` bytes on `lanes` pins.

    code     opcodes; the program wraps from the last to the first
    init     opcodes to execute once, before the machine starts
    rest     address of the instruction that waits for the next frame
    div      system clocks per PIO cycle, in 256ths
    width    bytes per FIFO item, and `items` in a frame
    bits     autopull threshold. The OSR shifts right for several lanes; all else shifts left.

    A frame that takes longer than `patience_ms` is stuck.
    Data pins are `out` pins. The clock of a dual-wire part is one side-set pin, not optional.
    """

    def __init__(self, part: "Part", size: int, lanes: int, freq: int, system_hz: int) -> None:
        self.lanes, self.clocked, self.system_hz = lanes, bool(part.max_freq), system_hz
        self.width = 2 if lanes > 8 else 1
        self.bits = lanes if lanes > 1 else 8
        self.items = size // self.width
        if self.clocked:
            self.div, period, code = clock_divider(part, freq, system_hz), 2, _dual_wire(lanes)
        else:
            self.div, t0h, t1h, period = fit_pulses(part, system_hz)
            reset = divide_up(part.reset_us * system_hz * 256, self.div * 1_000_000)
            if reset > 32**3:
                raise ValueError("a reset of %d us is too long for PIO" % part.reset_us)
            code = _single_wire(lanes, t0h, t1h, period - t1h, reset)
        self.code = array("H", code)
        self.rest = code.index(pull())
        bit_times = self.items if lanes > 1 else size * 8
        self.init = array("H", _prepare(bit_times))
        frame_ms = bit_times * period * self.div * 1000 // (256 * system_hz) + part.reset_us // 1000
        self.patience_ms = 2 * frame_ms + 20


def _dual_wire(lanes: int) -> "list[int]":
    next_bit = 2
    return [
        pull(),
        mov(Y, ISR),
        out(PINS, lanes),  # next_bit, with the clock low
        jmp(Y_DEC, next_bit, side=1),
        mov(PINS, NULL),
    ]


def _single_wire(lanes: int, t0h: int, t1h: int, t1l: int, reset: int) -> "list[int]":
    """Times are in cycles. T1L is shared out over three instructions: a delay is at most 31."""
    laps = divide_up(reset, 32 * 32)
    lap, pause, next_bit = 1, 2, 6
    return [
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


def _prepare(bit_times: int) -> "list[int]":
    """Empty the FIFO and the OSR, and put the last bit's number in the ISR, five bits at a time."""
    # The firmware empties the FIFO too, but in a way that rp2040py does not model.
    code = [pull(block=False)] * 4 + [out(NULL, 32), mov(ISR, NULL)]
    for shift in range(25, -1, -5):
        code += [set_(X, (bit_times - 1) >> shift & 31), in_(X, 5)]
    return code
