"""Follows a function's instructions, with terms in the place of whatever may differ."""

# An operand's type, and that of what lies on the stack, follow from the opcode.
# mypy: disable-error-code="arg-type, assignment, attr-defined, call-overload"
# mypy: disable-error-code="index, misc, operator"

import builtins

from ....support import const
from .. import Faulty, Unfit, Unknown
from . import vocabulary as v
from .calls import Calls, inside
from .code import Code
from .objects import CHANGES, Objects, helper
from .returns import returned
from .terms import TOO_LONG, Term, Terms
from .ways import UNSET, Activation, Box, Call, Walk, Way

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..job import Job

_MOST_STEPS = const(8000)
_MOST_WAYS = const(24)
_DEEPEST = const(24)
_ITERATOR = const(-3)  # a loop has four places on the stack, and this one is in use
_LOOP = const(4)
_JUMPS = const(0x40)
# Opcodes that hold their operand, from py/bc0.h.
_SMALL_INTS = const(0x70)
_ZERO = const(0x80)
_LOADS = const(0xB0)
_STORES = const(0xC0)
_UNARY = const(0xD0)
_BINARY = const(0xD7)
_CONSTANTS = {0x50: False, 0x51: None, 0x52: True, 0x53: UNSET}
# Each of the others that is understood, with its method. A `try` is read as if nothing raised,
# since an LED at which anything fails is drawn by the function itself.
_METHODS = {
    0x10: "push", 0x22: "push", 0x23: "push", 0x12: "load_global", 0x13: "load_attribute",
    0x14: "load_method", 0x17: "store_global", 0x18: "store_attribute", 0x1B: "import",
    0x20: "make_function", 0x21: "make_function", 0x32: "make_function",
    0x33: "make_function", 0x24: "load", 0x25: "load_cell", 0x26: "store", 0x27: "store_cell",
    0x2A: "build", 0x2B: "build", 0x2D: "build", 0x2C: "build_dict", 0x2E: "build_slice",
    0x2F: "gather", 0x30: "unpack", 0x34: "call", 0x35: "call", 0x36: "call", 0x37: "call",
    0x42: "jump", 0x43: "branch", 0x44: "branch", 0x45: "branch", 0x46: "branch", 0x48: "nothing",
    0x4A: "jump", 0x4B: "next", 0x55: "load_item", 0x56: "store_item", 0x57: "shuffle",
    0x58: "shuffle", 0x59: "shuffle", 0x5A: "shuffle", 0x5B: "shuffle", 0x5E: "iterate",
    0x5F: "iterate", 0x62: "store_in_dict", 0x63: "leave", 0x64: "fail", 0x65: "fail",
    0x67: "hand_over",
}  # fmt: skip
# How many are taken off the stack, and which of them go back.
_SHUFFLES = {
    0x57: (1, (0, 0)), 0x58: (2, (0, 1, 0, 1)), 0x59: (1, ()), 0x5A: (2, (1, 0)),
    0x5B: (3, (2, 0, 1)),
}  # fmt: skip
_TUPLE, _SET, _JUMP_IF_TRUE, _TRUE_OR_POP, _GET_ITERATOR = 0x2A, 0x2D, 0x43, 0x45, 0x5E
_SAMPLES = const(24)


