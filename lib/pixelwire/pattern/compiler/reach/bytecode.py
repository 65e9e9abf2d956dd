"""Looks inside a function on MicroPython and CircuitPython, by version 6 of their bytecode.

The formats are those of py/bc.h, py/bc0.h and py/objfun.h. What differs between builds is found
from a sample, and a firmware on which the sample reads wrongly is never read again.
"""

import sys

from ....support import const
from .. import Unfit, reach
from .memory import BLIND, byte_at, field, object_for, word_at

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

_VERSION = const(6)
# Words of a function, of its module's context, and of a closure.
_CONTEXT, _CHILDREN, _CODE = 1, 2, 3
_GLOBALS, _NAMES = 1, 2
_FUNCTION, _CELL_COUNT, _CELLS = 1, 2, 3
# Opcodes come in ranges by their operand: a name, a number, a jump, or none.
_NUMBERED = const(0x20)
_JUMPS = const(0x40)
_FORWARD_JUMPS = const(0x45)
_BARE = const(0x50)
_STORE_CELL = const(0x27)
_LOAD_NONE = const(0x51)
_LOAD_SELF = b"\xb0\x25"  # the first local, or a cell
_MAKE_FUNCTION = b"\x20\x21\x32\x33"
_WITH_EXTRA_BYTE = b"\x20\x21\x40"
_IN_PLACE = range(0xE0, 0xED)
_NO_NEXT = b"\x40\x42\x4a\x63\x64\x65\x66"  # jumps, returns and raises
_DEEDS = {
    0x12: reach.READS_GLOBAL, 0x17: reach.SETS_GLOBAL, 0x1A: reach.SETS_GLOBAL,
    0x13: reach.READS_ATTRIBUTE, 0x14: reach.READS_ATTRIBUTE, 0x15: reach.READS_ATTRIBUTE,
    0x18: reach.SETS_ATTRIBUTE, 0x1B: reach.IMPORTS, 0x48: reach.TRIES,
    0x55: reach.READS_ITEM, 0x56: reach.SETS_ITEM, 0xDE: reach.COMPARES_IDENTITY,
    }  # fmt: skip
_NATIVE = "it has machine code in it: leave out @micropython.native and viper"


class _Code:
    """Reads one function's prelude, and then its instructions."""

    def __init__(self, address: int) -> None:
        self._at = address
        self.defaults = place = 0
        more = self._byte() >> 7
        while more:  # the signature, whose fields are spread over its bytes
            byte = self._byte()
            self.defaults += (byte & 1) << place
            if place == 3 and byte & 0x40:  # the flag for a dict of keywords' defaults
                self.defaults += 1
            more, place = byte >> 7, place + 1
        info = cells = place = 0
        more = 1
        while more:
            byte = self._byte()
            info, cells = info | (byte >> 1 & 63) << 6 * place, cells | (byte & 1) << place
            more, place = byte >> 7, place + 1
        self._at += info
        self.own_cells = [self._byte() for _ in range(cells)]

    def instructions(self) -> "list[tuple[int, int]]":
        """No length is stored: the code ends where nothing leads any further."""
        found, furthest = [], self._at
        while self._at <= furthest:
            opcode, operand = self._byte(), 0
            if opcode < _JUMPS:
                operand = self._number()
            elif opcode < _BARE:
                furthest = max(furthest, self._target(opcode < _FORWARD_JUMPS))
            self._at += opcode in _WITH_EXTRA_BYTE
            if opcode not in _NO_NEXT:
                furthest = max(furthest, self._at)
            found.append((opcode, operand))
        return found

    def _byte(self) -> int:
        self._at += 1
        return byte_at(self._at - 1)

    def _number(self) -> int:
        number, byte = 0, 128
        while byte >> 7:
            byte = self._byte()
            number = number << 7 | byte & 127
        return number

    def _target(self, signed: bool) -> int:
        distance, middle = self._byte(), 0x40
        if distance >> 7:
            distance, middle = distance & 127 | self._byte() << 7, 0x4000
        return self._at + distance - middle * signed


