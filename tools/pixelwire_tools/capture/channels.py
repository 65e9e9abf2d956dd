"""Finds the data and the clock among a capture's channels."""

import re
from typing import NoReturn

import numpy as np

from pixelwire_tools.capture.capture import Capture, Channel
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.models import Sheet

_DATA = re.compile(r"\b(data|dat|din|di|sdi|mosi|copi)\d*\b", re.I)
_CLOCK = re.compile(r"\b(clock|clk|cin|ci|cki|sck|sclk)\d*\b", re.I)


def choose(
    capture: Capture, sheet: Sheet, data_name: str | None, clock_name: str | None
) -> tuple[Channel, Channel | None]:
    """The channels that the user named, and the only ones that can be meant for the rest."""
    if clock_name and not sheet.clocked:
        raise UsageError(f"{sheet.name} is single-wire: it has no clock")
    active = [channel for channel in capture.channels if _changes(channel, capture)]
    if not active:
        raise Failure("the capture is empty: no channel ever changes")
    data, clock = (_named(capture, name) if name else None for name in (data_name, clock_name))
    if data is not None and data is clock:
        raise UsageError("--data and --clock name the same channel")
    free = [channel for channel in active if channel is not data and channel is not clock]
    if not sheet.clocked:
        data = data or _only(free) or _called(free, _DATA) or _only(_at_bit_rate(free, sheet))
        return data or _ask("data", "--data", free, capture), None

    if len(active) < 2:
        raise Failure(f"{sheet.name} needs data and a clock, but only {active[0].name!r} changes")
    clock = clock or _called(free, _CLOCK)
    data = data or _called([channel for channel in free if channel is not clock], _DATA)
    free = [channel for channel in free if channel is not data and channel is not clock]
    if data is None and clock is None and len(free) == 2:
        # Data changes once in a clock period at the most, and the clock twice.
        slower, faster = sorted(free, key=lambda channel: len(channel.edges))
        if len(faster.edges) >= 1.9 * len(slower.edges):
            return slower, faster
    if data is None and clock is None:
        _ask("data, and which the clock", "--data and --clock", free, capture)
    data = data or _only(free) or _ask("data", "--data", free, capture)
    return data, clock or _only(free) or _ask("clock", "--clock", free, capture)


def _changes(channel: Channel, capture: Capture) -> int:
    return int((channel.edges[:, 0] > capture.start_ns).sum())


def _only(channels: list[Channel]) -> Channel | None:
    return channels[0] if len(channels) == 1 else None


def _called(channels: list[Channel], pattern: re.Pattern[str]) -> Channel | None:
    return _only([c for c in channels if pattern.search(c.name.replace("_", " "))])


def _at_bit_rate(channels: list[Channel], sheet: Sheet) -> list[Channel]:
    bit_ns = (sum(sheet.windows["T0H"]) + sum(sheet.windows["T0L"])) / 2
    busy = [channel for channel in channels if len(channel.edges) > 8]
    return [c for c in busy if bit_ns / 3 < np.median(np.diff(c.edges[::2, 0])) < bit_ns * 3]


def _named(capture: Capture, name: str) -> Channel:
    """By its name in any letter case, or by the number that ends it."""
    channels = capture.channels
    channel = _only([c for c in channels if c.name.casefold() == name.strip().casefold()])
    channel = channel or _only([c for c in channels if re.findall(r"\d+$", c.name) == [name]])
    if channel is None:
        names = ", ".join(repr(channel.name) for channel in channels)
        raise UsageError(f"no single channel is called {name!r}; the capture has {names}")
    return channel


def _ask(role: str, flags: str, channels: list[Channel], capture: Capture) -> NoReturn:
    choices = ", ".join(f"{c.name!r} ({_changes(c, capture)} edges)" for c in channels)
    raise UsageError(f"which channel is the {role}? Give {flags}; these change: {choices}")
