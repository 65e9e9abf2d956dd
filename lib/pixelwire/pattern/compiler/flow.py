"""The instructions that branch, loop, call and return."""

from ...support import const
from . import Unfit
from .calls import Calls
from .code import Code
from .operators import Operators
from .terms import Term
from .ways import UNSET, Activation, Box, Call, Routine, Walk, Way

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .terms import Job

_MOST_WAYS = const(24)
_DEEPEST = const(24)
_ITERATOR = const(-3)  # a loop has four places on the stack, and this one is in use
_LOOP = const(4)
_JUMP_IF_TRUE, _TRUE_OR_POP, _GET_ITERATOR = 0x43, 0x45, 0x5E


class Branching(Operators):
    def __init__(self, job: "Job", settle: int) -> None:
        super().__init__(job)
        self._settle, self._calls = settle, Calls(self)
        self._ways = [self.way]

    def shared_helper(self) -> object:
        """The outermost function that it is in, and that all LEDs call with the same arguments."""
        helpers = [call.routine.called_as for call in self.way.calls[2:] if call.routine.called_as]
        return helpers[0] if helpers else None

    def _take_next(self) -> bool:
        """Join the ways that have met, and take the one that lags, if any is left."""
        ways = self._ways
        while len(ways) > 1 or len(ways[0].calls) > 1:
            ways.sort(key=Way.progress)
            # Those that are waiting are joined too, once they are many.
            for at in range(len(ways) if len(ways) > _MOST_WAYS // 2 else 1):
                for other in ways[at + 1 :]:
                    if other.progress() == ways[at].progress() and ways[at].absorb(
                        other, self.terms
                    ):
                        ways.remove(other)
            way = ways[0]
            if len(ways) == 1:
                way.path = []
            if len(way.calls) > 1:
                self._take(way)
                return True
        return False

    def _take(self, way: Way, call: "Activation | None" = None) -> None:
        if call:
            way.calls.append(call)
        if len(way.calls) > _DEEPEST:
            raise Unfit("its calls go too deep: write a loop")
        self.way = way
        self._top, self.stack = way.calls[-1], way.calls[-1].stack

    def _push(self, value: object) -> None:
        if type(value) is Call:
            self._enter(self._calls.call(value.function, value.arguments, {}))
        else:
            self.stack.append(value)

    def _enter(self, result: object) -> None:
        if isinstance(result, Activation):
            self._take(self.way, result)
        else:
            self._push(result)

    def _jump(self, target: int) -> None:
        self._top.at = target

    def _branch(self, target: int) -> None:
        terms, keeps = self.terms, self.opcode >= _TRUE_OR_POP
        value = self.stack.pop()
        jumps = self._truth(value)
        if self.opcode not in (_JUMP_IF_TRUE, _TRUE_OR_POP):
            jumps = terms.opposite(jumps)
        if isinstance(jumps, Term) and not jumps.varies:
            if self._settle > jumps.timed:
                jumps = terms.pin(jumps)
            else:
                terms.reading.unsettled = True
        way = self.way
        if isinstance(jumps, Term):
            stays = terms.opposite(jumps)
            if jumps not in way.path and stays not in way.path:
                if len(self._ways) == _MOST_WAYS:
                    raise Unfit("it has too many branches that differ in more than their numbers")
                self._ways.append(way.fork(stays))
                way.path = way.path + [jumps]
            jumps = jumps in way.path
        if jumps:
            self.stack.extend([value] * keeps)
            self._top.at = target

    def _fail(self, _: None) -> None:
        self.require(False)
        self._ways.remove(self.way)
        if not self._ways:
            raise Unfit("it always raises an error")
        self._top = None

    def _iterate(self, _: None) -> None:
        source = self.stack.pop()
        if isinstance(source, Box) and source.kind is Activation:
            source, self.way.contents[source] = self.way.contents[source], None
            if not source:
                raise Unfit("it reads a generator twice: make a list of it")
        elif not isinstance(source, (Walk, Activation)):
            live = isinstance(source, Box) and source.kind is list
            source = Walk(source if live else self._items(source), 0)
        self.stack.extend([source] if self.opcode == _GET_ITERATOR else [UNSET, source, 0, 0])

    def _next(self, ends: int) -> None:
        source = self.stack[_ITERATOR]
        if isinstance(source, Activation):
            self._take(self.way, Activation(source.routine, source.stack[:], source.at, ends))
            return
        items = source.sequence
        items = self.way.contents[items] if isinstance(items, Box) else items
        if source.at < len(items):
            self.stack[_ITERATOR] = Walk(source.sequence, source.at + 1)
            self.stack.append(items[source.at])
        else:
            self.pop(_LOOP)
            self._top.at = ends

    def _items(self, holder: object) -> "list[object]":
        if isinstance(holder, (tuple, range)):
            return holder
        from .containers import items

        return items(self, holder)

    def _make_function(self, operand: object) -> None:
        child, closed = operand if isinstance(operand, tuple) else (operand, 0)
        cells, parent = self.pop(closed), self._top.routine
        code = Code(parent.code.stored.child(child))
        defaults, keywords = self.pop(2) if self.opcode & 1 else (UNSET, UNSET)
        keywords = {} if keywords is UNSET else self.way.contents[keywords]
        defaults = () if defaults is UNSET else defaults
        self._push(Routine(code, parent.names, defaults, keywords, cells))

    def _call(self, counts: int) -> None:
        starred = self.stack.pop() if self.opcode & 1 else 0
        pairs, given = self.pop(2 * (counts >> 8)), self.pop(counts & 255)
        function = self.pop(2 if self.opcode & 2 else 1)[-1]
        arguments: "list[object]" = []
        keywords: "dict[str, object]" = {}
        for at, argument in enumerate(given):
            arguments += self._items(argument) if starred >> at & 1 else [argument]
        for name, value in zip(pairs[::2], pairs[1::2]):
            if name is UNSET:
                from .containers import item

                keywords.update([(key, item(self, value, key)) for key in self._items(value)])
            else:
                keywords[name] = value
        self._enter(self._calls.call(function, arguments, keywords))

    def _leave(self, _: None) -> None:
        value, done = self.stack.pop(), self.way.calls.pop()
        self._take(self.way)
        if done.ends:
            self.pop(_LOOP)
            self._top.at = done.ends
        elif len(self.way.calls) > 1 or isinstance(value, Term) and value.colour:
            self._push(value)
        else:
            from .returns import returned

            self._push(returned(self, value))

    def _hand_over(self, _: None) -> None:
        value, paused = self.stack[-1], self.way.calls.pop()
        self.stack[-1] = None
        self._take(self.way)
        self.stack[_ITERATOR] = paused
        self.stack.append(value)
