"""What a deployed board offers at its prompt: `strip`, `strips`, `play`, `stop` and `tips`."""

from .. import Strip, settings
from ..effects import NAMES
from ..pixels import load
from ..selftest import SelfTest
from . import background

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_TIPS = """Try:
  strip.fill((0, 40, 0)); strip.show()    drawing stops the effect
  strip[0] = (255, 0, 0); strip.show()
  strip.brightness = 0.2
  play("rainbow")                         an effect, %s
  play()                                  list the effects
  stop()
  tips()                                  this list"""

# The prompt's variables: people replace `strip` there, and `play` should follow.
_prompt: "dict[str, Any]" = {}


def start(namespace: "dict[str, Any]") -> None:
    """Attach and start the stream. With Adalight or no timers, run until Ctrl-C."""
    attach(namespace)
    if namespace.get("strips"):
        _start_stream()
    background.run_if_needed()


def attach(namespace: "dict[str, Any]") -> None:
    """Define the prompt's names in `namespace`. Unless it has a `strip`, start the stored ones."""
    global _prompt
    _prompt = namespace
    for name, value in (("Strip", Strip), ("play", play), ("stop", stop), ("tips", tips)):
        namespace.setdefault(name, value)
    if "strip" not in namespace:
        namespace["strips"] = []
        try:
            _start_strips(settings.load()["strips"])
        except Exception as error:
            print("pixelwire: %s. Mend the settings with `pixelwire deploy`." % error)
    if "strip" in namespace:
        tips()


def play(effect: "Any" = None, on: "Any" = None, **options: "Any") -> None:
    """Run an effect, by name or as an object with `draw(ms)`, on a strip, a view or all."""
    if effect is None:
        print("selftest, " + ", ".join(NAMES))
        return
    strips = _open_strips() if on is None else [on]
    if not strips:
        raise ValueError("no strip to play on: make one, as in strip = Strip('sk6812', 8, data=2)")
    # An effect object draws on the one strip that it was made for.
    for strip in strips if isinstance(effect, (str, type)) else strips[:1]:
        _play(strip, effect, options)
    background.run_if_needed()


def stop(on: "Any" = None) -> None:
    """Stop one strip's effect, or every effect and the stream. The LEDs keep the last frame."""
    background.stop(on)


def tips() -> None:
    """Say what there is to try."""
    print("strip = %r" % (_prompt.get("strip"),))
    if len(_prompt.get("strips", ())) > 1:
        print("strips = %r" % _prompt["strips"])
    print(_TIPS % ("in the background" if background.timer() else "until Ctrl-C"))


def _start_strips(entries: "list[dict[str, Any]]") -> None:
    for number, entry in enumerate(entries):
        try:
            strip = settings.make_strip(entry)
            _prompt["strips"].append(strip)
            _prompt.setdefault("strip", strip)
            name, options = settings.effect_of(entry)
            if name == "none":
                strip.show()  # clears what an earlier program left lit
            else:
                _play(strip, name, dict(options, fade_ms=0))
        except Exception as error:
            print("pixelwire: strip %d of %s: %s" % (number + 1, settings.FILE, error))


def _start_stream() -> None:
    try:
        stored = settings.load()
        if stored.get("stream"):
            if len(_prompt["strips"]) != len(stored["strips"]):
                raise ValueError("a strip is missing")
            streaming = load("console.streaming").Streaming(list(_prompt["strips"]), stored)
            _prompt["stream"] = streaming.receiver
            background.serve(streaming)
    except Exception as error:
        print("pixelwire: the stream did not start: %s" % error)


def _play(strip: "Any", effect: "Any", options: "dict[str, Any]") -> None:
    background.play(strip, SelfTest if effect == "selftest" else effect, options)


def _open_strips() -> "list[Any]":
    found: "list[Any]" = []
    for strip in [_prompt.get("strip")] + list(_prompt.get("strips", ())):
        if isinstance(strip, Strip) and strip._output.frames and strip not in found:
            found.append(strip)
    return found
