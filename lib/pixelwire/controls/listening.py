"""The [microphone] of the settings."""

from ..light.scheduler import Service
from ..sound.microphone import Microphone
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table

_POLL_MS = const(16)  # so that each frame has a new one


class Listening(Service):
    name = "the microphone"

    def __init__(self, wiring: "Table") -> None:
        self._microphone = Microphone(**wiring)

    def poll(self) -> int:
        self._microphone.poll()
        return _POLL_MS

    def close(self) -> None:
        self._microphone.close()
