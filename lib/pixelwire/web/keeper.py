"""The light as the prompt has it: started from the settings, and following `play`."""

import json

from ..console import settings
from ..support import const
from ..support.heap import scarce
from .catalogue import Catalogue
from .light import Light

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Drawing
    from ..console.json_file import Table
    from ..console.scheduler import Scheduler
    from ..pixels import Row
    from ..strip import Strip

    Named = dict[Row, tuple[str, Table, Drawing | None]]  # what was last played by name on each

_SERVER_AND_COMPILER = const(165_000)  # bytes of RAM, with room to work in


class Keeper:
    def __init__(
        self, scheduler: "Scheduler", strips: "list[Strip]", stored: "Table", named: "Named"
    ) -> None:
        if len(strips) != len(stored["strips"]):
            raise ValueError("it needs every strip of the settings")
        effects = [settings.effect_of(entry) for entry in stored["strips"]]
        start = [
            (len(s), name, sorted(options.items())) for s, (name, options) in zip(strips, effects)
        ]
        compiling = "web" not in stored or not scarce(_SERVER_AND_COMPILER)
        self.light = Light(scheduler, strips, Catalogue(compiling), json.dumps(start))
        self._named = named

    def start(self) -> None:
        """As it was before the restart, or else as the settings say."""
        if self.light.resume():
            self._named.clear()
        else:
            self.follow(0, remember=False)

    def follow(self, fade_ms: int, remember: bool = True) -> bool:
        """Make what is playing the light's state, if a state can say it."""
        light, played = self.light, []
        for strip in light.strips:
            if strip not in self._named:
                return False
            name, options, drawing = self._named[strip]
            if light.scheduler.playing(strip) is not drawing and light.scheduler.has_timer():
                return False
            played.append((name, options))
        try:
            light.adopt(played, fade_ms, remember)
        except (TypeError, ValueError):
            return False
        self._named.clear()
        return True
