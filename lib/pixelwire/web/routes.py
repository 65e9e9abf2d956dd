"""The page and WLED's API. No route takes a file's name."""

import json

from ..support import const
from . import LISTS, PAGE
from .device import cause, changes_anything, parse
from .http import HTML, SUCCESS, Refusal, Reply

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .device import Device
    from .http import Request

_LISTS = {"eff": "effects", "pal": "palettes"}


def answer(device: "Device", request: "Request") -> Reply:
    """Raises Refusal."""
    path, reads = request.path, request.method in ("GET", "HEAD")
    if path == "/json" or path.startswith("/json/"):
        part = path[len("/json/") :]
        if request.method in ("POST", "PUT"):
            return _write(device, request, part)
        reply = device.light.with_room(lambda: _read(device, part))
    elif path == "/":
        reply = Reply(PAGE, headers=HTML)
    elif path == "/schedule.json" or path == "/presets.json" and request.method == "POST":
        return device.light.with_room(lambda: _edit(device, request))
    elif path == "/presets.json":
        reply = Reply(*device.light.with_room(device.presets))
    elif path == "/reset" or path.partition("&")[0] == "/win":
        from .win import act

        return act(device, request)
    else:
        raise Refusal(404, "there is no such path")
    if request.method == "OPTIONS":
        return Reply(
            headers="Allow: GET, HEAD, OPTIONS%s\r\n" % (", POST, PUT" * ("/json" in path))
        )
    if not reads:
        raise Refusal(405, "this can only be read")
    return reply


def _read(device: "Device", part: str, ignored: "list[str] | None" = None) -> Reply:
    part = _LISTS.get(part, part)
    if part in ("effects", "palettes", "fxdata"):
        return Reply(LISTS % part)
    if part == "state":
        return Reply(device.state(ignored))
    if part == "info":
        return Reply(device.info())
    if part == "cfg":
        return Reply(b"{}")  # LedFx needs an answer, and the settings are no one's business
    if part not in ("", "si"):
        raise Refusal(404, "there is no such part")
    parts: "list[bytes | str]" = [b'{"state":', device.state(ignored), b',"info":', device.info()]
    if not part:
        parts += [b',"effects":', LISTS % "effects", b',"palettes":', LISTS % "palettes"]
    return Reply(*parts + [b"}"])


def _edit(device: "Device", request: "Request") -> Reply:
    if request.path == "/presets.json":
        from . import preset_edits

        return preset_edits.answer(device.light, request)
    from . import schedule_route

    return schedule_route.answer(device.light, request)


def _write(device: "Device", request: "Request", part: str) -> Reply:
    if part not in ("", "state", "si"):
        raise Refusal(405, "only the state can be written")
    try:
        write = parse(request.body)
        if changes_anything(write):
            device.light.write(write)
        ignored = device.ignored(write)
    except (TypeError, ValueError) as error:
        raise Refusal(400, cause(error))
    if write.get("v"):
        return device.light.with_room(lambda: _read(device, part, ignored))
    return Reply(json.dumps({"success": True, "ignored": ignored}).encode() if ignored else SUCCESS)
