"""Finds a function's parts in a board's RAM, since a board tells nothing of them.

The layouts are those of py/objfun.h and py/emitglue.h. What differs between builds is found from a
sample, and where the sample reads wrongly, the import raises `Unfit`. No object but our own is
written to.
"""

import sys

from ...support import const
from . import Unfit
from .code import KEYWORD_DEFAULTS, Code

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

_WORD = 8 if sys.maxsize >> 32 else 4
_BLIND = "this firmware does not show a function's code: MicroPython 1.25 to 1.28 does"
_NATIVE = "it has machine code in it: leave out @micropython.native and viper"
_VERSION = const(6)
_FARTHEST_RAM = const(1 << 27)  # between any two objects
# Words of a function, of its module's context, of a closure and of a list. Word 0 is the type.
_CONTEXT, _CHILDREN, _CODE = 1, 2, 3
_GLOBALS, _NAMES, _CONSTANTS = 1, 2, 3
_FUNCTION, _CELL_COUNT, _CELLS = 1, 2, 3
_LIST_ITEMS = const(3)

try:
    from uctypes import bytearray_at as _bytes_at  # type: ignore
except ImportError:

    def _bytes_at(address: int, size: int) -> bytearray:  # type: ignore
        try:
            from memorymap import AddressRange  # type: ignore

            return AddressRange(start=address, length=size)  # type: ignore
        except (ImportError, ValueError):
            raise Unfit(_BLIND)


class InRam:
    def __init__(self, context: int, address: int, children: int) -> None:
        self._context, self._address, self._children = context, address, children

    def stream(self) -> "Iterator[int]":
        return _stream(self._address)

    def name(self, index: int) -> str:
        pair = _stream(_word_at(self._context, _NAMES) + 2 * index)
        return str(_object_for((next(pair) | next(pair) << 8) << _NAME_SHIFT | _NAME_TAG))

    def constant(self, index: int) -> object:
        return _object_for(_word_at(_word_at(self._context, _CONSTANTS), index))

    def child(self, index: int) -> "InRam":
        record = _word_at(self._children, index)
        head = _stream(record)
        if next(head) or next(head):  # frozen code that needs no record
            return InRam(self._context, record, 0)
        if next(head) != _word_at(_RECORD, 0) >> 16 & 255:  # its kind
            raise Unfit(_NATIVE)
        return InRam(self._context, *[_word_at(record, _RECORD_CODE + at) for at in (0, 1)])


def opened(function: object) -> "tuple[Code, object, list[object], object, list[object]] | None":
    """Its code, globals, defaults, keywords' defaults and cells. None if it is not bytecode."""
    cells = []
    if type(function) is type(_closure):
        cells = [_field(function, _CELLS + at) for at in range(_word_at(id(function), _CELL_COUNT))]
        function = _field(function, _FUNCTION)
    if type(function) not in (type(_sample), type(_stream)):
        return None
    context = _word_at(id(function), _CONTEXT)
    code = Code(InRam(context, _word_at(id(function), _CODE), _word_at(id(function), _CHILDREN)))
    defaults = [_field(function, _DEFAULTS + at) for at in range(code.defaults)]
    keywords = _field(function, _DEFAULTS + code.defaults) if code.flags & KEYWORD_DEFAULTS else {}
    return code, _object_for(_word_at(context, _GLOBALS)), defaults, keywords, cells


def method_parts(value: object) -> "tuple[object, object] | None":
    """The function and the object of a bound method."""
    return (_field(value, 1), _field(value, 2)) if type(value) is type([].pop) else None


def inner(holder: object) -> object:
    """The function of a property or a class method."""
    return _field(holder, 1)


def reader_of(cell: object) -> "Callable[[], object]":
    """A closure of our own around the cell. It has no globals, and so outlives this module."""
    reader = eval("lambda held: lambda: held", {})(None)
    _put(id(reader) + _CELLS * _WORD, id(cell))
    return reader


def _stream(address: int) -> "Iterator[int]":
    """CircuitPython on an RP2350 reads only whole words."""
    while True:
        skipped = address % _WORD
        yield from _bytes_at(address - skipped, _WORD)[0:_WORD][skipped:]
        address += _WORD - skipped


def _word_at(address: int, index: int) -> int:
    return int.from_bytes(_bytes_at(address + index * _WORD, _WORD)[0:_WORD], "little")


def _object_for(word: int) -> object:
    """The opposite of `id`. An empty word gives None."""
    box = [None]
    if word:
        _put(_word_at(id(box), _LIST_ITEMS), word)
    return box[0]


def _put(address: int, word: int) -> None:
    _bytes_at(address, _WORD)[0:_WORD] = word.to_bytes(_WORD, "little")


def _field(holder: object, index: int) -> object:
    return _object_for(_word_at(id(holder), index))


def _sample(held: object = _BLIND) -> "Callable[[], object]":
    return lambda: (held, sys, b"sample")


def _index_of(word: int, address: int) -> int:
    words = [_word_at(address, index) for index in range(6)]
    _require(word in words)
    return words.index(word)


def _require(truth: bool) -> None:
    if not truth:
        raise Unfit(_BLIND)


# Each step follows only pointers that the steps before it have vouched for.
_require(getattr(sys.implementation, "_mpy", 0) & 255 == _VERSION)
_context = _word_at(id(_sample), _CONTEXT)
_require(not _context % _WORD and abs(_context - id(_sample)) < _FARTHEST_RAM)
_require(_word_at(_context, _GLOBALS) == id(globals()))
_DEFAULTS = _index_of(id(_BLIND), id(_sample))
_require(_DEFAULTS > _CODE)
_closure = _sample()
_require(_word_at(id(_closure), _CELL_COUNT) == 1)
_RECORD = _word_at(_word_at(id(_sample), _CHILDREN), 0)
_RECORD_CODE = _index_of(_word_at(_word_at(id(_closure), _FUNCTION), _CODE), _RECORD)
# The two ways in which a name's number is made an object.
_NAME_SHIFT, _NAME_TAG = (3, 2) if id("sys") & 7 == 2 else (4, 6)
_require(id("sys") & (1 << _NAME_SHIFT) - 1 == _NAME_TAG)
_read = opened(_closure)
_require(_read is not None and _read[0].operands == [0, "sys", b"sample", 3, None])
del _read
