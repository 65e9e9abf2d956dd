"""Effects paint the picture for a time. Showing it is the caller's job.

Each is in its own file, which is loaded when its class is first asked for.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._types import Drawing
    from ..pixels import Row

# A name's place is an id that users store, so a new one goes at the end.
NAMES = (
    "rainbow",
    "breathe",
    "chase",
    "comet",
    "scanner",
    "wipe",
    "twinkle",
    "fire",
    "plasma",
    "palette_flow",
    "level_meter",
    "scrolling_text",
    "meteors",
    "fireworks",
    "bouncing_balls",
    "lightning",
    "ripples",
    "rain",
    "metaballs",
    "life",
    "fireflies",
    "starfield",
    "snow",
    "fountain",
    "juggle",
    "ocean",
    "aurora",
    "candle",
    "sunrise",
    "spiral",
    "glitter",
    "heartbeat",
    "kaleidoscope",
    "tunnel",
    "lava",
    "stack",
    "silk",
    "pendulums",
    "fairy_lights",
    "dissolve",
)

_classes: "dict[str, Callable[..., Drawing]]" = {}


def create(name: str, strip: "Row", **options: object) -> "Drawing":
    """The effect of that name, in any letter case, made for a strip or a view."""
    if not isinstance(name, str):
        raise TypeError("an effect's name is a string, not %r" % (name,))
    letters = "".join([letter for letter in name.lower() if letter not in "_- "])
    for known in NAMES:
        if letters == known.replace("_", ""):
            return _load(known)(strip, **options)
    raise ValueError("no effect %r: there are %s" % (name, ", ".join(NAMES)))


def __getattr__(title: str) -> "Callable[..., Drawing]":
    # `dir` and the prompt's Tab key ask for every name that the board knows, so a miss is quick.
    if title != title.lower() and "_" not in title:
        name = "".join(["_" * letter.isupper() + letter.lower() for letter in title])[1:]
        if name in NAMES and title == _class_name(name):
            return _load(name)
    raise AttributeError("pixelwire.effects has no %r" % title)


def _load(name: str) -> "Callable[..., Drawing]":
    """An effect's file has either its class, or a pattern function from which that is made."""
    if name not in _classes:
        title = _class_name(name)
        module = __import__(__name__ + "." + name, None, None, (title,))
        if hasattr(module, title):
            _classes[name] = getattr(module, title)
        else:
            from .built_in_pattern import class_of

            _classes[name] = class_of(title, getattr(module, name))
    return _classes[name]


def _class_name(name: str) -> str:
    return "".join([word[0].upper() + word[1:] for word in name.split("_")])
