"""One state machine of rp2040py's PIO block, with a DMA channel to feed it."""

from collections.abc import Iterable, Iterator
from typing import Any

from rp2040py.peripherals import pio_registers as reg
from rp2040py.peripherals.pio import RPPIO

from pixelwire.transports.pio import PioProgram

CLOCK_BIT = 16  # the data lanes are the bits below it

_AUTOPULL = 1 << 17
_SHIFT_OUT_RIGHT = 1 << 19
ENABLE_AND_RESTART = 0x11


class _Chip:
    """As much of an RP2040 as its PIO block touches."""

    def __init__(self) -> None:
        self.gpio: list[object] = []
        self.dma = self.simulator = self

    def _ignore(self, *_: object) -> None:
        pass

    set_dreq = clear_dreq = set_interrupt = _ignore


def new_block(now: int, code: Iterable[int]) -> RPPIO:
    """A PIO block that holds this program, with its clock at `now`."""
    block = RPPIO(_Chip(), "PIO0", 0, 0)  # type: ignore[arg-type]
    block.advance(now)
    for address, opcode in enumerate(code):
        block.write_uint32(reg.INSTR_MEM0 + 4 * address, opcode)
    return block


class FedMachine:
    """Times here are in system clocks. `changes` collects (time, pin levels) in one flat list."""

    def __init__(self, program: PioProgram, lanes: int, clocked: bool, now: int) -> None:
        self.changes: list[int] = []
        self._program = program
        self._items: Iterator[int] = iter(())
        self._unread = 0
        self._bits_per_item = 8 if lanes == 1 else 1
        self._sending = False
        self._block: Any = new_block(now, program.code)
        self._machine = self._block.machines[0]
        write = self._block.write_uint32
        write(reg.SM0_CLKDIV, program.div << 8)
        write(reg.SM0_EXECCTRL, len(program.code) - 1 << 12)
        write(reg.SM0_SHIFTCTRL, program.bits << 25 | _AUTOPULL | _SHIFT_OUT_RIGHT * (lanes > 1))
        write(reg.SM0_PINCTRL, clocked << 29 | lanes << 20 | CLOCK_BIT << 10)
        write(reg.CTRL, ENABLE_AND_RESTART)
        for opcode in program.init:
            write(reg.SM0_INSTR, opcode)

    @property
    def now(self) -> int:
        return int(self._block.cycle_fp >> 8)

    @property
    def due(self) -> int:
        """When the next instruction runs."""
        return int(self._block.next_due_fp + 255 >> 8)

    @property
    def reading(self) -> bool:
        return self._unread > 0

    @property
    def next_check(self) -> int:
        """A time before which the transfer cannot end, since every bit takes two instructions."""
        cycles = max(self._unread - 1, 0) * 2 * self._bits_per_item
        return self.due + int(cycles * self._program.div >> 8)

    @property
    def busy(self) -> bool:
        return not self._machine.waiting

    def start(self, frame: bytearray) -> None:
        """Begin a transfer. Like DMA, it reads each item only when the FIFO has room for it."""
        items = memoryview(frame).cast("H" if self._program.width == 2 else "B")
        self._items, self._unread = iter(items), len(items)
        self._refill()

    def run(self, until: int) -> bool:
        """Run up to `until`. Stop early, and return True, at the end of a frame."""
        block, machine, fifo = self._block, self._machine, self._machine.tx_fifo
        changes, rest = self.changes, self._program.rest
        now, levels = self.now, block.pin_values
        while (due := block.next_due_fp + 255 >> 8) <= until:
            block.advance(due - now)
            now = due
            if block.pin_values != levels:
                levels = block.pin_values
                changes += now, levels
                self._sending = True
            if self._unread and not fifo.full:
                self._refill()
            if machine.pc == rest and self._sending:
                self._sending = False
                return True
        block.advance(until - now)
        return False

    def _refill(self) -> None:
        # The bus repeats a narrow write across the whole word.
        copies = 0x00010001 if self._program.width == 2 else 0x01010101
        while self._unread and not self._machine.tx_fifo.full:
            self._machine.write_fifo(next(self._items) * copies)
            self._unread -= 1
