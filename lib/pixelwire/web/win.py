"""WLED's older API, as in `/win&A=128&T=1`, and its `/reset`."""

from ..support import const
from ..support.clock import ticks_ms
from .device import cause
from .http import SUCCESS, Refusal, Reply

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..support.json_file import Table
    from .device import Device
    from .http import Request

_OF_THE_LIGHT = {"A": "bri", "PL": "ps", "PS": "psave", "LO": "lor"}
_OF_A_SEGMENT = {"FX": "fx", "SX": "sx", "IX": "ix", "FP": "pal", "SB": "bri", "SS": "id"}
_OF_A_SEGMENT.update(S="start", S2="stop", RV="rev", SV="sel", SW="on")
_OF_THE_NIGHT_LIGHT = {"NT": "tbri", "NF": "mode"}
_WHOLE_COLOURS = {"CL": 0, "K": 0, "C2": 1, "K2": 1, "C3": 2}
_CHANNELS = ("R", "G", "B", "W", "R2", "G2", "B2", "W2")
_TOGGLE = const(2)
_TENTH_MS = const(100)


def act(device: "Device", request: "Request") -> Reply:
    """The two routes by which a GET changes something."""
    if request.method not in ("GET", "POST"):
        raise Refusal(405, "this takes a GET")
    # A foreign page's <img> sends no Origin, but it cannot hide that it is a browser's.
    if (request.header("user-agent") or "").startswith("Mozilla"):
        raise Refusal(403, "a browser cannot use this path: it has the light's page")
    if request.path == "/reset":
        device.restart_asked = ticks_ms()
        return Reply(SUCCESS)
    try:
        write = _write_of(request.path + "&" + request.query)
        if write:
            device.light.write(write)
        return _summary(device, device.ignored(write))
    except (TypeError, ValueError) as error:
        raise Refusal(400, cause(error))


def _write_of(target: str) -> "Table":
    pairs = [pair.partition("=") for pair in target.split("&")[1:] if pair]
    write: "Table" = {}
    segment: "Table" = {}
    night: "Table" = {}
    colours: "list[object]" = [[], [], []]
    for key, _, text in pairs:
        text = text.replace("%7E", "~").replace("%7e", "~").replace("%23", "#")
        value = int(text) if text.isdigit() else text
        if key in _OF_THE_LIGHT:
            write[_OF_THE_LIGHT[key]] = value
        elif key in _OF_A_SEGMENT:
            segment[_OF_A_SEGMENT[key]] = "t" if (key, value) == ("SW", _TOGGLE) else value
        elif key in _OF_THE_NIGHT_LIGHT:
            night[_OF_THE_NIGHT_LIGHT[key]] = value
        elif key == "T":
            write["on"] = "t" if value == _TOGGLE else value
        elif key == "TT":
            write["tt"] = _number(key, text) // _TENTH_MS
        elif key in ("NL", "ND"):
            night.update({"on": True, "dur": value} if value else {"on": key == "ND"})
        elif key == "NP":
            write["np"] = True
        elif key in _WHOLE_COLOURS:
            colours[_WHOLE_COLOURS[key]] = _colour(key, text)
        elif key in _CHANNELS:
            slot = len(key) - 1
            earlier = colours[slot]
            colours[slot] = dict(
                earlier if isinstance(earlier, dict) else {}, **{key[0].lower(): value}
            )
        elif key not in ("NN", "IN"):  # these only keep WLED from telling other lights
            raise ValueError("this light's /win has no %s" % key)
    if colours != [[], [], []]:
        segment["col"] = colours
    write.update({key: table for key, table in (("seg", segment), ("nl", night)) if table})
    return write


def _number(key: str, text: str) -> int:
    if not text.isdigit():
        raise TypeError("%s is a whole number, not %r" % (key, text))
    return int(text)


def _colour(key: str, text: str) -> object:
    """Kelvins, or 0xWWRRGGBB in decimal, or in hexadecimal after an h or a #."""
    if key[0] == "K":
        return _number(key, text)
    packed = int(text[1:], 16) if text[:1] in ("h", "H", "#") else _number(key, text)
    return [packed >> shift & 255 for shift in (16, 8, 0, 24)]


def _summary(device: "Device", ignored: "list[str]") -> Reply:
    state = device.light.report()
    segment, night = state["seg"][0], state["nl"]
    pairs = [("ac", state["bri"] * state["on"])]
    for tag, colour in zip(("cl", "cs"), segment["col"]):
        pairs += [(tag, level) for level in colour[:3]]
    pairs += [("nl", int(night["on"])), ("nd", night["dur"]), ("nt", night["tbri"])]
    pairs += [(tag, segment["pal" if tag == "fp" else tag]) for tag in ("fx", "sx", "ix", "fp")]
    name = device.name.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    pairs += [("ps", max(state["ps"], 0)), ("ds", name)] + [("ignored", one) for one in ignored]
    tags = ["<%s>%s</%s>" % (tag, value, tag) for tag, value in pairs]
    text = '<?xml version="1.0" ?><vs>%s</vs>' % "".join(tags)
    return Reply(text.encode(), headers="Content-Type: text/xml\r\n")
