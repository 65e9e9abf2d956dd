"""Numbers that people write with a unit: 50%, 2A, 500 mA, 8 MHz."""

import re
from decimal import Decimal

# For each key: what each unit is worth in the one that a board stores.
_UNITS = {
    "brightness": {"%": "0.01"},
    "share": {"%": "0.01"},
    "max_ma": {"ma": "1", "a": "1000", "amp": "1000", "amps": "1000"},
    "freq": {"hz": "1", "khz": "1e3", "mhz": "1e6"},
}
_QUANTITY = re.compile(
    r"\s*([-+]?(?:[0-9]{1,15}\.?[0-9]*|\.[0-9]+)(?:e[-+]?[0-9]{1,2})?)\s*(\S*)\s*"
)


def plain(key: str, value: object) -> object:
    """The bare number. Anything else comes back as it is, for the schema to judge."""
    match = _QUANTITY.fullmatch(value.lower()) if isinstance(value, str) and key in _UNITS else None
    if not match or (match[2] and match[2] not in _UNITS[key]):
        return value
    number = Decimal(match[1]) * Decimal(_UNITS[key].get(match[2], 1))
    return int(number) if number == int(number) else float(number)
