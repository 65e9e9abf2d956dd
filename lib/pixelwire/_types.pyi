"""Aliases for the type checker. Boards never see this file."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from .part import Part
from .transports import Transport

Bytes: TypeAlias = bytearray | memoryview
Colour: TypeAlias = int | Sequence[int]
Pin: TypeAlias = Any  # a GPIO number or the platform's own pin object
Window: TypeAlias = tuple[int, int, int]  # shortest, nominal and longest, in ns
Words: TypeAlias = Any  # array.array, which each platform's stubs declare differently
Connect: TypeAlias = Callable[[Part, int, tuple[Pin, ...], Pin, int], Transport]
