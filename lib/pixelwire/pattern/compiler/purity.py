"""Makes sure that a function changes nothing, and gives the same answer each time."""

import random

from ...support.clock import ticks_diff, ticks_ms
from . import Unfit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..plain import Plain
    from .recorder import Recorder, Tape

    Container = list[object] | dict[object, object] | bytearray

UNSTEADY = (
    "it gives a new answer each time: work from x, y, t and led_random(), and keep no count in it"
)
_RANDOM = "it calls random: write led_random(), led_random(t * 10) or noise(x, t)"
_WRITES = "it changes %s: do that outside, between frames, and only read it in the pattern"
_REHEARSAL_MS = 25
_CONTAINERS = (list, dict, bytearray)
_LONGEST_WATCHED = 2048


def steady_tape(plain: "Plain", recorder: "Recorder", ms: int) -> "Tape":
    """The function's tape, or `Unfit`. What it changed among its globals is put back."""
    names = getattr(plain.function, "__globals__", {})
    dice = _Dice()
    # Floats go first, so that a function that keeps its arguments never keeps a stand-in.
    before = _State(names, plain.options)
    _watch(lambda: _try_floats(plain, ms / 1000), before, dice)
    _watch(lambda: recorder.first_tape(ms), before, dice)
    # A count in a closure cannot be seen, and may take many calls to show.
    tape = recorder.tape(ms)
    began = ticks_ms()
    for _ in range(plain.canvas.count + 1):
        if recorder.tape(ms) != tape:
            if not before.changed():  # or else a timer or a thread was at work
                raise Unfit(UNSTEADY)
            break
        if ticks_diff(ticks_ms(), began) > _REHEARSAL_MS:
            break
    return tape


def _try_floats(plain: "Plain", t: float) -> None:
    count = plain.canvas.count
    colours = [plain.colour(led, t) for led in (0, count // 3, count - 1, count // 3, 0)]
    if colours[:2] != [colours[4], colours[3]]:
        raise Unfit(UNSTEADY)


def _watch(call: "Callable[[], object]", first: "_State", dice: "_Dice") -> None:
    """A fault counts if it comes twice: once may be a timer's or a thread's doing."""
    state = first
    while True:
        reason = ""
        try:
            call()
        except Unfit as unfit:
            reason = str(unfit)
        if dice.thrown():
            reason = _RANDOM
        changed = state.changed()
        if not (reason or changed):
            return
        if state is not first:
            changed = first.changed()
            first.restore()
            raise Unfit(_WRITES % changed if changed and reason != _RANDOM else reason or UNSTEADY)
        state = _State(first.names, first.options)


class _Dice:
    """Tells whether `random` was used. A board shows no state, so there it is seeded anew."""

    def __init__(self) -> None:
        self._mark()

    def thrown(self) -> bool:
        now = random.getstate() if hasattr(random, "getstate") else random.getrandbits(30)
        thrown = now != self._expected
        self._mark()
        return thrown

    def _mark(self) -> None:
        if hasattr(random, "getstate"):
            self._expected: object = random.getstate()
        else:
            seed = random.getrandbits(30) | 1
            random.seed(seed)
            self._expected = random.getrandbits(30)
            random.seed(seed)


class _State:
    """Globals and options as they stand, with what the lists and dicts among them hold."""

    def __init__(self, names: "dict[str, object]", options: "dict[str, object]") -> None:
        self.names, self.options, self._copy = names, options, names.copy()
        self._held: "list[tuple[str, Container, Container]]" = []
        for found in (self._copy, options):
            for name, value in found.items():
                if isinstance(value, _CONTAINERS) and len(value) <= _LONGEST_WATCHED:
                    copy = value.copy() if isinstance(value, dict) else value[:]
                    self._held.append((name, value, copy))

    def changed(self) -> str:
        """The name of something that has changed, if any has."""
        for name, value in list(self.names.items()):
            if name not in self._copy or self._copy[name] is not value:
                return name
        for name, value, copy in self._held:
            if _differ(value, copy):
                return name
        return ""

    def restore(self) -> None:
        for name in [name for name in self.names if name not in self._copy]:
            del self.names[name]
        self.names.update(self._copy)
        for _, value, copy in self._held:
            if not _differ(value, copy):
                continue
            if isinstance(value, dict) and isinstance(copy, dict):
                value.clear()
                value.update(copy)
            else:
                value[:] = copy  # type: ignore  # both are lists, or both are bytes


def _differ(now: object, before: object) -> bool:
    """By identity, since to compare a stand-in is to note a step."""
    if isinstance(now, dict) and isinstance(before, dict):
        now, before = [now.get(key) for key in before] + [len(now)], list(before.values())
        return now.pop() != len(before) or _differ(now, before)
    if isinstance(now, list) and isinstance(before, list):
        return len(now) != len(before) or any(a is not b for a, b in zip(now, before))
    return now != before
