"""The page and WLED's JSON API, as a Microdot application. No route takes a file's name."""

# Microdot takes more kinds of stream and body than its stubs say.
# mypy: disable-error-code="arg-type, attr-defined, index"

import json
import os

from microdot import Microdot, Request, Response

from ..support import const
from . import FXDATA, PAGE, fields
from .catalogue import titles
from .connection import LONGEST_BODY, Refusal
from .options import PALETTES
from .websocket import Client

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .connection import Connection
    from .device import Device
    from .guard import Guard

_JSON = "application/json"
_PAGE_HEADERS = {
    "Content-Type": "text/html; charset=utf-8",
    "Content-Encoding": "gzip",
    "Cache-Control": "no-cache",
    "X-Frame-Options": "DENY",
}
_FILE_SIZE = const(6)  # its place in `os.stat`


class Routes:
    def __init__(self, device: "Device", guard: "Guard") -> None:
        self._device, self._light, self._guard = device, device.light, guard
        self._palettes = titles(PALETTES)
        self._app = app = Microdot()
        app.route("/json/<part>", methods=["GET", "POST", "PUT"])(self._json)
        app.route("/json/?", methods=["GET", "POST", "PUT"])(self._json)
        app.get("/")(self._page)
        app.get("/presets.json")(self._presets)
        app.get("/reset")(self._reset)

    async def serve(self, connection: "Connection") -> None:
        """Answer a connection's one request."""
        try:
            request = await self._request(connection)
            if request.path == "/ws":
                return await Client(self._device, request, connection).serve()
            response = await self._app.dispatch_request(request)
        except Refusal as refusal:
            response = refuse(*refusal.args)
        connection.answering = True
        try:
            await response.write(connection)
        finally:
            if hasattr(response.body, "close"):
                response.body.close()

    async def _request(self, connection: "Connection") -> Request:
        if not self._guard.admits(connection.peer):
            raise Refusal(403, "this address is not in the light's `allow` list")
        try:
            request = await Request.create(self._app, connection, connection, (connection.peer, 0))
        except (IndexError, OverflowError, ValueError):
            request = None
        if not request:
            raise Refusal(400, "this is not an HTTP request")
        connection.answering = True
        objection = self._guard.objection(
            request.headers.get("Host"), request.headers.get("Origin")
        )
        if objection:
            raise Refusal(403, objection)
        if request.content_length > LONGEST_BODY:
            raise Refusal(413, "a body may take %d bytes" % LONGEST_BODY)
        return request

    async def _json(self, request: Request, part: str = "") -> Response:
        if request.method in ("POST", "PUT"):
            if part not in ("", "state", "si"):
                return refuse(405, "only the state can be written")
            try:
                write = fields.parse(request.body)
                if [key for key in write if key != "v"]:
                    await request.sock[0].have_written(write)
            except (TypeError, ValueError) as error:
                return refuse(400, fields.cause(error))
            if not write.get("v"):
                return _reply('{"success":true}')
        if part == "fxdata":
            return _file(FXDATA, {"Content-Type": _JSON})
        text = self._part(part)
        return _reply(text) if text else refuse(404, "there is no such part")

    def _part(self, part: str) -> "str | None":
        if part == "state":
            return json.dumps(self._light.report())
        if part == "info":
            return json.dumps(self._device.info())
        if part in ("eff", "effects"):
            return self._light.catalogue.titles
        if part in ("pal", "palettes"):
            return self._palettes
        if part == "cfg":
            return "{}"  # LedFx needs an answer, and the settings are no one's business
        names = {"si": ("state", "info"), "": ("state", "info", "effects", "palettes")}.get(part)
        if not names:
            return None
        pieces: "list[str]" = []
        for name in names:
            pieces += [',"' if pieces else '{"', name, '":', self._part(name) or ""]
        return "".join(pieces + ["}"])

    async def _page(self, _request: Request) -> Response:
        return _file(PAGE, _PAGE_HEADERS)

    async def _presets(self, _request: Request) -> Response:
        pieces = self._light.presets.pieces()
        size = sum(len(piece.encode()) for piece in pieces)
        headers = {"Content-Type": _JSON, "Content-Length": str(size)}
        return Response((piece for piece in pieces), headers=headers)

    async def _reset(self, request: Request) -> Response:
        # A foreign page's <img> sends no Origin, but it cannot hide that it is a browser's.
        if request.headers.get("User-Agent", "").startswith("Mozilla"):
            return refuse(403, "a browser cannot restart the light")
        self._device.restart_asked = True
        return _reply('{"success":true}')


def refuse(status: int, cause: str) -> Response:
    return _reply(json.dumps({"error": cause}), status)


def _reply(text: str, status: int = 200) -> Response:
    return Response(text, status, {"Content-Type": _JSON})


def _file(path: str, headers: "dict[str, str]") -> Response:
    headers = dict(headers)
    headers["Content-Length"] = str(os.stat(path)[_FILE_SIZE])
    return Response(open(path, "rb"), headers=headers)
