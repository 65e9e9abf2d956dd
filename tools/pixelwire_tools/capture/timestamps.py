"""Rows whose time has a date, as Saleae Logic's ISO 8601 export has them."""

import functools
import re
from collections.abc import Iterator
from datetime import UTC, datetime

from pixelwire_tools.errors import UsageError

# With a fine fraction, which tells it from the date of a scope's settings.
STAMP = re.compile(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)[.,](\d{7,})(Z|[-+]\d\d:?\d\d)?")


def as_seconds(lines: Iterator[str]) -> Iterator[str]:
    """Count from the first row's second, since a float cannot hold nanoseconds since 1970."""
    origin = None
    for line in lines:
        if match := STAMP.search(line):
            second = _second(match[1] + (match[3] or ""))
            origin = second if origin is None else origin
            yield f"{line[: match.start()]}{second - origin}.{match[2]}{line[match.end() :]}"
        else:
            yield line


@functools.lru_cache(maxsize=1)
def _second(text: str) -> int:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        raise UsageError(f"{text!r} is no date and time") from None
    return int(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
