"""The stream of the settings, as the service that `background` polls between effects' frames."""

from .. import stream
from ..support.clock import ticks_diff, ticks_ms
from ..pixels import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CHECK_MS = 1000


class Streaming:
    def __init__(self, strips: "list[Any]", settings: "dict[str, Any]") -> None:
        options = dict(settings["stream"])
        self._protocol = options.pop("protocol", None)
        self._where = {k: options.pop(k) for k in ("port", "sender", "multicast") if k in options}
        self.strips = strips
        self.receiver = stream.receiver(strips, self._protocol, **options)
        # Adalight reads the prompt's own port, so the two cannot run together.
        self.foreground = self._protocol == "adalight"
        self._wifi = None if self.foreground else load("console.wifi").Wifi(settings.get("wifi"))
        self._address = None
        self._checked = ticks_ms() - _CHECK_MS

    def poll(self) -> None:
        receiver = self.receiver
        if not self._wifi:
            if not receiver.source:
                receiver.source = load("stream.serial").Serial(receiver)
                print("Streaming adalight. Stop the sender, then Ctrl-C gives the prompt.")
        elif ticks_diff(ticks_ms(), self._checked) >= _CHECK_MS:
            self._checked = ticks_ms()
            self._follow(self._wifi.address())
        receiver.poll()

    def _follow(self, address: "Any") -> None:
        """Listen on the board's address, which may come, go and change."""
        if address != self._address:
            self._address = address
            self.receiver.close()
            if address:
                source = load("stream.udp").Udp(self.receiver, address, **self._where)
                self.receiver.source = source
                print("Streaming %s on %s, port %d." % (self._protocol, address, source.port))
