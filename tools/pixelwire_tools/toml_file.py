"""Reads the TOML files that people write, however their editor saved them."""

import difflib
import re
import tomllib
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from pixelwire_tools import small_file
from pixelwire_tools.errors import UsageError

Table = dict[str, Any]
# For each key: the types that it takes, and those types in words.
Schema = Mapping[str, tuple[type | tuple[type, ...], str]]

# TOML wants `true` in lower case and ASCII spaces. Strings and comments are matched to skip them.
_LOOSE = re.compile(
    r'''("""[\s\S]*?"""|"(?:\\.|[^"\\\n])*"?|'[^'\n]*'|#.*)|\b(true|false)\b|[\u00a0\ufeff]''',
    re.IGNORECASE,
)
_MOST_BYTES = 256 * small_file.KB


def read(path: Path, newest_format: int) -> Table:
    """The file's tables, with every key in lower case and without its `format`."""
    try:
        raw = small_file.read(path, _MOST_BYTES, "settings or a board")
        text = re.sub(r"\r\n?", "\n", small_file.text_of(raw))
        table: Table = _tidy(tomllib.loads(_LOOSE.sub(_tighten, text)), "")
        _check_format(_unquoted(table.pop("format", 1)), newest_format)
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except tomllib.TOMLDecodeError as error:
        hint = 'Write key = value, with text in straight quotes: part = "sk6812"'
        raise UsageError(f"{path} is not valid TOML: {error}. {hint}") from None
    except (RecursionError, ValueError):
        raise UsageError(f"{path} has a value that is too long or too deeply nested") from None
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
    return table


def check(table: Table, schema: Schema, required: Collection[str] = ()) -> None:
    """Raise, naming the key, unless `table` fits `schema`. Numbers lose any quotes."""
    for key, value in table.items():
        if key not in schema:
            raise UsageError(unknown("key", key, schema))
        kinds, in_words = schema[key]
        kinds = kinds if isinstance(kinds, tuple) else (kinds,)
        if int in kinds:
            table[key] = _unquoted(value)
        if type(table[key]) not in kinds:
            raise UsageError(f"{key} is {in_words}, not {value!r}")
    for key in required:
        if key not in table:
            raise UsageError(f"{key} is missing")


def unknown(kind: str, name: str, known: Collection[str]) -> str:
    for nearest in difflib.get_close_matches(name, list(known), n=1):
        return f"unknown {kind} {name!r}; did you mean {nearest!r}?"
    return f"unknown {kind} {name!r}; the choices are {', '.join(known)}"


def _check_format(version: object, newest: int) -> None:
    if type(version) is not int or version < 1:
        raise UsageError(f"format is a whole number such as {newest}, not {version!r}")
    if version > newest:
        raise UsageError(f"format {version} is from a newer pixelwire; upgrade this one")


def _unquoted(value: object) -> object:
    if isinstance(value, str) and re.fullmatch(r"\s*[0-9]{1,15}(\.[0-9]+)?\s*", value):
        return float(value) if "." in value else int(value)
    return value


def _tighten(match: re.Match[str]) -> str:
    return match[1] or (match[2] or " ").lower()


def _tidy(value: Any, key: str) -> Any:
    if isinstance(value, list):
        return [_tidy(item, key) for item in value]
    if isinstance(value, str) and "\ufffd" in value:
        raise UsageError(f"{key} has letters that are not UTF-8; save the file as UTF-8")
    if not isinstance(value, dict):
        return value
    table: Table = {}
    for written, item in value.items():
        key = re.sub(r"(?<=[a-z])-", "_", written.lower())
        item = _tidy(item, key)
        if key not in table:
            table[key] = item
        elif isinstance(item, list) and all(isinstance(i, dict) for i in item):
            raise UsageError(f"write every [[{key}]] in one letter case, so that their order holds")
        else:
            raise UsageError(f"{key} is given twice")
    return table
