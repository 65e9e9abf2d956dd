"""Calls a function with stand-ins, once for each way through it.

The tape holds the options, globals and closures as they stand, so each change needs a new one.
"""

import builtins

from ...support import const
from ..colours import rgb
from ..plain import BLACK, levels_of
from ..stand_in import StandIn, noted
from ..where import Cursor, cursors
from . import Unfit

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeAlias

    from ..plain import Plain
    from ..stand_in import Step

    Tape: TypeAlias = list[list[Step]]  # the steps of each way

INPUTS = ("x", "y", "t", "led", "column", "row")  # the stand-ins that no step makes
MOST_WAYS = 16
_MOST_STEPS = 480
_TOO_MANY_WAYS = (
    "it has too many branches, with over %d ways through: write min, max, clamp or mix for some"
    % MOST_WAYS
)


class Recorder:
    """After each call it asks `call_stands`, and calls again if not."""

    def __init__(self, plain: "Plain", call_stands: "Callable[[], bool]") -> None:
        self._plain, self._call_stands = plain, call_stands
        self._steps: "list[Step]" = []
        self._pool: "list[StandIn]" = []  # the result of each step, kept to spare the heap
        self._calls = self._note, self._decide
        self._choices: "list[bool]" = []  # at each branch of the way that is being taken
        self._asked: "list[tuple[int]]" = []  # the conditions of those that it has reached
        inputs = [StandIn(-1 - number, *self._calls) for number in range(len(INPUTS))]
        self._x, self._y, self._t = inputs[:3]
        self._cursor = cursor = Cursor(plain.canvas.width, plain.canvas.height)
        cursor.led, cursor.column, cursor.row = inputs[3:]
        self._min, self._max = self._extreme("min", min), self._extreme("max", max)
        self._calls_extremes = False
        self.real_time = False

    def first_tape(self, ms: int) -> "Tape":
        """Find out how the function has to be called, or raise `Unfit`."""
        self.real_time = self._calls_extremes = False
        try:
            return self._with_extremes(ms)
        except Unfit as unfit:
            # math.sin(t) and colours[int(t)] are no trouble if t is a float.
            self.real_time = True
            try:
                return self._with_extremes(ms)
            except Unfit:
                raise unfit

    def tape(self, ms: int) -> "Tape":
        try:
            return self._with_extremes(ms) if self._calls_extremes else self._ways(ms)
        except Unfit:  # it may have taken a new turn
            return self.first_tape(ms)

    def make_room(self) -> None:
        """Let go of the stand-ins, which are made again if another tape is ever needed."""
        self._pool.clear()
        self._steps.clear()

    def _with_extremes(self, ms: int) -> "Tape":
        """The built-in `max(x, 0)` asks whether 0 > x, which a board never passes on to x."""
        before = builtins.min, builtins.max
        builtins.min, builtins.max = self._min, self._max  # type: ignore[assignment]
        try:
            return self._ways(ms)
        finally:
            builtins.min, builtins.max = before

    def _extreme(self, name: str, usual: "Callable[..., object]") -> "Callable[..., object]":
        def extreme(*values: object, **keywords: object) -> object:
            self._calls_extremes = True
            if keywords:
                return usual(*values, **keywords)
            if len(values) == 1:
                values = tuple(values[0])  # type: ignore[arg-type]
            best = values[0] if values else usual(values)
            for value in values[1:]:
                later = noted(name, best, value)
                best = usual(best, value) if later is None else later
            return best

        return extreme

    def _ways(self, ms: int) -> "Tape":
        """Each way takes the other side of the last branch that has one left."""
        choices = self._choices
        choices.clear()
        tape = [self._way(ms)]
        while True in choices:
            if len(tape) == MOST_WAYS:
                raise Unfit(_TOO_MANY_WAYS)
            while not choices.pop():
                pass
            choices.append(False)
            tape.append(self._way(ms))
        return tape

    def _way(self, ms: int) -> "list[Step]":
        while True:
            self._steps.clear()
            self._asked.clear()
            try:
                colour = self._attempt(ms / 1000 if self.real_time else self._t)
            except Unfit:
                if self._call_stands():
                    raise
                continue
            if self._call_stands():
                return self._steps + [("return", colour)]

    def _attempt(self, t: float) -> object:
        cursors.append(self._cursor)
        try:
            return self._call(t)
        except Exception as error:
            return self._after(error)
        finally:
            cursors.pop()

    def _call(self, t: float) -> object:
        colour = self._plain.function(self._x, self._y, t, **self._plain.options)
        return colour.token if isinstance(colour, StandIn) else rgb(*levels_of(colour)).token

    def _after(self, error: Exception) -> object:
        """The colour of a way that raised."""
        if isinstance(error, ArithmeticError):
            return BLACK
        if isinstance(error, (Unfit, MemoryError)):
            raise error
        from .advice import advice_for

        raise Unfit(advice_for(error))

    def _note(self, step: "Step") -> StandIn:
        self._steps.append(step)
        while len(self._pool) < len(self._steps):
            if len(self._pool) == _MOST_STEPS:
                raise Unfit("it takes over %d steps: make its loops shorter" % _MOST_STEPS)
            self._pool.append(StandIn(len(self._pool) + 1, *self._calls))
        return self._pool[len(self._steps) - 1]

    def _decide(self, condition: StandIn) -> bool:
        asked, choices = self._asked, self._choices
        if condition.token in asked:
            return choices[asked.index(condition.token)]
        if len(asked) == len(choices):
            if len(choices) == MOST_WAYS:
                raise Unfit(_TOO_MANY_WAYS)
            choices.append(True)
        choice = choices[len(asked)]
        asked.append(condition.token)
        self._steps.append(("if" if choice else "unless", condition.token))
        return choice
