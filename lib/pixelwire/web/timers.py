"""What changes the light as time passes: the night light, and a fade of brightness."""

from ..support import const
from ..support.checks import whole
from ..support.clock import ticks_ms, ticks_since
from . import fields

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table

TENTH_MS = 100  # WLED's unit of time
LONGEST_TRANSITION = 655


class Ramp:
    """A level that moves steadily to its `target`."""

    def __init__(self, level: float, target: int, ms: int) -> None:
        self._level, self.target, self._ms, self._began = level, target, ms, ticks_ms()

    def left_ms(self) -> int:
        if ticks_since(self._began, ticks_ms()) >= self._ms:
            self._ms = 0  # so that it stays over when the ticks come round
            return 0
        return self._ms - ticks_since(self._began, ticks_ms())

    def level(self) -> float:
        left = self.left_ms()
        return self.target + (self._level - self.target) * left / self._ms if left else self.target


def night_light(before: "Table", given: object) -> "Table":
    """WLED's `nl`: after `dur` minutes the brightness is `tbri`, at once in mode 0, else slowly."""
    write, after = fields.table("nl", given), dict(before)
    after["on"] = fields.flag("nl.on", write.get("on", before["on"]), before["on"])
    for key, least, most in (("dur", 1, 255), ("mode", 0, 3), ("tbri", 0, 255)):
        after[key] = whole("nl." + key, write.get(key, before[key]), least, most)
    return after
