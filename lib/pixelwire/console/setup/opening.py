"""Opens set-up where the light has no network, or its owner has asked for that."""

from ...support import const
from ..settings import PORT
from . import setup_network

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...light.light import Light
    from ...support.json_file import Table
    from ...web.server import Server


def opened(light: "Light", wanted: "Table") -> "Server | None":
    """`wanted` is as `Services` has it. To spare RAM, no stream is received meanwhile."""
    scheduler, web = light.scheduler, wanted["web"]
    if wanted["wifi"]:
        from .reopening import asked_for

        if not asked_for(scheduler, wanted["setup"]["buttons"]):
            return None
    from ...light.streams import Streams
    from ...web.server import Server
    from .access_point import AccessPoint
    from .portal import Portal

    own = AccessPoint(web["name"], web.get("setup_password", ""))
    server = Server(light, Streams(scheduler, light.strips, None), own, dict(web, port=PORT))
    now = {"wifi": wanted["wifi"], "web": web, "strip": wanted["setup"]["strip"]}
    portal = Portal(server.device, own, now)
    server.portal = portal.answer
    scheduler.serve(light)
    scheduler.serve(portal)
    scheduler.serve(server)
    print('To set the light up, join the Wi-Fi network "%s".' % setup_network(web["name"]))
    return server
