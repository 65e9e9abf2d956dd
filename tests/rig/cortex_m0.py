"""Calls machine code on unicorn's Cortex-M0, as MicroPython calls an `asm_thumb` function."""

import ctypes
import struct

from unicorn import UC_ARCH_ARM, UC_MODE_THUMB, UC_PROT_EXEC, UC_PROT_READ, Uc, UcError, arm_const

_CODE, _RETURN = 0x10000000, 0x10000FF0
_PAGE = 4096
_STACK, _BUFFERS = 0x20000000, 0x20100000
_BUFFER_BYTES = 1 << 16  # each buffer has its own, with nothing mapped between them
_REGISTERS = [getattr(arm_const, f"UC_ARM_REG_R{number}") for number in range(13)]
_CALLERS = slice(4, 12)  # the registers that a function must leave as they were
_MOST_INSTRUCTIONS = 1_000_000


class Fault(Exception):
    """The code would crash or hang a board, or corrupt its caller."""


class Function:
    """Takes up to four numbers or buffers, and returns r0 as a signed number."""

    def __init__(self, code):
        if any(_needs_armv7(halfword) for (halfword,) in struct.iter_unpack("<H", code)):
            raise Fault("Invalid instruction: cbz, cbnz or it")
        # UC_MODE_MCLASS would make it a Cortex-M33, whatever model is asked for.
        self._cpu = cpu = Uc(UC_ARCH_ARM, UC_MODE_THUMB)
        cpu.ctl_set_cpu_model(arm_const.UC_CPU_ARM_CORTEX_M0)
        cpu.mem_map(_CODE, _PAGE, UC_PROT_READ | UC_PROT_EXEC)
        cpu.mem_write(_CODE, code)
        cpu.mem_map(_STACK, _PAGE)
        for number in range(4):
            cpu.mem_map(_home(number), _BUFFER_BYTES)
        self.calls = 0

    def __call__(self, *arguments):
        cpu, wholes = self._cpu, {}
        self.calls += 1
        values = [0xDEAD0001 + 0x10 * number for number in range(len(_REGISTERS))]
        for number, argument in enumerate(arguments):
            if not isinstance(argument, int):
                # A view brings all that it is cut from, so its guard bytes come too.
                whole = memoryview(argument).obj
                home, _ = wholes.setdefault(id(whole), (_home(number), whole))
                cpu.mem_write(home, bytes(whole))
                argument = home + _address(argument) - _address(whole)
            values[number] = argument & 0xFFFFFFFF
        self._run(values)
        for home, whole in wholes.values():
            view = memoryview(whole).cast("B")
            view[:] = cpu.mem_read(home, len(view))
        return ctypes.c_int32(cpu.reg_read(_REGISTERS[0])).value

    def _run(self, values):
        cpu = self._cpu
        kept = dict(zip(_REGISTERS[_CALLERS], values[_CALLERS]))
        kept[arm_const.UC_ARM_REG_SP] = _STACK + _PAGE
        given = dict(zip(_REGISTERS, values)) | kept | {arm_const.UC_ARM_REG_LR: _RETURN | 1}
        for register, value in given.items():
            cpu.reg_write(register, value)
        try:
            cpu.emu_start(_CODE | 1, _RETURN, count=_MOST_INSTRUCTIONS)
        except UcError as error:
            at = cpu.reg_read(arm_const.UC_ARM_REG_PC) - _CODE
            raise Fault(f"{error}, at byte {at}") from None
        if cpu.reg_read(arm_const.UC_ARM_REG_PC) != _RETURN:
            raise Fault("it does not return")
        if any(cpu.reg_read(register) != value for register, value in kept.items()):
            raise Fault("it changes its caller's registers")


def _needs_armv7(halfword):
    """The short instructions that an M0 lacks. Unicorn would run cbz all the same."""
    return halfword & 0xF500 == 0xB100 or halfword >> 8 == 0xBF and halfword & 15


def _home(number):
    return _BUFFERS + 2 * number * _BUFFER_BYTES


def _address(buffer):
    return ctypes.addressof((ctypes.c_char * 0).from_buffer(buffer))
