"""Effects paint the picture for a time. Showing it is the caller's job.

Each is in its own file. `make` is the factory of every kind, and loader.py owns their code.
"""

from ..pixels import check_row
from ..support import check_stack, const
from . import loader

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from .._types import Drawing, Playable
    from ..pixels import Row

    Maker = Callable[..., Drawing]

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

PATTERNS = ("pendulums", "fairy_lights", "dissolve")  # those that are functions of x, y and t
_UNNUMBERED = ("solid", "selftest")
_SPELLINGS = {"color": "colour", "colors": "colours"}

_classes: "dict[str, type]" = {}  # of the patterns that a program has imported


def create(name: str, strip: "Row", **options: object) -> "Drawing":
    """The effect of that name, in any letter case, made for a strip or a view."""
    if not isinstance(name, str):
        raise TypeError("an effect's name is a string, not %r" % (name,))
    return make(name, strip, options)


def make(
    effect: "Playable", row: "Row", options: "dict[str, object]", compiling: bool = True
) -> "Drawing":
    """From a name, a class, a pattern's function, or an effect that is made already.

    `compiling` says whether there is RAM for the compiler of patterns.
    """
    check_stack()
    try:
        if isinstance(effect, str):
            ready = _precompiled(effect, row, options) or _flat(effect, row, options)
            if ready:
                return ready
            effect = _named(effect, compiling)
        if isinstance(effect, type):
            effect = _construct(effect, row, options)
        elif callable(effect) and not hasattr(effect, "draw"):
            return _pattern(row, effect, options, compiling)
        elif options:
            raise TypeError("options go with an effect's name: this one is already made")
    except MemoryError:
        raise MemoryError(
            "not enough RAM for this effect on %d LEDs: play it on a Segment, or use fewer LEDs"
            % len(row)
        )
    except (AttributeError, ImportError) as error:
        raise loader.true_cause(error)
    if not hasattr(effect, "draw"):
        raise TypeError(
            "an effect is a name, a function of x, y and t, or has a draw(ms) method, not %r"
            % (effect,)
        )
    return effect  # type: ignore[return-value]


def __getattr__(title: str) -> "Maker":
    # `dir` and the prompt's Tab key ask for every name that the board knows, so a miss is quick.
    if title != title.lower() and "_" not in title:
        name = "".join(["_" * letter.isupper() + letter.lower() for letter in title])[1:]
        if name in NAMES and title == _class_name(name):
            check_stack()
            try:
                return _built_in(name, compiling=True, for_good=True)
            except ImportError as error:
                raise loader.true_cause(error)
    raise AttributeError("pixelwire.effects has no %r" % title)


def _precompiled(name: str, row: "Row", options: "dict[str, object]") -> "Drawing | None":
    """The pattern as deploy compiled it, if that covers these LEDs and options."""
    known = loader.spelt_as(name, NAMES + _UNNUMBERED)
    if known not in PATTERNS:
        known = None if known else loader.spelt_as(name, loader.deployed_patterns())
    module = loader.program(known, check_row(row)) if known else None
    return module.make(module, row, options) if module else None


def _flat(name: str, row: "Row", options: "dict[str, object]") -> "Drawing | None":
    """On LEDs that have places, what is no pattern is drawn as on a matrix in front of them."""
    canvas, known = check_row(row).canvas, loader.spelt_as(name, NAMES + _UNNUMBERED)
    if not canvas.scatter or known in PATTERNS or not (known or loader.is_picture(name)):
        return None
    return canvas.scatter.flat(known or name, canvas, lambda grid: make(name, grid, options))


def _named(name: str, compiling: bool) -> "Maker":
    known = loader.spelt_as(name, NAMES + _UNNUMBERED)
    if known:
        return _built_in(known, compiling, for_good=False)
    files = loader.deployed_patterns()
    known = loader.spelt_as(name, files)
    if not known:
        raise ValueError("no effect %r: there are %s" % (name, ", ".join(NAMES + tuple(files))))
    return getattr(loader.load(files[known], for_good=False), known)


def _built_in(name: str, compiling: bool, for_good: bool) -> "Maker":
    """An effect's file has either its class, or a pattern function from which that is made."""
    module, title = loader.load(__name__ + "." + name, for_good), _class_name(name)
    if hasattr(module, title):
        return getattr(module, title)
    if not compiling:
        return getattr(module, name)
    from .built_in_pattern import class_of

    made = _classes.get(name) or class_of(title, getattr(module, name))
    if for_good:
        _classes[name] = made
    return made


def _construct(kind: type, row: "Row", options: "dict[str, object]") -> "Drawing":
    """The user's own class may really take `color`, so that spelling is tried first."""
    try:
        return kind(row, **options)
    except TypeError as error:
        respelt = {_SPELLINGS.get(name, name): value for name, value in options.items()}
        if "'color" not in str(error) or len(respelt) < len(options):
            raise
    return kind(row, **respelt)


def _pattern(
    row: "Row", function: "Callable[..., object]", options: "dict[str, object]", compiling: bool
) -> "Drawing":
    if compiling:
        from ..pattern import Pattern

        return Pattern(row, function, **options)  # type: ignore[arg-type]  # it may have `places`
    from .uncompiled import Uncompiled

    return Uncompiled(row, function, options)


def _class_name(name: str) -> str:
    words = "self_test" if name == "selftest" else name
    return "".join([word[0].upper() + word[1:] for word in words.split("_")])
