"""Starts Wi-Fi, the stream and the server, once the LEDs are lit and `startup` has gone."""

import sys

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Network
    from ..light.light import Light
    from ..light.scheduler import Scheduler
    from ..stream import Receiver
    from ..strip import Strip
    from ..support.json_file import Table
    from ..web.server import Server


class Services:
    """`wanted` has the settings' "web", "stream" and "wifi", and "setup", where they are needed."""

    def __init__(
        self, scheduler: "Scheduler", strips: "list[Strip]", light: "Light | None", wanted: "Table"
    ) -> None:
        self._scheduler, self._strips, self._light, self._wanted = scheduler, strips, light, wanted
        self.server: "Server | None" = None
        self.stream: "Receiver | None" = None

    def start(self, network: "Network | None") -> None:
        what = "stream" if "stream" in self._wanted and "web" not in self._wanted else "light"
        try:
            try:
                self._start(network)
            except MemoryError:
                # Dark, it can still be reached and told to play something smaller.
                print("pixelwire: the effect has stopped, to make room for the %s" % what)
                self._scheduler.stop()
                self._start(network)
        except MemoryError:
            print("pixelwire: the %s did not start: there is not enough RAM" % what)
        except Exception as error:
            print("pixelwire: the %s did not start: %s" % (what, error))

    def _start(self, network: "Network | None") -> None:
        scheduler, wanted, web = self._scheduler, self._wanted, self._wanted.get("web")
        light = self._light if web else None
        if light:
            light.follow(remember=False)
            light.stand_aside()
        if light and not network and "setup" in wanted:
            from .setup.opening import opened

            self.server = opened(light, wanted)
            if self.server:
                return
        if light:
            light.unsettle()
        if not network and "wifi" in wanted:
            from .wifi import Wifi

            network = wifi = Wifi(wanted["wifi"], web["hostname"] if web else None)
            scheduler.serve(wifi)
            if web and sys.platform in ("rp2", "esp32"):
                from .announcement import announcement
                from .beacon import Beacon

                wifi.beacon = Beacon(announcement(web["hostname"], web["port"], wifi.mac()))
        if network and self._light and self._light.alarm:
            from .fittings import ask_the_time

            ask_the_time(self._light, network)
        from ..light.streams import Streams

        streams = Streams(scheduler, self._strips, network)
        scheduler.serve(streams)
        if light and web and network:
            from ..web.server import Server

            scheduler.keep_showing()
            self.server = Server(light, streams, network, web)
            scheduler.serve(self.server)
        if "stream" in wanted:
            self.stream = streams.ask(wanted["stream"])
