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
    """Runs a program on `pins`: the lanes, then any clock.

    `registers` are live views of those that other code would change in taking any of it, and
    `seen` is what they should hold. Comparing the two lists is one quick step.

    Each thing is noted as it is claimed and as it is freed, so `release` can follow a `claim` or
    a `release` that was cut short. It does not allocate, since RAM may have run out.
    """

    def __init__(self, pins: "tuple[int, ...]") -> None:
        self.pins, self._number, self._has_channel = pins, -1, False
        self.listing: "list | None" = None
        self.seen: "list[bytes] | None" = None
        # Of each, only the low bytes: the others change as a frame goes out.
        self.registers = [bytearray()] * PINS
        for pin in pins:
            self.registers.append(uctypes.bytearray_at(_GPIO0_CTRL + 8 * pin, 1))

    def claim(self, program: "PioProgram") -> None:
        try:
            bytearray(1)  # the firmware would claim a channel, run out of RAM, and never free it
            self.dma, self._has_channel = rp2.DMA(), True
        except OSError:
            raise RuntimeError("no free DMA channel: deinit() a strip that is not in use")
        self.code = program.code
        for number in _MACHINES:
            listing = self._claim_machine(number, program)
            if listing:
                break
        else:
            self.release()
            raise RuntimeError(
                "no free PIO state machine with room: deinit() a strip, or use lanes"
            )
        block, index = divmod(number, 4)
        base = _PIO0 + _BLOCK_SIZE * block
        self.counter = base + _SM0_ADDR + _SM_SIZE * index
        self._rest = listing[1 + block] + program.rest
        self._set_up(program, base + _TXF0 + 4 * index, dreq=8 * block + index)
        channel = _DMA0_AL1_CTRL + _DMA_SIZE * self.dma.channel  # type: ignore[attr-defined]
        self.registers[MACHINE] = uctypes.bytearray_at(base + _SM0_EXECCTRL + _SM_SIZE * index, 2)
        self.registers[CHANNEL] = uctypes.bytearray_at(channel, 3)
        self.seen = list(map(bytes, self.registers))

    def busy(self) -> bool:
        return bool(
            self.dma.active() or self.machine.tx_fifo() or machine.mem32[self.counter] != self._rest
        )

    def release(self) -> None:
        """Give back what is still ours, with the lines low."""
        # The pins go first: from then on `seen` differs, and no frame starts on what is left.
        for index in range(len(self.pins)):
            if self.holds(PINS + index):
                machine.Pin(self.pins[index], machine.Pin.OUT, value=0)
        if self._has_channel:
            if self.seen and not self.holds(CHANNEL):
                _lost.append(self.dma)
                self._has_channel = False
            else:
                self.dma.active(0)  # before 1.27, close() frees the channel without stopping it
                self.dma.close()
                self._has_channel = False
        if _running.get(self._number) is self:
            if self.holds(MACHINE):
                self.machine.active(0)
                del _running[self._number]
            else:
                _running[self._number] = None
        self._unload()
        self.seen = None

    def holds(self, place: int) -> bool:
        if self.seen:
            return self.seen[place] == self.registers[place]
        return _running.get(self._number) is self  # it is being set up

    def _claim_machine(self, number: int, program: "PioProgram") -> "list | None":
        """Take this machine, if that can be done, and return the program as its block holds it."""
        block = number // 4
        if number in _running or block >= _BLOCKS:
            return None
        self._number, self.listing = number, self._shared(block)
        try:
            pio = rp2.PIO(block)
            if hasattr(pio, "gpio_base"):
                from .upper_bank import reach

                reach(pio, self.pins)
            if not self.listing:
                self.listing = _listing(program)
                pio.add_program(self.listing)
            # Last, because asking claims the machine until a soft reset.
            self.machine = rp2.StateMachine(number)
            if not self.machine.active():
                _running[number] = self
                return self.listing
        except (OSError, ValueError):
            pass  # the block is full or tied to other pins, or the firmware holds the machine
        self._unload()
        return None

    def _shared(self, block: int) -> "list | None":
        """The same program, if another of our machines has it in this block."""
        for number in _running:
            other = _running[number]
            if other and other.listing and number // 4 == block and other.code == self.code:
                return other.listing
        return None

    def _unload(self) -> None:
        listing, block = self.listing, self._number // 4
        if listing and listing[1 + block] >= 0 and self._shared(block) is not listing:
            rp2.PIO(block).remove_program(listing)  # which sets that offset to -1
        self.listing = None

    def _set_up(self, program: "PioProgram", fifo: int, dreq: int) -> None:
        if sys.implementation.version < (1, 27):
            from .strays import stop_strays

            stop_strays(fifo, _RP2350)
        rp2.StateMachine(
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
