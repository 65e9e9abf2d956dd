"""Lights the LEDs as the settings ask, and says what `services` is to start after that."""

import json
import sys

from ..effects import loader
from ..support import const, json_file
from ..support.heap import scarce
from . import settings

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..controls.remote import Remote
    from ..indicators import Panel
    from ..light.light import Light
    from ..light.scheduler import Scheduler
    from ..strip import Strip
    from ..support.json_file import Table

_LIGHT_AND_SERVER = const(115_000)  # bytes, with room for any effect
_SERVER_AND_COMPILER = const(185_000)  # bytes of RAM, with room to work in


class Startup:
    """Whatever fails is named, and the rest starts without it."""

    def __init__(
        self,
        scheduler: "Scheduler",
        strips: "list[Strip]",
        light: "Light | None",
        remote: "Remote | None" = None,
    ) -> None:
        self.scheduler, self.strips, self.light, self.remote = scheduler, strips, light, remote
        self._entries: "list[Table]" = []  # of the strips that it has made
        self.panels: "list[Panel]" = []
        self.wanted: "Table" = {}

    def load(self, services: bool) -> None:
        """Raises ValueError if there are no settings."""
        self._stored = stored = settings.load()
        self._from_a_phone = "web" in stored and "wifi" not in stored
        if "web" in stored and json_file.exists(settings.OWNER_FILE):
            from .setup.owner import lay_over

            lay_over(stored)
        if services and sys.platform == "esp32" and settings.uses_wifi(stored):
            from ..support import idf_heap

            idf_heap.share_out()

    def make_strips(self) -> None:
        """It takes nearly all of CircuitPython's stack, so its caller must not be deep."""
        self.strips, self.light, self.remote, self.scheduler.over = [], None, None, {}
        for number, entry in enumerate(self._stored["strips"], 1):
            try:
                self.strips.append(settings.make_strip(entry))
                self._entries.append(entry)
            except Exception as error:
                settings.blame("strip %d" % number, error)
        loader.unlist("pixelwire.pixels.grid")  # a matrix needs it no more

    def start(self, services: bool) -> None:
        scheduler, stored, entries = self.scheduler, self._stored, self._entries
        overlaid = stored.get("lamp") or any("over" in entry for entry in entries)
        if overlaid and len(entries) == len(stored["strips"]):
            from .fittings import overlay

            self.panels = overlay(scheduler, self.strips, self.the_light, stored)
        controlled = services and bool(stored.get("button") or stored.get("knob"))
        serving = services and "web" in stored
        if serving and sys.platform == "esp32" and scarce(_LIGHT_AND_SERVER):
            print("pixelwire: the light did not start: there is not enough RAM")
            serving = False
            del stored["web"]
        if serving:
            scheduler.cramped = scarce(_SERVER_AND_COMPILER)
        timed = services and ("clock" in stored or "schedule" in stored)
        lit = serving or controlled or timed
        remembers = services and json_file.exists(settings.STATE_FILE)
        if not (remembers and self._resume() or lit and self._begin(entries)):
            self._play_first(entries)
        scheduler.draw()
        if controlled:
            from .fittings import wire

            self.remote = wire(self.the_light, self.remote, stored)
        if services and stored.get("microphone"):
            from .fittings import listen

            listen(scheduler, stored["microphone"])
        if timed or serving and json_file.exists(json_file.SCHEDULE):
            from .fittings import keep_time

            keep_time(self.the_light, stored.get("clock", {}))
        if services and (stored.get("stream") or settings.uses_wifi(stored)):
            self._want_services(stored)

    def offer(self, names: "dict[str, object]", panels: "list[Panel]", made_strips: bool) -> None:
        """Give the prompt its names for the strips and the panels."""
        if made_strips:
            names["strips"] = list(self.strips)
        if self.strips:
            names.setdefault("strip", self.strips[0])
        if panels:
            names.update(panel=panels[0], panels=list(panels))

    def the_light(self) -> "Light":
        if not self.light:
            from ..light.light import Light
            from ..light.memory import Memory

            entries = settings.load()["strips"]
            if len(self.strips) != len(entries):
                raise ValueError("it needs every strip of the settings")
            start = []
            for strip, entry in zip(self.strips, entries):
                name, options = settings.effect_of(entry)
                start.append((len(strip), name, sorted(options.items())))
            memory = Memory(settings.STATE_FILE, json.dumps(start))
            self.light = Light(self.scheduler, self.strips, memory)
        return self.light

    def _resume(self) -> bool:
        try:
            from ..light.resuming import resume

            return resume(self.the_light())
        except Exception as error:
            print("The light's last state is not used: %s" % settings.cause(error))
            return False

    def _begin(self, entries: "list[Table]") -> bool:
        """The light plays the settings' effects itself if it can, and so can end them for RAM."""
        try:
            from ..light.resuming import begin

            for strip, entry in zip(self.strips, entries):
                self.scheduler.named[strip] = settings.effect_of(entry)
            return bool(entries) and begin(self.the_light())
        except Exception:
            return False  # it is named when they are played without the light
        finally:
            if entries:
                self.scheduler.named.clear()

    def _play_first(self, entries: "list[Table]") -> None:
        for strip, entry in zip(self.strips, entries):
            try:
                name, options = settings.effect_of(entry)
                if name == "none" and strip in self.scheduler.over:
                    name, options = "solid", {"colour": 0}  # to draw them over
                if name == "none":
                    strip.show()  # clears what an earlier program left lit
                    self.scheduler.named[strip] = name, options
                else:
                    self.scheduler.play(strip, name, dict(options, fade_ms=0))
            except Exception as error:
                settings.blame("the effect", error)
        if self.light:
            self.light.follow(remember=False)  # at its stored brightness

    def _want_services(self, stored: "Table") -> None:
        wanted = {"stream": stored["stream"]} if stored.get("stream") else {}
        try:
            if len(self.strips) != len(stored["strips"]):
                raise ValueError("it needs every strip of the settings")
            if "web" in stored:
                wanted["web"] = settings.web_of(stored)
                self.the_light()
            if settings.uses_wifi(stored):
                wanted["wifi"] = stored.get("wifi")
            if "web" in stored and self._from_a_phone:
                wanted["setup"] = {
                    "strip": stored["strips"][0],
                    "buttons": stored.get("button", ()),
                }
            self.wanted = wanted
        except Exception as error:
            what = "stream" if "stream" in wanted and "web" not in stored else "light"
            print("pixelwire: the %s did not start: %s" % (what, settings.cause(error)))
