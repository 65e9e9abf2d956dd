"""Finds a free state machine and DMA channel and sets them up. Loaded only while that takes."""

import sys

import machine
import rp2

from ..pio import Program

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Pin

_OUT_LOW = 2


def prepare(transport: "Any", pins: "tuple[Pin, ...]") -> None:
    """Check the pins (the lanes, then any clock) and the timing."""
    numbers = tuple([_gpio(pin) for pin in pins])
    first, lanes = numbers[0], transport.lanes
    if numbers[:lanes] != tuple(range(first, first + lanes)) or numbers[-1] in numbers[:-1]:
        raise ValueError("lanes need consecutive rising pins, and a clock its own: %r" % (numbers,))
    if max(numbers) > 31 and min(numbers) < 16:
        raise ValueError("one PIO block reaches pins 0 to 31 or 16 to 47, not %r" % (numbers,))
    # Until 1.27 the firmware sets up the wrong pins in the upper bank.
    if max(numbers) > 31 and sys.implementation.version < (1, 27):
        raise ValueError("pins above 31 need MicroPython 1.27 or later")
    transport.pins = numbers
    _program(transport)


def claim(transport: "Any", running: "dict[int, Any]", system_hz: int = 0) -> None:
    system_hz = system_hz or machine.freq()
    program = _program(transport, system_hz)
    try:
        dma = rp2.DMA()
    except OSError:
        raise RuntimeError("no free DMA channel: deinit() a strip that is not in use")
    try:
        number, loaded = _find_machine(transport, program, running)
    except Exception:
        dma.close()
        raise
    block = 0x50200000 + (number >> 2 << 20)
    fifo = block + 0x10 + 4 * (number & 3)
    _stop_stray_channels(fifo)
    dma.active(0)
    pins = [machine.Pin(pin) for pin in transport.pins]
    state_machine = rp2.StateMachine(
        number,
        loaded,
        # The firmware rounds the divider down, so round the rate down too.
        freq=machine.freq() * 256 // program.div,
        out_base=pins[0],
        sideset_base=pins[-1] if transport.freq else None,
    )
    for opcode in program.init:
        state_machine.exec(opcode)
    state_machine.active(1)
    control = dma.pack_ctrl(
        size=program.width >> 1,
        inc_write=False,
        treq_sel=8 * (number >> 2) + (number & 3),
        # On RP2350, 1.25 puts the default chain_to into the bits of these three.
        chain_to=dma.channel,  # type: ignore[attr-defined]
        ring_size=0,
        ring_sel=0,
    )
    dma.config(write=fifo, count=transport.size // program.width, ctrl=control)
    transport.id, transport.machine, transport.dma = number, state_machine, dma
    transport.pio, transport.loaded = rp2.PIO(number >> 2), loaded
    transport.counter = block + 0xD4 + 0x18 * (number & 3)  # SMx_ADDR
    transport.rest = loaded[1 + (number >> 2)] + program.rest
    transport.system_hz = system_hz
    running[number] = transport


def retime(transport: "Any") -> None:
    """Follow a change of the system clock, or raise and stay as before."""
    program = _program(transport)
    transport.wait()
    if program.code == transport.loaded[0]:
        machine.mem32[transport.counter - 12] = program.div << 8  # SMx_CLKDIV
        transport.system_hz = machine.freq()
        return
    transport.close()
    try:
        transport.open()
    except RuntimeError:
        # No room for the new program. The old one comes back, so that deinit() still works.
        from .rp2 import _running

        claim(transport, _running, transport.system_hz)
        raise


def _program(transport: "Any", system_hz: int = 0) -> Program:
    system_hz = system_hz or machine.freq()
    return Program(transport.part, transport.size, transport.lanes, transport.freq, system_hz)


def _gpio(pin: "Pin") -> int:
    try:
        # A Pin tells its number only in its text: "Pin(GPIO2, mode=OUT)".
        text = repr(pin if isinstance(pin, machine.Pin) else machine.Pin(pin))
        return int(text.split("(GPIO")[1].split(",")[0].rstrip(")"))
    except (IndexError, TypeError, ValueError):
        raise ValueError("%r is not a GPIO pin of this chip" % (pin,))


def _find_machine(transport: "Any", program: Program, running: "dict[int, Any]") -> "Any":
    """A free machine's number, and the program as loaded in its block."""
    wanted = _as_list(program, transport.lanes, transport.freq)
    # Wi-Fi searches from the highest block down, so search upwards.
    for block in range(len(wanted) - 6):
        try:
            pio = rp2.PIO(block)
        except ValueError:
            break
        if not _reaches(pio, transport.pins):
            continue
        loaded = wanted
        for number, other in running.items():
            # Equal but for the load offsets.
            if number >> 2 == block and (other.loaded[0], other.loaded[-5:]) == (
                wanted[0],
                wanted[-5:],
            ):
                loaded = other.loaded
        if loaded is wanted:
            try:
                pio.add_program(wanted)
            except OSError:
                continue
        for number in range(4 * block, 4 * block + 4):
            try:
                # Asking claims the machine until a soft reset, so ask no further than needed.
                if number not in running and not rp2.StateMachine(number).active():
                    return number, loaded
            except ValueError:
                pass  # held by the firmware, as for Wi-Fi
        if loaded is wanted:
            pio.remove_program(wanted)
    raise RuntimeError(
        "no free PIO state machine with room for the program: deinit() a strip, or use lanes"
    )


def _as_list(program: Program, lanes: int, clocked: int) -> "list[Any]":
    """The program in the firmware's form, which gained an offset for the third block in 1.26."""
    offsets = 3 if sys.implementation.version >= (1, 26) else 2
    wrap = len(program.code) - 1 << 12
    # Join the FIFOs; the threshold; the shift direction; autopull.
    shift = 1 << 30 | program.bits << 25 | (lanes > 1) << 19 | 1 << 17
    pins = [(_OUT_LOW,) * lanes, None, _OUT_LOW if clocked else None]
    return [program.code] + [-1] * offsets + [wrap, shift] + pins


def _reaches(pio: "Any", pins: "tuple[int, ...]") -> bool:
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


def _stop_stray_channels(fifo: int) -> None:
    """Before 1.27 a soft reset leaves a channel in mid-frame, aimed at freed memory."""
    rp2350 = "RP2350" in sys.implementation._machine
    for channel in range(16 if rp2350 else 12):
        registers = 0x50000000 + 0x40 * channel
        if machine.mem32[registers + 4] == fifo:
            machine.mem32[registers + 0x10] = 0  # AL1_CTRL: disable
            machine.mem32[0x50000464 if rp2350 else 0x50000444] = 1 << channel  # CHAN_ABORT
