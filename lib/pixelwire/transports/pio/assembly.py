"""The PIO instructions that our programs use, as in section 3.4 of the RP2040's datasheet.

`rp2.asm_pio` does this too, but only on MicroPython. `side` is for one side-set pin, not optional.
"""

from ...support import const

_JMP = const(0x0000)
_IN = const(0x4000)
_OUT = const(0x6000)
_PULL = const(0x8080)
_MOV = const(0xA000)
_SET = const(0xE000)

# Sources and destinations.
PINS, X, Y, NULL, ISR = 0, 1, 2, 3, 6
ONES = 8 | NULL  # `~null`
# Conditions of a jump: `x--` and `y--`.
X_DEC, Y_DEC = 2, 4


def jmp(condition: int, address: int, side: int = 0, delay: int = 0) -> int:
    return _JMP | side << 12 | delay << 8 | condition << 5 | address


def in_(source: int, bits: int) -> int:
    return _IN | source << 5 | bits


def out(destination: int, bits: int, delay: int = 0) -> int:
    return _OUT | delay << 8 | destination << 5 | bits % 32


def pull(block: bool = True) -> int:
    return _PULL | block << 5


def mov(destination: int, source: int, delay: int = 0) -> int:
    return _MOV | delay << 8 | destination << 5 | source


def set_(destination: int, value: int) -> int:
    return _SET | destination << 5 | value


def load_isr(number: int) -> "list[int]":
    """Instructions that put a number of up to 30 bits in the ISR, five bits at a time."""
    code = [mov(ISR, NULL)]
    for shift in range(25, -1, -5):
        code += [set_(X, number >> shift & 31), in_(X, 5)]
    return code


def divide_up(a: int, b: int) -> int:
    return -(-a // b)
