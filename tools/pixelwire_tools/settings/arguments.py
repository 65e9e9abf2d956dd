"""Tables whose keys become a constructor's arguments: an effect's options, and a part's figures."""

import inspect
from collections.abc import Callable

from pixelwire.light.catalogue import COLOURS
from pixelwire.support.colour_names import parse
from pixelwire_tools import toml_file
from pixelwire_tools.errors import UsageError
from pixelwire_tools.toml_file import Table

_BY_NAME = (inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY)


def with_plain_colours(table: Table) -> Table:
    """As numbers, which spares the board its table of names."""
    named = {key: table[key] for key in COLOURS if isinstance(table.get(key), str)}
    return table | {key: parse(name) for key, name in named.items()}


def fit(table: Table, make: Callable[..., object], kind: str, supplied: str = "") -> Table:
    """The table in the spelling that `make` takes. The caller gives the argument `supplied`."""
    parameters = inspect.signature(make).parameters.values()
    named = {p.name: p for p in parameters if p.kind in _BY_NAME and p.name != supplied}
    takes_any = any(p.kind is p.VAR_KEYWORD for p in parameters)
    fitted: Table = {}
    for written, value in table.items():
        key = written.replace("color", "colour")
        if key in fitted:
            raise UsageError(f"{key} is given twice")
        if key not in named and not takes_any:
            raise UsageError(toml_file.unknown(kind, written, named))
        fitted[key] = value
    missing = [key for key, p in named.items() if p.default is p.empty and key not in fitted]
    if missing:
        raise UsageError(f"give {', '.join(missing)} too")
    return fitted
