"""What clients are told of the light beside its state: WLED's `info`, and the live picture."""

import gc
import sys

from .. import __version__
from ..support import const
from ..support.clock import ticks_ms, ticks_since
from .options import PALETTES

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..console.json_file import Table
    from ._types import Network
    from .light import Light
    from .streams import Streams

# The WLED whose API this is. Clients choose their features by these two.
_VERSION, _BUILD = "0.15.0-pixelwire", 2412100
_CAPABILITIES = {3: 1, 4: 3}  # by bytes in a pixel: RGB, and RGB with white
_MOST_COPIED = const(320)  # LEDs in a picture: to copy is quicker than to sample
_MOST_SAMPLED = const(100)


class Device:
    def __init__(
        self, light: "Light", streams: "Streams", network: "Network", name: str, budget_ma: int
    ) -> None:
        self.light, self._streams, self._network, self._name = light, streams, network, name
        self._mac, self._budget_ma = network.mac(), budget_ma
        self.address: "str | None" = None
        self.websockets = 0
        self.restart_asked = False
        self._seconds = self._spare_ms = 0
        self._counted = ticks_ms()
        self.current_ma()  # to load its code here, where there is stack to spare

    def uptime(self) -> int:
        """In seconds. Call it at least every few days, or the ticks come round."""
        now = ticks_ms()
        seconds, self._spare_ms = divmod(self._spare_ms + ticks_since(self._counted, now), 1000)
        self._seconds, self._counted = self._seconds + seconds, now
        return self._seconds

    def current_ma(self) -> int:
        return round(sum(strip.current_ma for strip in self.light.strips if not strip.closed))

    def info(self) -> "Table":
        light, live, rssi = self.light, self._streams.live, self._network.rssi()
        return {
            "name": self._name,
            "brand": "pixelwire",
            "product": "pixelwire",
            "ver": _VERSION,
            "vid": _BUILD,
            "arch": "pixelwire-" + sys.platform,  # not plain "esp32", to which clients would upload
            "core": __version__,
            "mac": self._mac,
            "ip": self.address,
            "wifi": {"rssi": rssi, "signal": min(max(2 * (rssi + 100), 0), 100)} if rssi else {},
            "leds": self._leds(),
            "live": live is not None,
            "lm": live.protocol if live else "",
            "udpport": self._streams.ports["wled"],
            "ws": self.websockets,
            "fxcount": light.catalogue.count,
            "palcount": len(PALETTES),
            "fs": {"pmt": light.presets.revision + 1},
            "freeheap": gc.mem_free() if hasattr(gc, "mem_free") else 0,
            "uptime": self.uptime(),
            "driving": light.driving(),
        }

    def _leds(self) -> "Table":
        light, segments = self.light, self.light.state.segments
        capabilities = _CAPABILITIES[light.channels]
        return {
            "count": light.editor.leds,
            "rgbw": light.channels == 4,
            "wv": light.channels == 4,
            "lc": capabilities,
            "seglc": [capabilities] * (max(segments) + 1),
            "maxseg": light.editor.most,
            "pwr": self.current_ma(),
            "maxpwr": self._budget_ma,
        }

    def picture(self) -> bytes:
        """WLED's live view: "L", 1, then R, G and B before brightness. Long strips are sampled."""
        leds = self.light.editor.leds
        copied = self.light.channels == 3 and leds <= _MOST_COPIED
        picture = bytearray(b"L\x01")
        for strip in self.light.strips:
            buf = strip.buf
            if copied:
                picture.extend(buf)
                continue
            for at in range(0, len(buf), ((leds - 1) // _MOST_SAMPLED + 1) * strip.bpp):
                white = buf[at + 3] if strip.bpp == 4 else 0
                for channel in range(at, at + 3):
                    picture.append(min(buf[channel] + white, 255))
        return bytes(picture)
