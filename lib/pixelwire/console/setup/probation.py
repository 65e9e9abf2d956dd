"""Ends the count of short runs, once the light has stayed on."""

import os

from ...light.scheduler import Service
from ...support import const
from ...support.clock import Countdown

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...light.scheduler import Scheduler

FILE = "pixelwire-starts.json"
_SHORT_MS = const(8000)
_POLL_MS = const(250)


class Probation(Service):
    name = "the count of starts"

    def __init__(self, scheduler: "Scheduler") -> None:
        self._scheduler, self._short = scheduler, Countdown(_SHORT_MS)

    def poll(self) -> int:
        if not self._short.left_ms():
            self._scheduler.dismiss(self)
        return _POLL_MS

    def close(self) -> None:
        forget()


def forget() -> None:
    try:
        os.remove(FILE)
    except OSError:
        pass  # it is not there
