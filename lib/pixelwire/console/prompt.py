"""The names that a deployed board offers at its prompt, and the start from its settings."""

from ..effects import NAMES
from ..strip import Strip
from ..support import const
from ..support.heap import Compact
from . import json_file, settings
from .scheduler import Scheduler

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .._types import Playable
    from ..pixels import Row
    from ..web._types import Network
    from ..web.commands import Commands
    from ..web.keeper import Keeper, Named
    from ..web.server import Server
    from .json_file import Table

_TIPS = """Try:
  strip.fill((0, 40, 0)); strip.show()    drawing stops the effect
  strip[0] = (255, 0, 0); strip.show()
  strip.brightness = 0.2
  play("rainbow")                         an effect, %s
  play()                                  list the effects
  save_preset("Evening"); preset("Evening")
  stop()
  tips()                                  this list"""
_FADE_MS = const(500)
_OFFERED = ("play", "stop", "tips", "preset", "save_preset", "save_playlist", "delete_preset")


class Prompt:
    """Each command holds the scheduler, so that no step sees it half done."""

    def __init__(self) -> None:
        self.scheduler = Scheduler()
        # The prompt's variables: people replace `strip` there, and `play` should follow.
        self._names: "dict[str, object]" = {}
        self._named: "Named" = {}
        self._keeper: "Keeper | None" = None
        self.server: "Server | None" = None

    def start(self, namespace: "dict[str, object]") -> None:
        """Start all that the settings ask for. With Adalight or no timers, run until Ctrl-C."""
        with self.scheduler:
            self._attach(namespace, for_light=True)
            self.start_services()
        self.scheduler.run_if_needed()

    def start_services(self, network: "Network | None" = None) -> bool:
        """Start the light, its server and the stream, and say whether it serves on `network`."""
        if not self._strips():
            return False
        try:
            stored = settings.load()
            with Compact():
                # The server comes first, so that no effect can take the RAM that it needs.
                if "web" in stored:
                    self._start_server(stored, network)
                if "web" in stored or json_file.exists(settings.STATE_FILE):
                    self._light().start()
        except Exception as error:
            print("pixelwire: the light did not start: %s" % error)
        self._play_waiting()
        self._start_stream()
        return self.server is not None

    def attach(self, namespace: "dict[str, object]") -> None:
        """Define the prompt's names. Unless `namespace` has a `strip`, start the stored ones."""
        self._attach(namespace, for_light=False)

    def _attach(self, namespace: "dict[str, object]", for_light: bool) -> None:
        self.define(namespace)
        if "strip" not in namespace:
            try:
                self.start_strips(for_light)
            except Exception as error:
                print("pixelwire: %s. Mend the settings with `pixelwire deploy`." % error)
        if "strip" in namespace:
            self.tips()

    def define(self, namespace: "dict[str, object]") -> None:
        self._names = namespace
        namespace.setdefault("Strip", Strip)
        for name in _OFFERED:
            namespace.setdefault(name, getattr(self, name))

    def play(
        self, effect: "Playable | None" = None, on: "Row | None" = None, **options: object
    ) -> None:
        """Run an effect, by name or as an object with `draw(ms)`, on a strip, a view or all."""
        if effect is None:
            print("selftest, " + ", ".join(NAMES))
            return
        rows = self._open_strips() if on is None else [on]
        if not rows:
            raise ValueError(
                "no strip to play on: make one, as in strip = Strip('sk6812', 8, data=2)"
            )
        # An effect object draws on the one strip that it was made for.
        made = hasattr(effect, "draw") and not isinstance(effect, type)
        with self.scheduler:
            for row in rows[:1] if made else rows:
                self._play(row, effect, options)
            if self._keeper:
                fade_ms = options.get("fade_ms")
                self._keeper.follow(fade_ms if isinstance(fade_ms, int) else _FADE_MS)
        self.scheduler.run_if_needed()

    def preset(self, which: "int | str | None" = None) -> None:
        """Recall a preset or a playlist by its name or number, or list them."""
        with self.scheduler:
            self._commands().recall(which)
        self.scheduler.run_if_needed()

    def save_preset(self, name: str) -> None:
        """Keep what is playing under this name, in place of any preset that has it."""
        with self.scheduler:
            self._commands().save(name)

    def save_playlist(self, name: str, presets: "Sequence[int | str]", seconds: float = 10) -> None:
        """Keep a list of presets that play in turn, each for so long."""
        with self.scheduler:
            self._commands().save_playlist(name, presets, seconds)

    def delete_preset(self, which: "int | str") -> None:
        with self.scheduler:
            self._commands().delete(which)

    def stop(self, on: "Row | None" = None) -> None:
        """Stop one strip's effect, or every effect and service. The LEDs keep the last frame."""
        self.scheduler.stop(on)

    def tips(self) -> None:
        """Say what there is to try."""
        print("strip = %r" % (self._names.get("strip"),))
        if len(self._strips()) > 1:
            print("strips = %r" % self._strips())
        print(_TIPS % ("in the background" if self.scheduler.has_timer() else "until Ctrl-C"))

    def start_strips(self, for_light: bool = True) -> None:
        """With [web], their effects may wait for `start_services`, whose light takes them over."""
        strips: "list[Strip]" = []
        self._names["strips"] = strips
        stored = settings.load()
        for number, entry in enumerate(stored["strips"]):
            try:
                strip = settings.make_strip(entry)
                strips.append(strip)
                self._names.setdefault("strip", strip)
                name, options = settings.effect_of(entry)
                if name == "none":
                    strip.show()  # clears what an earlier program left lit
                    self._named[strip] = name, {}, None
                elif for_light and "web" in stored:
                    self._named[strip] = name, options, None
                else:
                    self._play(strip, name, dict(options, fade_ms=0))
            except Exception as error:
                print("pixelwire: strip %d of %s: %s" % (number + 1, settings.FILE, error))

    def _play_waiting(self) -> None:
        """Play any effect of the settings that the light could not take over."""
        for strip, (name, options, playing) in list(self._named.items()):
            try:
                if not playing and name != "none":
                    self._play(strip, name, dict(options, fade_ms=0))
            except Exception as error:
                print("pixelwire: the effect of %s: %s" % (settings.FILE, error))

    def _light(self) -> "Keeper":
        if not self._keeper:
            from ..web.keeper import Keeper

            self._keeper = Keeper(self.scheduler, self._strips(), settings.load(), self._named)
        return self._keeper

    def _commands(self) -> "Commands":
        from ..web.commands import Commands

        return Commands(self._light())

    def _start_server(self, stored: "Table", network: "Network | None") -> None:
        from ..web.server import Server, hostname
        from .wifi import Wifi

        network = network or Wifi(stored.get("wifi"), hostname(stored["web"]))
        self.server = Server(self._light().light, network, stored)
        self.server.start()

    def _start_stream(self) -> None:
        try:
            stored = settings.load()
            if stored.get("stream"):
                from .streaming import Streaming

                if len(self._strips()) != len(stored["strips"]):
                    raise ValueError("a strip is missing")
                streaming = Streaming(self.scheduler, self._strips(), stored)
                self._names["stream"] = streaming.receiver
                self.scheduler.serve(streaming)
                if self.server:
                    self.server.streams.share(streaming.receiver, stored["stream"].get("port"))
        except Exception as error:
            print("pixelwire: the stream did not start: %s" % error)

    def _play(self, row: "Row", effect: "Playable", options: "dict[str, object]") -> None:
        if effect == "selftest":
            from ..effects.selftest import SelfTest

            effect = SelfTest
        made = self.scheduler.play(row, effect, options)
        self._named.pop(row.root, None)
        if isinstance(effect, str) and row is row.root:
            self._named[row] = effect, options, made

    def _strips(self) -> "list[Strip]":
        strips = self._names.get("strips")
        found = strips if isinstance(strips, (list, tuple)) else ()
        return [strip for strip in found if isinstance(strip, Strip)]

    def _open_strips(self) -> "list[Row]":
        found: "list[Row]" = []
        for strip in [self._names.get("strip")] + list(self._strips()):
            if isinstance(strip, Strip) and not strip.closed and strip not in found:
                found.append(strip)
        return found