def read(job: "Job", settle: int) -> Terms:
    """Conditions that all LEDs share are pinned: with `settle` 1 those without `t`, with 2 all."""
    while True:
        reader, in_bytes = BytecodeReader(job, settle), job.scale.in_bytes
        try:
            reader.read()
            # Find out early if its ints run to 255, so that a fade from black starts with no flash.
            for sample in range(_SAMPLES if reader.objects.counts and not in_bytes else 0):
                count = job.plain.canvas.count
                job.plain.colour(sample * 7 * count // _SAMPLES % count, sample * 0.37)
            if in_bytes == job.scale.in_bytes:
                return reader.terms
        except Exception as error:
            if (
                isinstance(error, (MemoryError, ImportError, Unknown))
                or type(error) is RuntimeError
                or "recursion" in str(error)
            ):
                raise
            if settle < job.most_settled and reader.terms.unsettled:
                settle += 1
            elif isinstance(error, Unfit):
                raise
            else:
                raise Faulty("some of its branches would raise %r: mend that" % error)


class BytecodeReader:
    def __init__(self, job: "Job", settle: int) -> None:
        self.terms = Terms(job.ms, job.scale)
        self.objects = Objects(self.terms)
        self._job, self._settle, self._calls = job, settle, Calls(self.objects, job)
        self._ways = [self.objects.way]
        self._opcode = self._steps = 0

    def read(self) -> None:
        terms, ways = self.terms, self._ways
        self._take(ways[0], Activation(None, []))
        self._enter(self._calls.first(terms.apply(v.X), terms.apply(v.Y), terms.t))
        while len(ways) > 1 or len(ways[0].calls) > 1:
            ways.sort(key=Way.progress)
            # Those that are waiting are joined too, once they are many.
            for at in range(len(ways) if len(ways) > _MOST_WAYS // 2 else 1):
                for other in ways[at + 1 :]:
                    if other.progress() == ways[at].progress() and ways[at].absorb(other, terms):
                        ways.remove(other)
            way = ways[0]
            if len(ways) == 1:
                way.path = []
            if len(way.calls) > 1:
                self._take(way)
                self._run()
        terms.finish(ways[0].calls[0].stack[0], self.objects.doubt)

    def _take(self, way: Way, call: "Activation | None" = None) -> None:
        if call:
            way.calls.append(call)
        if len(way.calls) > _DEEPEST:
            raise Unfit("its calls go too deep: write a loop")
        self._way = self.objects.way = way
        self._top, self._stack = way.calls[-1], way.calls[-1].stack

    def _run(self) -> None:
        """As far as the next place where another way may be waiting."""
        top = self._top
        code, stack = top.routine.code, top.stack
        while True:
            self._steps += 1
            if self._steps > _MOST_STEPS:
                raise Unfit(TOO_LONG)
            self._opcode = opcode = code.opcodes[top.at]
            top.at += 1
            if opcode >= _BINARY:
                right = stack.pop()
                self._push(self.objects.binary(opcode - _BINARY, stack.pop(), right))
            elif opcode >= _UNARY:
                self._push(self.objects.unary(opcode - _UNARY, stack.pop()))
            elif opcode >= _STORES:
                self._store(opcode - _STORES)
            elif opcode >= _LOADS:
                self._load(opcode - _LOADS)
            elif opcode >= _SMALL_INTS or opcode in _CONSTANTS:
                stack.append(_CONSTANTS.get(opcode, opcode - _ZERO))
            elif opcode in _METHODS:
                getattr(self, "_" + _METHODS[opcode])(code.operands[top.at - 1])
            else:
                raise Unfit("it has with, finally, del, super, *rest or the like in it: do without")
            if top is not self._top or top.at in code.landings or opcode & 0xF0 == _JUMPS:
                return

    def _push(self, value: object) -> None:
        if type(value) is Call:
            self._enter(self._calls.call(value.function, value.arguments, {}))
        else:
            self._stack.append(value)

    def _enter(self, result: object) -> None:
        if isinstance(result, Activation):
            self._take(self._way, result)
        else:
            self._push(result)

    def _pop(self, count: int) -> "list[object]":
        first = len(self._stack) - count
        taken = self._stack[first:]
        del self._stack[first:]
        return taken

    def _nothing(self, _: object) -> None:
        pass

    def _shuffle(self, _: None) -> None:
        count, order = _SHUFFLES[self._opcode]
        taken = self._pop(count)
        self._stack.extend([taken[at] for at in order])

    # Names

    def _load(self, slot: int) -> None:
        if self._stack[slot] is UNSET:
            raise Unfit("it reads a variable before it sets it: give it a first value")
        self._stack.append(self._stack[slot])

    def _store(self, slot: int) -> None:
        self._stack[slot] = self._stack.pop()

    def _load_cell(self, slot: int) -> None:
        cell = self._stack[slot]
        if isinstance(cell, Box):
            self._push(self._way.contents[cell])
        else:
            self._push(self.terms.read("{0}({1})", inside.inner, cell))

    def _store_cell(self, slot: int) -> None:
        if not isinstance(self._stack[slot], Box):
            raise Unfit(CHANGES % "a nonlocal variable")
        self._way.contents[self._stack[slot]] = self._stack.pop()

    def _load_global(self, name: str) -> None:
        names, terms = self._top.routine.names, self.terms
        if self._job.is_fixed(names, name):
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

    def _import(self, _: str) -> None:
        raise Unfit("it has an import in it: move that to the top of the file")

    def _load_attribute(self, name: str) -> None:
        self._push(self.objects.attribute(self._stack.pop(), name))

    def _load_method(self, name: str) -> None:
        owner = self._stack.pop()
        self._stack.append(UNSET)
        self._push(self.objects.attribute(owner, name))

    def _store_attribute(self, name: str) -> None:
        self.objects.set_attribute(self._stack.pop(), name, self._stack.pop())

    # Containers

    def _load_item(self, _: None) -> None:
        self._push(self.objects.item(*self._pop(2)))

    def _store_item(self, _: None) -> None:
        value, holder, key = self._pop(3)
        self.objects.set_item(holder, key, value)

    def _build(self, count: int) -> None:
        items = self._pop(count)
        if self._opcode == _TUPLE:
            self._push(tuple(items))
        elif self._opcode == _SET:
            self._push(self.terms.known({self.terms.pin(item, "a set") for item in items}))
        else:
            self._push(self._way.box(list, items))

    def _build_dict(self, _: int) -> None:
        self._push(self._way.box(dict, {}))

    def _store_in_dict(self, _: None) -> None:
        value, key = self._pop(2)
        self.objects.set_item(self._stack[-1], key, value)

    def _build_slice(self, count: int) -> None:
        ends = [self.terms.pin(end, "a slice") for end in self._pop(count)] + [None]
        self._push(_Slices()[ends[0] : ends[1] : ends[2]])

    def _gather(self, operand: int) -> None:
        if operand & 3:
            raise Unfit("it builds a dict or a set in a loop: build a list")
        self.objects.append(self._stack[-1 - (operand >> 2)], self._stack.pop())

    def _unpack(self, count: int) -> None:
        if isinstance(self._stack[-1], Box) and self._stack[-1].kind is Activation:
            self._top.at -= 1
            self._push(Call(helper("py_list"), self._stack.pop()))
            return
        items = self.objects.items(self._stack.pop())
        if len(items) != count:
            raise ValueError("%d values to unpack, not %d" % (len(items), count))
        self._stack.extend(reversed(items))

    # Branches and loops

    def _jump(self, target: int) -> None:
        self._top.at = target

    def _branch(self, target: int) -> None:
        terms, keeps = self.terms, self._opcode >= _TRUE_OR_POP
        value = self._stack.pop()
        jumps = self.objects.truth(value)
        if self._opcode not in (_JUMP_IF_TRUE, _TRUE_OR_POP):
            jumps = terms.opposite(jumps)
        if isinstance(jumps, Term) and not jumps.varies:
            if self._settle > jumps.timed:
                jumps = terms.pin(jumps)
            else:
                terms.unsettled = True
        way = self._way
        if isinstance(jumps, Term):
            stays = terms.opposite(jumps)
            if jumps not in way.path and stays not in way.path:
                if len(self._ways) == _MOST_WAYS:
                    raise Unfit("it has too many branches that differ in more than their numbers")
                self._ways.append(way.fork(stays))
                way.path = way.path + [jumps]
            jumps = jumps in way.path
        if jumps:
            self._stack.extend([value] * keeps)
            self._top.at = target

    def _fail(self, _: None) -> None:
        self.objects.require(False)
        self._ways.remove(self._way)
        if not self._ways:
            raise Unfit("it always raises an error")
        self._top = None

    def _iterate(self, _: None) -> None:
        source = self._stack.pop()
        if isinstance(source, Box) and source.kind is Activation:
            source, self._way.contents[source] = self._way.contents[source], None
            if not source:
                raise Unfit("it reads a generator twice: make a list of it")
        elif not isinstance(source, (Walk, Activation)):
            live = isinstance(source, Box) and source.kind is list
            source = Walk(source if live else self.objects.items(source), 0)
        self._stack.extend([source] if self._opcode == _GET_ITERATOR else [UNSET, source, 0, 0])

    def _next(self, ends: int) -> None:
        source = self._stack[_ITERATOR]
        if isinstance(source, Activation):
            self._take(self._way, Activation(source.routine, source.stack[:], source.at, ends))
            return
        items = source.sequence
        items = self._way.contents[items] if isinstance(items, Box) else items
        if source.at < len(items):
            self._stack[_ITERATOR] = Walk(source.sequence, source.at + 1)
            self._stack.append(items[source.at])
        else:
            self._pop(_LOOP)
            self._top.at = ends

    # Calls

    def _make_function(self, operand: object) -> None:
        child, closed = operand if isinstance(operand, tuple) else (operand, 0)
        cells, parent = self._pop(closed), self._top.routine
        code = Code(parent.code.stored.child(child))
        defaults, keywords = self._pop(2) if self._opcode & 1 else (UNSET, UNSET)
        keywords = {} if keywords is UNSET else self._way.contents[keywords]
        self._push(
            self._calls.routine(
                code, parent.names, () if defaults is UNSET else defaults, keywords, cells
            )
        )

    def _call(self, counts: int) -> None:
        starred = self._stack.pop() if self._opcode & 1 else 0
        pairs, given = self._pop(2 * (counts >> 8)), self._pop(counts & 255)
        function = self._pop(2 if self._opcode & 2 else 1)[-1]
        arguments, keywords = [], {}
        for at, argument in enumerate(given):
            arguments += self.objects.items(argument) if starred >> at & 1 else [argument]
        for name, value in zip(pairs[::2], pairs[1::2]):
            if name is UNSET:
                for key in self.objects.items(value):
                    keywords[key] = self.objects.item(value, key)
            else:
                keywords[name] = value
        self._enter(self._calls.call(function, arguments, keywords))

    def _leave(self, _: None) -> None:
        value, done = self._stack.pop(), self._way.calls.pop()
        self._take(self._way)
        if done.ends:
            self._pop(_LOOP)
            self._top.at = done.ends
        else:
            self._push(returned(self.objects, value) if len(self._way.calls) == 1 else value)

    def _hand_over(self, _: None) -> None:
        value, paused = self._stack[-1], self._way.calls.pop()
        self._stack[-1] = None
        self._take(self._way)
        self._stack[_ITERATOR] = paused
        self._stack.append(value)


def _built_in(name: str) -> object:
    if not hasattr(builtins, name):
        raise NameError(name)
    return getattr(builtins, name)


class _Slices:
    """A board cannot call `slice`."""

    def __getitem__(self, part: slice) -> slice:
        return part
