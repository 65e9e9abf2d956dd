"""The light as WLED's clients meet it: writes as JSON, its state and its `info`."""

import gc
import json
import sys

from .. import __version__
from ..light import fields
from ..light.catalogue import PALETTES
from ..support import const
from ..support.clock import ticks_ms, ticks_since

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Network
    from ..light.light import Light
    from ..light.streams import Streams
    from ..support.json_file import Table

# Clients choose their features by these two. With its ending, "0.15.0" would sort below WLED's.
_VERSION, _BUILD = "0.15.1-pixelwire", 2412100
_RGB = const(1)  # as capabilities
_RGBW = const(3)
_DEEPEST = const(6)  # {"seg": [{"opt": {"colours": [[...]]}}]}
_LONGEST_CAUSE = const(160)
_MOST_IGNORED = const(8)
# With those that a client only sends back as it was told them.
_KEYS = (
    " on bri transition tt ps psave pdel n ql ib playlist np nl live lor streams v seg pl mainseg "
)
_SEGMENT_KEYS = " id start stop len on bri rev frz sel n fx pal col sx ix opt fxdef i "


def parse(body: bytes) -> "Table":
    try:
        value = json.loads(body.decode())
    except (ValueError, RuntimeError, OverflowError):
        raise ValueError("the body is not valid JSON")
    level = [value]
    for _ in range(_DEEPEST):
        inner = [one.values() if isinstance(one, dict) else one for one in level if _nests(one)]
        level = [one for values in inner for one in values if _nests(one)]
    if level:
        raise ValueError("JSON may nest %d deep" % _DEEPEST)
    return fields.table("the body", value)


def changes_anything(write: "Table") -> bool:
    return len(write) > ("v" in write)


def _nests(value: object) -> bool:
    return type(value) is list or type(value) is dict


def cause(error: object) -> str:
    """An error's text, safe to send back: it may quote whatever was sent."""
    text = str(error)[:_LONGEST_CAUSE]
    try:
        return fields.text("", text, _LONGEST_CAUSE)
    except ValueError:
        return "".join([letter if " " <= letter <= "~" else "?" for letter in text])


class Device:
    def __init__(
        self, light: "Light", streams: "Streams", network: "Network", settings: "Table"
    ) -> None:
        self.light, self._streams, self._network = light, streams, network
        self.name, self._budget_ma, self._mac = settings["name"], settings["max_ma"], network.mac()
        self.websockets = 0
        self.restart_asked: "int | None" = None  # when, so that the reply can go first
        self._seconds = self._spare_ms = 0
        self._counted = ticks_ms()
        self.info()  # to load its code now, so that it lies with the rest

    def ignored(self, write: "Table") -> "list[str]":
        """The keys of a write, which the light has taken, that had no effect."""
        self.light.scheduler.keep_showing()
        ignored = [key for key in write if " %s " % key not in _KEYS]
        if write.get("udpn") == {"send": False, "recv": False}:
            ignored.remove("udpn")
        for _, segment in self.light.editor.addressed({0: {"sel": True}}, write.get("seg", ())):
            ignored += ["seg." + key for key in segment if " %s " % key not in _SEGMENT_KEYS]
            fx, palette = segment.get("fx", 0), segment.get("pal", 0)
            if not (self.light.catalogue.name_of(fx) or fields.is_step(fx)):
                ignored.append("seg.fx")
            if isinstance(palette, int) and palette >= len(PALETTES):
                ignored.append("seg.pal")
        return [cause(key) for key in sorted(set(ignored))[:_MOST_IGNORED]]

    def state(self, ignored: "list[str] | None" = None) -> bytes:
        state = self.light.report()
        self.light.scheduler.keep_showing()
        return json.dumps(dict(state, ignored=ignored) if ignored else state).encode()

    def uptime(self) -> int:
        """In seconds. Call it at least every few days, or the ticks come round."""
        now = ticks_ms()
        seconds, self._spare_ms = divmod(self._spare_ms + ticks_since(self._counted, now), 1000)
        self._seconds, self._counted = self._seconds + seconds, now
        return self._seconds

    def current_ma(self) -> int:
        return round(sum([strip.current_ma for strip in self.light.strips if not strip.closed]))

    def info(self) -> bytes:
        light, live, rssi = self.light, self._streams.live, self._network.rssi()
        light.follow()
        info = {
            "name": self.name,
            "brand": "pixelwire",
            "product": "pixelwire",
            "ver": _VERSION,
            "vid": _BUILD,
            "arch": "pixelwire-" + sys.platform,  # not plain "esp32", to which clients would upload
            "core": __version__,
            "mac": self._mac,
            "ip": self._network.address,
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
            "driving": light.driving,
            "schedule": light.alarm.revision if light.alarm else 0,
            "fault": light.fault() and cause(light.fault()),
        }
        return json.dumps(info).encode()

    def presets(self) -> "list[bytes]":
        """WLED's presets.json, whose first entry is always there and always empty."""
        presets = self.light.presets
        parts = [b'{"0":{}']
        for number in sorted(presets.texts):
            presets.pause()
            parts.append((',"%d":' % number).encode() + presets.text(number))
        return parts + [b"}"]

    def _leds(self) -> "Table":
        editor, segments = self.light.editor, self.light.state.segments
        white = 4 in [strip.bpp for strip in self.light.strips]
        capabilities = [_RGB] * (max(segments) + 1)
        for number, segment in segments.items():
            capabilities[number] = _RGBW if editor.strip_at(segment["start"])[0].bpp == 4 else _RGB
        return {
            "count": editor.leds,
            "rgbw": white,
            "wv": white,
            "lc": _RGBW if white else _RGB,
            "seglc": capabilities,
            "maxseg": editor.most,
            "pwr": self.current_ma(),
            "maxpwr": self._budget_ma,
        }
