"""The words that a board's objects are made of. No object but a list of our own is written to."""

import sys

from .. import Unfit

WORD = 8 if sys.maxsize >> 32 else 4
BLIND = (
    "this firmware does not show what a function reads: if it keeps no state, and reads nothing"
    " that changes but its options, set pattern.pure = True"
)
_LIST_ITEMS = 3  # the word that points to them

try:
    from uctypes import bytearray_at as _bytes_at  # type: ignore
except ImportError:

    def _bytes_at(address: int, size: int) -> bytearray:  # type: ignore
        try:
            from memorymap import AddressRange  # type: ignore

            return AddressRange(start=address, length=size)  # type: ignore
        except (ImportError, ValueError):
            raise Unfit(BLIND)


def byte_at(address: int) -> int:
    """CircuitPython on an RP2350 reads only whole words."""
    return _bytes_at(address - address % WORD, WORD)[0:WORD][address % WORD]


def word_at(address: int, index: int) -> int:
    return int.from_bytes(_bytes_at(address + index * WORD, WORD)[0:WORD], "little")


def object_for(word: int) -> object:
    """The opposite of `id`. An empty word gives None."""
    box = [None]
    if word:
        _bytes_at(word_at(id(box), _LIST_ITEMS), WORD)[0:WORD] = word.to_bytes(WORD, "little")
    return box[0]


def field(holder: object, index: int) -> object:
    """The object in one of another's words. Word 0 is its type."""
    return object_for(word_at(id(holder), index))
