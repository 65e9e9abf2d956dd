"""PIO state machines: finding a free one, loading its program, and giving it back."""

import sys

import machine
import rp2

from ...support import const
from .channels import stop_strays

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Pin
    from ..pio import Program

_PIO0 = 0x50200000
_BLOCK_SIZE = const(0x100000)
_TXF0 = const(0x10)
_SM0_CLKDIV = const(0xC8)
_SM0_ADDR = const(0xD4)
_SM_SIZE = const(0x18)
# Fields of EXECCTRL and SHIFTCTRL.
_WRAP_TOP = const(12)
_AUTOPULL = const(17)
_OUT_SHIFTDIR = const(19)
_PULL_THRESH = const(25)
_FJOIN_TX = const(30)
_OUT_LOW = const(2)
# The firmware can use a third block from 1.26 on.
_BLOCKS = 3 if sys.implementation.version >= (1, 26) else 2

# Ours, by number. The firmware hands out a machine in use without a word.
_running: "dict[int, Machine]" = {}


class Machine:
    """A state machine that runs `program` on `pins`: the lanes, then any clock."""

    def __init__(self, program: "Program", pins: "tuple[int, ...]") -> None:
        self._number, self._loaded = _find_free(program, pins)
        block, index = divmod(self._number, 4)
        registers = _PIO0 + _BLOCK_SIZE * block
        self.fifo = registers + _TXF0 + 4 * index
        self.dreq = 8 * block + index
        self._divider = registers + _SM0_CLKDIV + _SM_SIZE * index
        self._counter = registers + _SM0_ADDR + _SM_SIZE * index
        self._rest = self._loaded.offset + program.rest
        stop_strays(self.fifo)
        self._machine = rp2.StateMachine(
            self._number,
            self._loaded.listing,
            # The firmware rounds the divider down, so round the rate down too.
            freq=machine.freq() * 256 // program.div,
            out_base=machine.Pin(pins[0]),
            sideset_base=machine.Pin(pins[-1]) if program.clocked else None,
        )
        for opcode in program.init:
            self._machine.exec(opcode)
        self._machine.active(1)
        _running[self._number] = self

    def busy(self) -> bool:
        return self._machine.tx_fifo() > 0 or machine.mem32[self._counter] != self._rest

    def set_divider(self, div: int) -> None:
        machine.mem32[self._divider] = div << 8

    def release(self) -> None:
        self._machine.active(0)
        del _running[self._number]
        self._loaded.release()


class _Loaded:
    """A program in one block's memory, shared by the machines that run it."""

    def __init__(self, block: int, program: "Program") -> None:
        self.block = block
        self.key = _key(block, program)
        self.users = 0
        shift = 1 << _FJOIN_TX | program.bits << _PULL_THRESH | 1 << _AUTOPULL
        # The form that `rp2.asm_pio` makes. Loading fills in the block's offset.
        self.listing: list = [program.code] + [-1] * _BLOCKS
        self.listing += [
            (len(program.code) - 1) << _WRAP_TOP,
            shift | (program.lanes > 1) << _OUT_SHIFTDIR,
            (_OUT_LOW,) * program.lanes,
            None,  # no `set` pins
            _OUT_LOW if program.clocked else None,
        ]
        rp2.PIO(block).add_program(self.listing)
        self.offset: int = self.listing[1 + block]
        _loaded[self.key] = self

    def release(self) -> None:
        self.users -= 1
        if not self.users:
            del _loaded[self.key]
            rp2.PIO(self.block).remove_program(self.listing)


_loaded: "dict[tuple[int, bytes], _Loaded]" = {}


def _key(block: int, program: "Program") -> "tuple[int, bytes]":
    return block, bytes(program.code)


def _find_free(program: "Program", pins: "tuple[int, ...]") -> "tuple[int, _Loaded]":
    """A free machine's number, and the program as loaded in its block."""
    # Wi-Fi searches from the highest block down, so search upwards.
    for block in range(_BLOCKS):
        try:
            if not _reaches(rp2.PIO(block), pins):
                continue
            loaded = _loaded.get(_key(block, program)) or _Loaded(block, program)
        except (ValueError, OSError):
            continue  # the chip has no such block, or its memory is full
        loaded.users += 1
        for number in range(4 * block, 4 * block + 4):
            if _is_free(number):
                return number, loaded
        loaded.release()
    raise RuntimeError(
        "no free PIO state machine with room for the program: deinit() a strip, or use lanes"
    )


def _is_free(number: int) -> bool:
    """Asking claims the machine until a soft reset, so ask no further than needed."""
    try:
        return number not in _running and not rp2.StateMachine(number).active()
    except ValueError:
        return False  # held by the firmware, as for Wi-Fi


def _reaches(pio: rp2.PIO, pins: "tuple[int, ...]") -> bool:
    """Whether the block can drive these pins. On RP2350B an empty block can be moved to them."""
    if not hasattr(pio, "gpio_base"):
        return True
    base = _gpio(pio.gpio_base())
    if base <= min(pins) and max(pins) < base + 32:
        return True
    try:
        pio.gpio_base(machine.Pin(16 - base))
    except OSError:
        return False  # it holds a program
    return True


def check_pins(data: "tuple[Pin, ...]", clock: "Pin") -> "tuple[int, ...]":
    """The GPIO numbers of the lanes and then of any clock, if one machine can drive them."""
    lanes = tuple([_gpio(pin) for pin in data])
    pins = lanes if clock is None else lanes + (_gpio(clock),)
    if lanes != tuple(range(pins[0], pins[0] + len(lanes))) or pins[-1] in pins[:-1]:
        raise ValueError("lanes need consecutive rising pins, and a clock its own: %r" % (pins,))
    if max(pins) > 31 and min(pins) < 16:
        raise ValueError("one PIO block reaches pins 0 to 31 or 16 to 47, not %r" % (pins,))
    # Until 1.27 the firmware sets up the wrong pins in the upper bank.
    if max(pins) > 31 and sys.implementation.version < (1, 27):
        raise ValueError("pins above 31 need MicroPython 1.27 or later")
    return pins


def _gpio(pin: "Pin") -> int:
    try:
        # A Pin tells its number only in its text: "Pin(GPIO2, mode=OUT)".
        text = repr(pin if isinstance(pin, machine.Pin) else machine.Pin(pin))
        return int(text.split("(GPIO")[1].split(",")[0].rstrip(")"))
    except (IndexError, TypeError, ValueError):
        raise ValueError("%r is not a GPIO pin of this chip" % (pin,))
