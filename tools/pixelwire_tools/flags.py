"""Types of flags that several commands take."""

from argparse import ArgumentTypeError
from collections.abc import Callable
from contextlib import suppress

from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings.stream import protocol_named


def within(kind: type, least: float, most: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        with suppress(ValueError):
            if least <= (value := kind(text)) <= most:
                return value  # type: ignore[no-any-return]
        whole = "whole " * (kind is int)
        raise ArgumentTypeError(f"give a {whole}number from {least} to {most}, not {text}")

    return parse


def protocol(text: str, *others: str) -> str:
    try:
        return protocol_named(text, *others)
    except UsageError as error:
        raise ArgumentTypeError(error) from None
