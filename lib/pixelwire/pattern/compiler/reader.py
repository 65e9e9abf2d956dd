"""Follows a function's instructions, with terms in the place of whatever may differ."""

import builtins
import math
import random

from ...support import const
from ..where import cursors
from . import Faulty, Unfit, Unknown
from . import vocabulary as v
from .flow import Branching
from .terms import CHANGES, TOO_LONG, Reading, Term, now
from .ways import UNSET, Activation, Box

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Iterator

    from .terms import Job

_MOST_INSTRUCTIONS = const(8000)
_SAMPLES = const(24)
_JUMPS = const(0x40)
# Opcodes that hold their operand, from py/bc0.h.
_SMALL_INTS = const(0x70)
_ZERO = const(0x80)
_LOADS = const(0xB0)
_STORES = const(0xC0)
_UNARY = const(0xD0)
_BINARY = const(0xD7)
_CONSTANTS = {0x50: False, 0x51: None, 0x52: True, 0x53: UNSET}
# The commonest of the others, with their methods. A `try` is read as if nothing raised,
# since an LED at which anything fails is drawn by the function itself.
_METHODS = {
    0x10: "push", 0x22: "push", 0x23: "push", 0x12: "load_global", 0x17: "store_global",
    0x13: "load_attribute", 0x14: "load_attribute", 0x24: "load", 0x26: "store", 0x28: "delete",
    0x25: "load_cell", 0x27: "store_cell", 0x2A: "build_tuple", 0x20: "make_function",
    0x21: "make_function", 0x32: "make_function", 0x33: "make_function", 0x34: "call",
    0x35: "call", 0x36: "call", 0x37: "call", 0x42: "jump", 0x4A: "jump", 0x43: "branch",
    0x44: "branch", 0x45: "branch", 0x46: "branch", 0x48: "nothing", 0x4B: "next",
    0x5E: "iterate", 0x5F: "iterate", 0x63: "leave", 0x64: "fail", 0x65: "fail", 0x67: "hand_over",
}  # fmt: skip
# How many are taken off the stack, and which of them go back.
_SHUFFLES = {
    0x57: (1, (0, 0)), 0x58: (2, (0, 1, 0, 1)), 0x59: (1, ()), 0x5A: (2, (1, 0)),
    0x5B: (3, (2, 0, 1)),
}  # fmt: skip
_LOAD_METHOD = const(0x14)


