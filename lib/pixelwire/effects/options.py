"""How an effect says what it takes. Its signature has the names and the defaults.

`@takes_options(count=(1, 12))` adds the least and the most of a keyword-only option, which is a
whole number unless its most is a float. Any types that follow are let through, for the effect to
deal with. A pattern function's file has the same in a dict called `LIMITS`.
"""

from ..support.checks import number, plain, whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Mapping
    from typing import TypeAlias, TypeVar

    Constructor = TypeVar("Constructor", bound=Callable[..., None])
    Limit: TypeAlias = "tuple[int, float, *tuple[type, ...]]"
    Limits: TypeAlias = Mapping[str, Limit]

OR_NONE = type(None)  # after its limits, for an option that the effect can choose for itself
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


def within(options: "dict[str, object]", limits: "Limits") -> "dict[str, object]":
    """The options, if each that has limits keeps to them."""
    found = dict(options)
    for name in limits:
        if name in found:
            least, most, *others = limits[name]
            if not isinstance(plain(found[name]), tuple(others)):
                if isinstance(most, float):
                    found[name] = number(name, found[name], least, most)
                else:
                    found[name] = whole(name, found[name], least, most)
    return found


def takes_options(**limits: "Limit") -> "Callable[[Constructor], Constructor]":
    """Marks an effect's `__init__`, whose options then go through `respelt` and `within`."""

    def mark(constructor: "Constructor") -> "Constructor":
        def construct(self: object, strip: object, *values: object, **options: object) -> None:
            options = within(respelt(options, constructor, supplied=2), limits)
            constructor(self, strip, *values, **options)

        if _arguments_of(constructor):  # for `help`, and for the tools that list the options
            construct.__dict__.update(__wrapped__=constructor, limits=limits)
        return construct  # type: ignore[return-value]

    return mark


def _arguments_of(function: "Callable[..., object]") -> "tuple[str, ...]":
    """Empty on a board, which does not tell. There, the call itself refuses a wrong name."""
    try:
        code = function.__code__
        return code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    except AttributeError:
        return ()
