"""The set-up page and what it asks for. A network is stored only once the light has joined it."""

import json

from ...light.scheduler import Service
from ...output import finish_frames
from ...support import const
from ...support.clock import Countdown, ticks_ms
from ...web import PAGE as LIGHTS_PAGE
from ...web.device import cause, parse
from ...web.http import HTML, Refusal, Reply
from .. import settings
from ..wifi import Wifi
from . import PAGE, owner
from .captive_dns import CaptiveDns

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ...support.json_file import Table
    from ...web.device import Device
    from ...web.http import Request
    from .access_point import AccessPoint

_POLL_MS = const(20)
_TO_BE_READ_MS = const(60_000)  # after joining, for the phone to learn where the light is
_UNATTENDED_MS = const(600_000)  # after which a light that has a network goes back to it


class Portal(Service):
    """`now` has the "wifi", "web" and first "strip" that the light has started with."""

    name = "set-up"

    def __init__(self, device: "Device", own: "AccessPoint", now: "Table") -> None:
        self._device, self._own, self._now = device, own, now
        self._limits, self._dns = owner.load_limits(), CaptiveDns(own.address)
        self._entered: "Table" = {}
        self._trial: "Wifi | None" = None
        self._state, self._found_at = "waiting", ""
        self._closing = Countdown(_UNATTENDED_MS) if now["wifi"] else None

    def poll(self) -> int:
        self._dns.poll()
        if self._trial:
            self._follow(self._trial)
        elif self._closing and not self._closing.left_ms():
            self._closing, self._device.restart_asked = None, ticks_ms()
        return _POLL_MS

    def close(self) -> None:
        self._dns.close()
        self._own.close()

    def answer(self, request: "Request", objection: "str | None") -> "Reply | None":
        """None leaves it to the light's own routes. A foreign name is a phone's test."""
        if objection and request.method in ("GET", "HEAD") and not request.header("origin"):
            where = "Location: http://%s/\r\nCache-Control: no-store\r\n" % self._own.address
            return Reply(status=302, headers=where)
        if objection or request.path not in ("/", "/light", "/setup.json"):
            return None
        if request.path != "/setup.json":
            return Reply(PAGE if request.path == "/" else LIGHTS_PAGE, headers=HTML)
        with_room = self._device.light.with_room
        try:
            if request.method == "POST":
                with_room(lambda: self._obey(parse(request.body)))
        except (TypeError, ValueError) as error:
            raise Refusal(400, cause(error))
        return with_room(lambda: Reply(json.dumps(self._report()).encode()))

    def _report(self) -> "Table":
        web, strip, entered = self._now["web"], self._now["strip"], self._entered
        return {
            "state": self._state,
            "networks": self._own.networks,
            "known": (self._now["wifi"] or {}).get("ssid"),
            "ssid": entered.get("ssid"),
            "name": web["name"],
            "leds": strip["leds"],
            "most_leds": self._limits["most_leds"],
            "order": strip.get("order", self._limits["order"]),
            "hostname": entered.get("hostname") or self._limits["hostname"],
            "address": self._found_at,
            "port": self._limits["port"],
        }

    def _obey(self, asked: "Table") -> None:
        action = asked.pop("do", None)
        if self._trial or self._state == "joined" and action != "finish":
            raise ValueError("the light is joining a network already")
        self._closing = self._closing and Countdown(_UNATTENDED_MS)
        if action == "join":
            self._join(asked)
        elif action == "show":
            self._show(dict(self._limits, **owner.checked(asked, self._limits))["order"])
        elif action == "scan":
            self._own.networks = self._own.scan()
        elif action in ("forget", "finish"):
            if action == "forget":
                self._save({})
            self._closing = Countdown(0)
        else:
            raise ValueError('do is "join", "show", "scan", "forget" or "finish"')

    def _join(self, asked: "Table") -> None:
        """The known network needs no password again."""
        known = self._now["wifi"]
        if known and asked.get("ssid") == known["ssid"] and "password" not in asked:
            asked["password"] = known["password"]
        asked.setdefault("ssid", "")
        if asked.get("name") == self._now["web"]["name"]:
            asked["hostname"] = self._now["web"]["hostname"]
        self._entered = entered = owner.checked(asked, self._limits)
        self._trial = Wifi(entered, entered.get("hostname") or self._limits["hostname"])
        self._state = "joining"

    def _show(self, order: str) -> None:
        """The self-test, which is red, green and blue if that is the LEDs' order."""
        light = self._device.light
        light.strips[0].order = order
        light.scheduler.play(light.strips[0], "selftest", {"fade_ms": 0})

    def _follow(self, trial: Wifi) -> None:
        trial.poll()
        if trial.address:
            try:
                self._device.light.with_room(lambda: self._save(self._entered))
                self._state, self._found_at = "joined", trial.address
                self._closing = Countdown(_TO_BE_READ_MS)
            except ValueError as error:
                settings.blame("set-up", error)
                self._state = "unsaved"
        elif trial.trouble:
            self._state = trial.trouble
        if self._state != "joining":
            self._trial = None
            if self._state != "joined":
                self._own.leave_other()

    def _save(self, entered: "Table") -> None:
        finish_frames()
        owner.save(entered)
