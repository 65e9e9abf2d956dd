"""A state machine and a DMA channel: finding free ones, watching them, and giving them back."""

import sys

import machine
import rp2
import uctypes

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..._types import Pin
    from ..pio import PioProgram

_RP2350 = "RP2350" in sys.implementation._machine
# The firmware can use a third block from 1.26 on.
_BLOCKS = 3 if sys.implementation.version >= (1, 26) else 2
# Most PIO examples take a block's first machine, and Wi-Fi that of the highest block.
_MACHINES = (3, 2, 1, 7, 6, 5, 11, 10, 9, 4, 0, 8) if _RP2350 else (3, 2, 1, 7, 6, 5, 0, 4)

_GPIO0_CTRL = 0x40028004 if _RP2350 else 0x40014004
_DMA0_WRITE_ADDR = const(0x50000004)
_DMA0_AL1_CTRL = const(0x50000010)
_DMA_SIZE = const(0x40)
_PIO0 = const(0x50200000)
_BLOCK_SIZE = const(0x100000)
_TXF0 = const(0x10)
_SM0_EXECCTRL = const(0xCC)
_SM0_ADDR = const(0xD4)
_SM_SIZE = const(0x18)
# Fields of EXECCTRL and SHIFTCTRL.
_WRAP_TOP = const(12)
_AUTOPULL = const(17)
_OUT_SHIFTDIR = const(19)
_PULL_THRESH = const(25)
_FJOIN_TX = const(30)
_OUT_LOW = const(2)
# Places in `Hardware.registers`.
MACHINE = const(0)
CHANNEL = const(1)
PINS = const(2)

# The machines that we have running. The firmware hands out one in use without a word.
_running: "dict[int, Hardware | None]" = {}  # None: taken from us, so never to be tried again
# DMA channels that other code took by their registers. Closing one would stop its transfer.
_lost: "list[rp2.DMA]" = []


