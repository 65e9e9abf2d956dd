"""The [[lamp]] tables of the settings, as a panel that is drawn over whatever plays."""

from .. import indicators
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..pixels import Row
    from ..support.json_file import Table

STATES: "dict[str, Callable[..., indicators.Steady]]" = {
    "steady": indicators.Steady,
    "blink": indicators.blink,
    "breathe": indicators.breathe,
    "code": indicators.code,
    "level": indicators.level,
}
OTHER_KEYS = ("name", "leds", "strip", "state", "pin", "active_high")


def state_of(entry: "Table") -> "indicators.Steady | None":
    options = {key: entry[key] for key in entry if key not in OTHER_KEYS}
    return STATES[entry.get("state", "steady")](**options) if options else None


class WiredPanel(indicators.Panel):
    """A lamp with a `pin` has its state only while that pin's contact is closed."""

    def __init__(self, strip: "Row", entries: "list[Table]", sleep: bool) -> None:
        lamps = {entry["name"]: entry["leds"] for entry in entries}
        super().__init__(strip, lamps, background=None, sleep=sleep)
        self._inputs = []
        for entry in entries:
            state = state_of(entry)
            if state and "pin" in entry:
                self._inputs.append(_Input(entry, state))
            elif state:
                self.set(entry["name"], state)

    def draw(self, ms: int) -> None:
        for one in self._inputs:
            if one.contact.closed() != one.lit:
                one.lit = not one.lit
                if one.lit:
                    self.set(one.name, one.state)
                else:
                    self.clear(one.name)
        super().draw(ms)


class _Input:
    def __init__(self, entry: "Table", state: indicators.Steady) -> None:
        from .contact import Contact

        self.name, self.state, self.lit = entry["name"], state, False
        self.contact = Contact(entry["pin"], entry.get("active_high", False))