def read(job: "Job", settle: int) -> "Iterator[Reading]":
    """Conditions that all LEDs share are pinned: with `settle` 1 those without `t`, with 2 all."""
    first: "Unfit | None" = None  # the reason, if a helper is being called instead of read
    while True:
        reader, in_bytes = BytecodeReader(job, settle), job.scale.in_bytes
        cursors.append(None)  # a helper that asks for its LED fails
        try:
            for count, _ in enumerate(reader.instructions()):
                if count > _MOST_INSTRUCTIONS:
                    raise Unfit(TOO_LONG)
            # Find out early if its ints run to 255, so that a fade from black starts with no flash.
            for sample in range(_SAMPLES if reader.counts and not in_bytes else 0):
                count = job.plain.canvas.count
                job.plain.colour(sample * 7 * count // _SAMPLES % count, sample * 0.37)
            if in_bytes == job.scale.in_bytes:
                break
        except (MemoryError, ImportError, Unknown):
            raise
        except Exception as error:
            if type(error) is RuntimeError or "recursion" in str(error):
                raise
            if not isinstance(error, Unfit):
                error = Faulty("some of its branches would raise %r: mend that" % error)
            helper = job.pure and reader.shared_helper()
            if settle < job.most_settled and reader.terms.reading.unsettled:
                settle += 1
            elif helper and helper not in job.unread:
                job.unread.append(helper)
                first = first or error
            else:
                raise first or error
        finally:
            cursors.pop()
    yield reader.terms.reading


class BytecodeReader(Branching):
    def instructions(self) -> "Iterator[None]":
        """Follow them, one at each turn."""
        terms = self.terms
        self._take(self.way, Activation(None, []))
        self._enter(self._calls.first(terms.apply(v.X), terms.apply(v.Y), terms.t))
        while self._take_next():
            yield from self._run()
        terms.reading.ends += map(terms.known, (self._ways[0].calls[0].stack[0], self.doubt))

    def _run(self) -> "Iterator[None]":
        """As far as the next place where another way may be waiting."""
        top = self._top
        code, stack = top.routine.code, top.stack
        while True:
            yield None
            self.opcode = opcode = code.opcodes[top.at]
            top.at += 1
            if opcode >= _BINARY:
                right = stack.pop()
                self._push(self._binary(opcode - _BINARY, stack.pop(), right))
            elif opcode >= _UNARY:
                self._push(self._unary(opcode - _UNARY, stack.pop()))
            elif opcode >= _STORES:
                self._store(opcode - _STORES)
            elif opcode >= _LOADS:
                self._load(opcode - _LOADS)
            elif opcode >= _SMALL_INTS or opcode in _CONSTANTS:
                stack.append(_CONSTANTS.get(opcode, opcode - _ZERO))
            elif opcode in _SHUFFLES:
                taken = self.pop(_SHUFFLES[opcode][0])
                stack.extend([taken[at] for at in _SHUFFLES[opcode][1]])
            elif opcode in _METHODS:
                getattr(self, "_" + _METHODS[opcode])(code.operands[top.at - 1])
            else:
                self._rarer(code.operands[top.at - 1])
            if top is not self._top or top.at in code.landings or opcode & 0xF0 == _JUMPS:
                return

    def _rarer(self, operand: object) -> None:
        from .containers import INSTRUCTIONS

        if self.opcode not in INSTRUCTIONS:
            from .objects import INSTRUCTIONS
        if self.opcode not in INSTRUCTIONS:
            raise Unfit("it has with, finally, yield from or the like in it: do without")
        for value in INSTRUCTIONS[self.opcode](self, operand):
            self._push(value)

    def _nothing(self, _: object) -> None:
        pass

    def _load(self, slot: int) -> None:
        if self.stack[slot] is UNSET:
            raise Unfit("it reads a variable before it sets it: give it a first value")
        self.stack.append(self.stack[slot])

    def _store(self, slot: int) -> None:
        self.stack[slot] = self.stack.pop()

    def _load_cell(self, slot: int) -> None:
        cell = self.stack[slot]
        if isinstance(cell, Box):
            self._push(self.way.contents[cell])
        else:
            self._push(self.terms.read("{0}()", cell))

    def _store_cell(self, slot: int) -> None:
        if not isinstance(self.stack[slot], Box):
            raise Unfit(CHANGES % "a nonlocal variable")
        self.way.contents[self.stack[slot]] = self.stack.pop()

    def _load_global(self, name: str) -> None:
        names, terms = self._top.routine.names, self.terms
        if self.job.is_fixed(names, name):
            found = terms.held(names[name]) if name in names else _built_in(name)
        elif name in names:
            found = terms.read("{0}[{1}]", names, name)
        else:
            terms.pin(terms.read("{1} in {0}", names, name))
            found = _built_in(name)
        if isinstance(found, Term):
            found.label = name
        self._push(found)

    def _store_global(self, name: str) -> None:
        raise Unfit(CHANGES % name)

    def _delete(self, slot: int) -> None:
        self.stack[slot] = UNSET

    def _load_attribute(self, name: str) -> None:
        owner = self.stack.pop()
        if self.opcode == _LOAD_METHOD:
            self.stack.append(UNSET)
        if now(owner) is math or now(owner) is random:
            self._push(getattr(self.terms.pin(owner), name))
        else:
            from .objects import attribute

            self._push(attribute(self, owner, name))

    def _build_tuple(self, count: int) -> None:
        self._push(tuple(self.pop(count)))


def _built_in(name: str) -> object:
    if not hasattr(builtins, name):
        raise NameError(name)
    return getattr(builtins, name)
