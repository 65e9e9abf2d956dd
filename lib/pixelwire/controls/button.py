"""A push button: its presses, double presses and holds, free of bounce."""

from array import array

from ..support import const
from ..support.clock import ticks_diff, ticks_ms
from .contact import Contact

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    Action = Callable[[], object] | None

_BOUNCE_MS = const(20)
_DOUBLE_MS = const(300)  # from a release to the second press
_HOLD_MS = const(600)
_REPEAT_MS = const(100)
_KEPT = const(16)  # changes, until a poll takes them


class Button:
    """Call `poll` often, or have `light.watch` do so. It calls these functions.

    `repeat` comes with `hold` and then ten times a second, and `release` ends any push.
    """

    def __init__(
        self,
        pin: int,
        press: "Action" = None,
        double: "Action" = None,
        hold: "Action" = None,
        *,
        repeat: "Action" = None,
        release: "Action" = None,
        active_high: bool = False,
    ) -> None:
        for action in (press, double, hold, repeat, release):
            if not (action is None or callable(action)):
                raise TypeError("a button calls a function, not %r" % (action,))
        self.pin, self._press, self._double = pin, press, double
        self._hold, self._repeat, self._release = hold, repeat, release
        self._contact = Contact(pin, active_high)
        self.down = self._contact.closed()
        # A ring of changes, each as its time twice over, and 1 more if it closed. A bounce
        # overwrites the last, which a poll therefore takes only once it is old.
        self._changes = array("i", [self.down] * _KEPT)
        self._noted = self._taken = 0
        self._since = ticks_ms()
        self._due: "list[Action]" = []
        self._spent = self.down  # whether this push has had its call
        self._repeats = self._waiting = False  # the second: for a double press
        self._contact.listen(self._note)

    def poll(self) -> None:
        self._follow()
        while self._due:  # from here, since a change of effect needs all the stack that it can get
            action = self._due.pop(0)
            if action:
                action()

    def close(self) -> None:
        self._contact.release()

    def _follow(self) -> None:
        if self._contact.closed() != self._changes[self._noted] & 1:
            self._note(None)
            self._contact.listen(self._note)  # the firmware drops a handler that found no stack
        now = ticks_ms()
        while self._taken != self._noted:
            following = (self._taken + 1) % _KEPT
            ms, closed = self._changes[following] >> 1, bool(self._changes[following] & 1)
            if ticks_diff(now, ms) < _BOUNCE_MS:
                return
            self._taken = following
            self._pass_to(ms)
            if closed != self.down:
                self._change(ms, closed)
        self._pass_to(now)

    def _note(self, _pin: object) -> None:
        now, at = ticks_ms(), self._noted
        if at == self._taken or ticks_diff(now, self._changes[at] >> 1) >= _BOUNCE_MS:
            following = (at + 1) % _KEPT
            at = at if following == self._taken else following
        self._changes[at] = now * 2 + self._contact.closed()
        self._noted = at

    def _change(self, ms: int, closed: bool) -> None:
        second, unspent = self._waiting, not self._spent
        self.down, self._since, self._repeats, self._waiting = closed, ms, False, False
        if closed:
            self._spent = second or not (self._double or self._hold or self._repeat)
            if self._spent:
                self._due.append(self._double if second else self._press)
            return
        self._waiting = unspent and bool(self._double)
        if unspent and not self._double:
            self._due.append(self._press)
        self._due.append(self._release)

    def _pass_to(self, ms: int) -> None:
        age = ticks_diff(ms, self._since)
        if self._waiting and age >= _DOUBLE_MS:
            self._waiting = False
            self._due.append(self._press)
        elif self._repeats and age >= _REPEAT_MS:
            self._since = ms
            self._due.append(self._repeat)
        elif self.down and not self._spent and age >= _HOLD_MS and (self._hold or self._repeat):
            self._spent, self._repeats, self._since = True, True, ms
            self._due.append(self._hold)
            self._due.append(self._repeat)
