"""The stream of the settings, as a service of the scheduler."""

from .. import stream
from ..support import const
from ..support.clock import ticks_diff, ticks_ms
from .scheduler import Scheduler, Service

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..pixels import Pixels
    from .settings import Table

_CHECK_MS = const(1000)
_IF_STILL = "the stream has stopped. If its picture was only still, set timeout_ms = 0"


class Streaming(Service):
    name = "the stream"

    def __init__(self, scheduler: Scheduler, strips: "Sequence[Pixels]", settings: "Table") -> None:
        options = dict(settings["stream"])
        protocol = options.pop("protocol", None)
        self._where = {k: options.pop(k) for k in ("port", "sender", "multicast") if k in options}
        self._scheduler, self._strips = scheduler, strips
        self.receiver = stream.receiver(strips, protocol, **options)
        self._usual_timeout = "timeout_ms" not in options and protocol != "wled"
        self.foreground = protocol == "adalight"
        if not self.foreground:
            from .wifi import Wifi

            self._wifi = Wifi(settings.get("wifi"))
        self._address: "str | None" = None
        self._checked = ticks_ms() - _CHECK_MS

    def poll(self) -> None:
        receiver = self.receiver
        endings = receiver.endings  # a stream may begin and end within one poll
        if self.foreground:
            self._open_serial()
        elif ticks_diff(ticks_ms(), self._checked) >= _CHECK_MS:
            self._checked = ticks_ms()
            self._follow(self._wifi.address())
        receiver.poll()
        if receiver.endings != endings and not receiver.live:
            if self._usual_timeout and receiver.source and not receiver.ignore:
                receiver.advice.give(_IF_STILL)
            for strip in self._strips:
                self._scheduler.restore(strip)

    def holds(self, strip: "Pixels") -> bool:
        return self.receiver.live and strip in self._strips

    def urgent(self) -> bool:
        return self.receiver.live

    def close(self) -> None:
        self.receiver.close()
        for strip in self._strips:
            strip.wait()

    def _open_serial(self) -> None:
        if not self.receiver.source:
            from ..stream.serial import Serial

            self.receiver.source = Serial(self.receiver)
            print("Streaming adalight. Stop the sender, then Ctrl-C gives the prompt.")

    def _follow(self, address: "str | None") -> None:
        """Listen on the board's address, which may come, go and change."""
        if address != self._address:
            self._address = address
            self.receiver.close()
            if address:
                from ..stream.udp import Udp

                self.receiver.source = Udp(self.receiver, address, **self._where)
                print("Streaming %s on %s." % (self.receiver.protocol, self.receiver.source))
