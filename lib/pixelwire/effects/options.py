"""The names of options: either spelling of colour is taken, and a wrong name is explained."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    Constructor = TypeVar("Constructor", bound=Callable[..., None])

_SPELLINGS = {"color": "colour", "colors": "colours"}


def respelt(
    options: "dict[str, object]", taker: "Callable[..., object]", supplied: int
) -> "dict[str, object]":
    """The options as `taker` spells them. They follow its `supplied` arguments."""
    known = _arguments_of(taker)[supplied:]
    found = {}
    for written in options:
        name = _SPELLINGS.get(written, written)
        if name in found:
            raise TypeError("%s is given twice" % name)
        if known and name not in known:
            raise TypeError("no option %r: there are %s" % (written, ", ".join(known)))
        found[name] = options[written]
    return found


def takes_options(constructor: "Constructor") -> "Constructor":
    """Marks an effect's `__init__`, whose options then go through `respelt`."""

    def construct(self: object, strip: object, *values: object, **options: object) -> None:
        constructor(self, strip, *values, **respelt(options, constructor, supplied=2))

    if _arguments_of(constructor):
        construct.__wrapped__ = constructor  # type: ignore[attr-defined]  # for `help` and `inspect`
    return construct  # type: ignore[return-value]


def _arguments_of(function: "Callable[..., object]") -> "tuple[str, ...]":
    """Empty on a board, which does not tell. There, the call itself refuses a wrong name."""
    try:
        code = function.__code__
        return code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    except AttributeError:
        return ()
