"""The time as text over whatever plays."""

from ..effects.scrolling_text import ScrollingText
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..light.light import Light
    from ..pixels import Row
    from ..support.json_file import Table

_UNKNOWN = "--:--"
_DAY = const(1440)


class Face:
    """`options` are those of `scrolling_text`, with `clock` for the hours on the dial."""

    def __init__(self, light: "Light", strip: "Row", options: "Table") -> None:
        options = dict({"still": True}, **options)
        self._light, self._hours = light, options.pop("clock")
        self._text = ScrollingText(strip, _UNKNOWN, **options)
        self._shown: "int | None" = None

    def draw(self, ms: int) -> None:
        alarm = self._light.alarm
        if alarm and alarm.minute and alarm.offset is not None:
            local = (alarm.minute + alarm.offset) % _DAY
            if local != self._shown:
                hour, minute = divmod(local, 60)
                dial = "%02d" % hour if self._hours == 24 else "%d" % (hour % 12 or 12)
                self._text.set_text("%s:%02d" % (dial, minute))
                self._shown = local
        self._text.draw(ms)
