"""The names that a deployed board offers at its prompt, and the start from its settings."""

from ..effects import NAMES
from ..effects.selftest import SelfTest
from ..strip import Strip
from . import settings
from .scheduler import Scheduler

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Playable
    from ..pixels import Row

_TIPS = """Try:
  strip.fill((0, 40, 0)); strip.show()    drawing stops the effect
  strip[0] = (255, 0, 0); strip.show()
  strip.brightness = 0.2
  play("rainbow")                         an effect, %s
  play()                                  list the effects
  stop()
  tips()                                  this list"""


class Prompt:
    def __init__(self) -> None:
        self.scheduler = Scheduler()
        # The prompt's variables: people replace `strip` there, and `play` should follow.
        self._names: "dict[str, object]" = {}

    def start(self, namespace: "dict[str, object]") -> None:
        """Attach and start the stream. With Adalight or no timers, run until Ctrl-C."""
        with self.scheduler:
            self.attach(namespace)
            if self._strips():
                self._start_stream()
        self.scheduler.run_if_needed()

    def attach(self, namespace: "dict[str, object]") -> None:
        """Define the prompt's names. Unless `namespace` has a `strip`, start the stored ones."""
        self.define(namespace)
        if "strip" not in namespace:
            try:
                self._start_strips()
            except Exception as error:
                print("pixelwire: %s. Mend the settings with `pixelwire deploy`." % error)
        if "strip" in namespace:
            self.tips()

    def define(self, namespace: "dict[str, object]") -> None:
        self._names = namespace
        namespace.setdefault("Strip", Strip)
        for name in ("play", "stop", "tips"):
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
        for row in rows[:1] if made else rows:
            self._play(row, effect, options)
        self.scheduler.run_if_needed()

    def stop(self, on: "Row | None" = None) -> None:
        """Stop one strip's effect, or every effect and the stream. The LEDs keep the last frame."""
        self.scheduler.stop(on)

    def tips(self) -> None:
        """Say what there is to try."""
        print("strip = %r" % (self._names.get("strip"),))
        if len(self._strips()) > 1:
            print("strips = %r" % self._strips())
        print(_TIPS % ("in the background" if self.scheduler.has_timer() else "until Ctrl-C"))

    def _start_strips(self) -> None:
        strips: "list[Strip]" = []
        self._names["strips"] = strips
        for number, entry in enumerate(settings.load()["strips"]):
            try:
                strip = settings.make_strip(entry)
                strips.append(strip)
                self._names.setdefault("strip", strip)
                name, options = settings.effect_of(entry)
                if name == "none":
                    strip.show()  # clears what an earlier program left lit
                else:
                    self._play(strip, name, dict(options, fade_ms=0))
            except Exception as error:
                print("pixelwire: strip %d of %s: %s" % (number + 1, settings.FILE, error))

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
        except Exception as error:
            print("pixelwire: the stream did not start: %s" % error)

    def _play(self, row: "Row", effect: "Playable", options: "dict[str, object]") -> None:
        self.scheduler.play(row, SelfTest if effect == "selftest" else effect, options)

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
