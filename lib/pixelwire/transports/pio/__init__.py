"""Pure: a part and a system clock in, PIO opcodes and a clock divider out.

Both programs count the bits of a frame, so they end it themselves and then rest on a `pull`
with every line low. The count lives in the ISR, which lets strips of any length share a program.
"""

from array import array

from ...support import const
from .assembly import NULL, load_isr, out, pull

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...parts import Part


class PioProgram:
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
            from . import dual_wire

            code, self.div, period = dual_wire.assemble(part, lanes, freq, system_hz)
        else:
            from . import single_wire

            code, self.div, period = single_wire.assemble(part, lanes, system_hz)
        self.code = array("H", code)
        self.rest = code.index(pull())
        bit_times = self.items if lanes > 1 else size * 8
        # The firmware empties the FIFO too, but in a way that rp2040py does not model.
        empty_fifo_and_osr = [pull(block=False)] * 4 + [out(NULL, 32)]
        self.init = array("H", empty_fifo_and_osr + load_isr(bit_times - 1))
        frame_ms = bit_times * period * self.div * 1000 // (256 * system_hz) + part.reset_us // 1000
        self.patience_ms = 2 * frame_ms + 20