def deeds(function: object) -> "Iterable[tuple[str, str]]":
    """What it does, and what the functions that are written inside it do."""
    if type(function) not in _BYTECODE_TYPES:
        raise Unfit(_NATIVE)
    found = set()
    left = [(word_at(id(function), _CODE), word_at(id(function), _CHILDREN))]
    while left:
        address, children = left.pop()
        code, before = _Code(address), 0
        for opcode, operand in code.instructions():
            deed = reach.WORKS_IN_PLACE if opcode in _IN_PLACE else _DEEDS.get(opcode)
            if opcode in _MAKE_FUNCTION:
                left.append(_child(word_at(children, operand)))
            elif opcode == _STORE_CELL and operand not in code.own_cells:
                deed = reach.SETS_NONLOCAL
            elif deed == reach.SETS_ATTRIBUTE and before in _LOAD_SELF:
                deed = reach.SETS_OWN_ATTRIBUTE
            elif deed == reach.COMPARES_IDENTITY and before == _LOAD_NONE:
                deed = None
            if deed:
                found.add((deed, _name(function, operand) if opcode < _NUMBERED else ""))
            before = opcode
    return found


def defaults(function: object) -> "list[object]":
    count = _Code(word_at(id(function), _CODE)).defaults
    return [field(function, _DEFAULTS + at) for at in range(count)]


def parts(value: object) -> "list[object]":
    """The function and the rest that a closure, a method or a property is made of."""
    if type(value) is type(_closure):
        count = word_at(id(value), _CELL_COUNT)
        return [field(value, _FUNCTION)] + [field(value, _CELLS + at) for at in range(count)]
    if type(value) is type([].pop):
        return [field(value, 1), field(value, 2)]
    return [field(value, 1)] if type(value) in (property, staticmethod, classmethod) else []


def is_cell(value: object) -> bool:
    return type(value) is _CELL


def cell_value(cell: object) -> object:
    return field(cell, 1)


def _name(function: object, index: int) -> str:
    return str(object_for(_name_number(function, index) << _NAME_SHIFT | _NAME_TAG))


def _name_number(function: object, index: int) -> int:
    address = word_at(word_at(id(function), _CONTEXT), _NAMES) + 2 * index
    return byte_at(address) | byte_at(address + 1) << 8


def _child(record: int) -> "tuple[int, int]":
    """The code and the children of a function that is written inside another."""
    if byte_at(record) or byte_at(record + 1):  # frozen code that needs no record
        return record, 0
    if byte_at(record + 2) != byte_at(_RECORD + 2):  # its kind
        raise Unfit(_NATIVE)
    return word_at(record, _RECORD_CODE), word_at(record, _RECORD_CODE + 1)


def _sample(held: object = BLIND) -> "Callable[[], object]":
    return lambda: (held, (lambda: sys)())


def _generator() -> "Iterable[None]":
    yield


def _index_of(word: int, address: int) -> int:
    for index in range(6):
        if word_at(address, index) == word:
            return index
    raise Unfit(BLIND)


def _require(truth: bool) -> None:
    if not truth:
        raise Unfit(BLIND)


# Each step follows only pointers that the steps before it have vouched for.
_require(getattr(sys.implementation, "_mpy", 0) & 255 == _VERSION)
_require(word_at(word_at(id(_sample), _CONTEXT), _GLOBALS) == id(globals()))
_BYTECODE_TYPES = type(_sample), type(_generator)
_DEFAULTS = _index_of(id(BLIND), id(_sample))
_closure = _sample()
_CELL = type(field(_closure, _CELLS))
_RECORD = word_at(word_at(id(_sample), _CHILDREN), 0)
_RECORD_CODE = _index_of(word_at(word_at(id(_closure), _FUNCTION), _CODE), _RECORD)
# The two ways in which a name's number is made an object.
_NAME_SHIFT, _NAME_TAG = (3, 2) if id("sys") & 7 == 2 else (4, 6)
_require(id("sys") & (1 << _NAME_SHIFT) - 1 == _NAME_TAG)
_require(deeds(_sample) == {(reach.READS_GLOBAL, "sys")} and defaults(_sample) == [BLIND])