class Hardware:
    """Runs `program` on `pins`: the lanes, then any clock.

    `registers` are live views of those that other code would change in taking any of it, and
    `seen` is what they should hold. Comparing the two lists is one quick step.
    """

    def __init__(self, program: "PioProgram", pins: "tuple[int, ...]") -> None:
        try:
            self.dma = rp2.DMA()
        except OSError:
            raise RuntimeError("no free DMA channel: deinit() a strip that is not in use")
        self.pins, self.code = pins, program.code
        for number in _MACHINES:
            if self._claim(number, program):
                break
        else:
            self.dma.close()
            raise RuntimeError(
                "no free PIO state machine with room: deinit() a strip, or use lanes"
            )
        block, index = divmod(self._number, 4)
        base = _PIO0 + _BLOCK_SIZE * block
        self.counter = base + _SM0_ADDR + _SM_SIZE * index
        self._rest = self.listing[1 + block] + program.rest
        self._set_up(program, base + _TXF0 + 4 * index, dreq=8 * block + index)
        channel = _DMA0_AL1_CTRL + _DMA_SIZE * self.dma.channel  # type: ignore[attr-defined]
        # Of each, only the low bytes: the others change as a frame goes out.
        view = uctypes.bytearray_at
        self.registers = [view(base + _SM0_EXECCTRL + _SM_SIZE * index, 2), view(channel, 3)]
        for pin in pins:
            self.registers.append(view(_GPIO0_CTRL + 8 * pin, 1))
        self.seen = list(map(bytes, self.registers))
        _running[self._number] = self

    def busy(self) -> bool:
        return bool(
            self.dma.active() or self.machine.tx_fifo() or machine.mem32[self.counter] != self._rest
        )

    def release(self) -> None:
        """Give back what is still ours, with the lines low. It may be called twice."""
        if not self.seen:
            return
        if self.holds(CHANNEL):
            self.dma.active(0)  # before 1.27, close() frees the channel without stopping it
            self.dma.close()
        else:
            _lost.append(self.dma)
        if self.holds(MACHINE):
            self.machine.active(0)
            del _running[self._number]
        else:
            _running[self._number] = None
        for place, pin in enumerate(self.pins, PINS):
            if self.holds(place):
                machine.Pin(pin, machine.Pin.OUT, value=0)
        self._unload()
        self.seen = []

    def holds(self, place: int) -> bool:
        return bool(self.seen) and self.seen[place] == self.registers[place]

    def _claim(self, number: int, program: "PioProgram") -> bool:
        """Take this machine, with the program loaded in its block, if that can be done."""
        block = number // 4
        if number in _running or block >= _BLOCKS:
            return False
        self._number, self.listing = number, self._shared(block)
        try:
            pio = rp2.PIO(block)
            if hasattr(pio, "gpio_base"):
                from .upper_bank import reach

                reach(pio, self.pins)
            if not self.listing:
                self.listing = _listing(program)
                pio.add_program(self.listing)
        except OSError:
            return False  # the block is full, or tied to other pins
        try:
            # Last, because asking claims the machine until a soft reset.
            if not rp2.StateMachine(number).active():
                return True
        except ValueError:
            pass  # held by the firmware, as for Wi-Fi
        self._unload()
        return False

    def _shared(self, block: int) -> list:
        """The same program, if another of our machines has it in this block, or else nothing."""
        for number, other in _running.items():
            if other and other.listing and (number // 4, other.code) == (block, self.code):
                return other.listing
        return []

    def _unload(self) -> None:
        if self.listing and self._shared(self._number // 4) is not self.listing:
            rp2.PIO(self._number // 4).remove_program(self.listing)

    def _set_up(self, program: "PioProgram", fifo: int, dreq: int) -> None:
        if sys.implementation.version < (1, 27):
            _stop_strays(fifo)
        self.machine = rp2.StateMachine(
            self._number,
            self.listing,
            # The firmware rounds the divider down, so round the rate down too.
            freq=program.system_hz * 256 // program.div,
            out_base=machine.Pin(self.pins[0]),
            sideset_base=machine.Pin(self.pins[-1]) if program.clocked else None,
        )
        for opcode in program.init:
            self.machine.exec(opcode)
        self.machine.active(1)
        self.dma.active(0)
        control = self.dma.pack_ctrl(
            size=program.width // 2,
            inc_write=False,
            treq_sel=dreq,
            # On RP2350, 1.25 puts the default chain_to into the bits of these three.
            chain_to=self.dma.channel,  # type: ignore[attr-defined]
            ring_size=0,
            ring_sel=0,
        )
        self.dma.config(write=fifo, count=program.items, ctrl=control)


def _stop_strays(fifo: int) -> None:
    """Before 1.27 a soft reset leaves a DMA channel in mid-frame, aimed at freed memory."""
    channels, chan_abort = (16, 0x50000464) if _RP2350 else (12, 0x50000444)
    for channel in range(channels):
        if machine.mem32[_DMA0_WRITE_ADDR + _DMA_SIZE * channel] == fifo:
            machine.mem32[_DMA0_AL1_CTRL + _DMA_SIZE * channel] = 0  # or it may restart
            machine.mem32[chan_abort] = 1 << channel


def _listing(program: "PioProgram") -> list:
    """The form that `rp2.asm_pio` makes. Loading it fills in that block's offset."""
    shift = 1 << _FJOIN_TX | program.bits << _PULL_THRESH | 1 << _AUTOPULL
    return (
        [program.code]
        + [-1] * _BLOCKS
        + [
            (len(program.code) - 1) << _WRAP_TOP,
            shift | (program.lanes > 1) << _OUT_SHIFTDIR,
            (_OUT_LOW,) * program.lanes,
            None,  # no `set` pins
            _OUT_LOW if program.clocked else None,
        ]
    )


def check_pins(data: "tuple[Pin, ...]", clock: "Pin") -> "tuple[int, ...]":
    """The GPIO numbers of the lanes and then of any clock, if one machine can drive them."""
    lanes = tuple(map(_gpio, data))
    pins = lanes if clock is None else lanes + (_gpio(clock),)
    if lanes != tuple(range(pins[0], pins[0] + len(lanes))) or pins[-1] in pins[:-1]:
        raise ValueError("lanes need consecutive rising pins, and a clock its own: %r" % (pins,))
    if max(pins) > 31:
        from .upper_bank import check

        check(pins)
    return pins


def _gpio(pin: "Pin") -> int:
    try:
        # A Pin tells its number only in its text: "Pin(GPIO2, mode=OUT)".
        text = repr(pin if isinstance(pin, machine.Pin) else machine.Pin(pin))
        return int(text.split("(GPIO")[1].split(",")[0].rstrip(")"))
    except (IndexError, TypeError, ValueError):
        raise ValueError("%r is not a GPIO pin of this chip" % (pin,))
