"""Buttons, knobs and encoders: what is done to each pin, and when."""

import re
from bisect import bisect_right, insort
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from operator import attrgetter
from typing import NamedTuple

from pixelwire_tools.sim import pins

_PRESS_NS = 200e6
_QUARTER_NS = 10e6  # between two of the four edges of an encoder's click
_MOST_CLICKS = 1000
_KNOB_AT_REST = 0.5
_NUMBER = r"([0-9]+\.?[0-9]*|\.[0-9]+)"
_WHEN = attrgetter("ns")


class Switch(Enum):
    """A closed switch pulls its pin away from the level at which the pin rests."""

    OPEN = "release"
    CLOSED = "hold"


class Change(NamedTuple):
    pin: int
    ns: float
    state: float | Switch  # a number is a share of the supply voltage


_STATES: dict[str, float | Switch] = {"0": 0, "low": 0, "1": 1, "high": 1}
_STATES |= {switch.value: switch for switch in Switch}


def parse(text: str) -> list[Change]:
    """The changes that `PIN=VALUE@SECONDS,VALUE@SECONDS...` stands for."""
    names, equals, steps = text.partition("=")
    if not equals:
        raise ValueError(f"give PIN=VALUE or PIN=VALUE@SECONDS, as in GP14=press@1.5, not {text}")
    numbers = [pins.named(name) for name in names.split("/")]
    if len(numbers) > 2 or len(set(numbers)) < len(numbers):
        raise ValueError(f"name one pin, or an encoder's two, not {names}")
    changes: list[Change] = []
    for index, step in enumerate(steps.lower().split(",")):
        value, at, when = (word.strip() for word in step.partition("@"))
        if index and not at:
            raise ValueError(f"each value after the first needs @SECONDS, and {step!r} has none")
        ns = _moment(when) if at else 0
        if len(numbers) == 1:
            changes += _set(numbers[0], value, ns)
        elif changes and ns < changes[-1].ns:
            raise ValueError(
                f"{step} starts before the turn ahead of it ends, at 25 clicks a second"
            )
        else:
            changes += _turn(numbers[0], numbers[1], value, ns)
    return changes


def _moment(text: str) -> float:
    if not (match := re.fullmatch(_NUMBER + " *(s|ms)?", text)):
        raise ValueError(f"a time is in seconds, as in @1.5, not @{text}")
    return float(match[1]) * (1e6 if match[2] == "ms" else 1e9)


def _set(pin: int, value: str, ns: float) -> list[Change]:
    if value == "press":
        return [Change(pin, ns, Switch.CLOSED), Change(pin, ns + _PRESS_NS, Switch.OPEN)]
    if value in _STATES:
        return [Change(pin, ns, _STATES[value])]
    if (match := re.fullmatch(_NUMBER + " *%", value)) and float(match[1]) <= 100:
        return [Change(pin, ns, float(match[1]) / 100)]
    raise ValueError(
        f"a value is press, hold, release, 0, 1, or 0% to 100%, not {value!r};"
        " an encoder takes both its pins, as in GP10/GP11=+3"
    )


def _turn(first: int, second: int, value: str, ns: float) -> Iterator[Change]:
    if not re.fullmatch("[+-]?[0-9]+", value) or not 0 < abs(int(value)) <= _MOST_CLICKS:
        raise ValueError(f"an encoder turns by 1 to {_MOST_CLICKS} clicks, + or -, not {value!r}")
    order = (first, second) if int(value) > 0 else (second, first)
    click = [(pin, state) for state in (Switch.CLOSED, Switch.OPEN) for pin in order]
    for quarter, (pin, state) in enumerate(click * abs(int(value)), 1):
        yield Change(pin, ns + quarter * _QUARTER_NS, state)


@dataclass
class Line:
    """One pin, shared by every object that a script makes for it."""

    changes: list[Change] = field(default_factory=list)
    pulled_up: bool = False
    is_output: bool = False
    driven: bool = False
    was_read: bool = False

    def level(self, ns: float) -> bool:
        state = self._state(ns)
        return self.driven if self.is_output and state is Switch.OPEN else self._level(state)

    def share(self, ns: float) -> float:
        """Its voltage, from 0 to 1. A knob that nobody has turned is in the middle."""
        state = self._state(ns)
        return _KNOB_AT_REST if state is Switch.OPEN else 1 if state is Switch.CLOSED else state

    def edges(self, after_ns: float) -> Iterator[tuple[float, bool]]:
        """When its level changes from then on, and to what."""
        level = self._level(self._state(after_ns))
        for index in range(bisect_right(self.changes, after_ns, key=_WHEN), len(self.changes)):
            change = self.changes[index]
            if self._level(change.state) != level:
                level = not level
                yield change.ns, level

    def _state(self, ns: float) -> float | Switch:
        self.was_read = True
        index = bisect_right(self.changes, ns, key=_WHEN)
        return self.changes[index - 1].state if index else Switch.OPEN

    def _level(self, state: float | Switch) -> bool:
        if isinstance(state, Switch):
            return self.pulled_up != (state is Switch.CLOSED)
        return state >= 0.5


class Inputs(dict[int, Line]):
    """The line of each pin number."""

    def __missing__(self, pin: int) -> Line:
        return self.setdefault(pin, Line())

    def plan(self, changes: Iterable[Change]) -> None:
        for change in changes:
            insort(self[change.pin].changes, change, key=_WHEN)

    @property
    def last_ns(self) -> float:
        return max((line.changes[-1].ns for line in self.values() if line.changes), default=0)

    def unread(self) -> str | None:
        """A sentence on the pins that were set but never read, if there are any."""
        unread = [pin for pin, line in self.items() if line.changes and not line.was_read]
        if not unread:
            return None
        read = ", ".join(pins.label(pin) for pin, line in self.items() if line.was_read)
        names = ", ".join(map(pins.label, unread))
        return f"--input sets {names}, which the script never read. It read {read or 'no pin'}."
