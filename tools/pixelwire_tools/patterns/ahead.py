"""Compiles a function before the board's LEDs, options and globals are known exactly."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import ModuleType

from pixelwire import sound
from pixelwire.effects.loader import kind_of
from pixelwire.effects.scatter import BITS
from pixelwire.pattern.compiler import Unfit
from pixelwire.pattern.compiler.lowering import Lowering
from pixelwire.pattern.compiler.ranges import Allowance
from pixelwire.pattern.compiler.reader import read
from pixelwire.pattern.compiler.script import Script
from pixelwire.pattern.compiler.steps import check_palettes
from pixelwire.pattern.compiler.terms import Job, is_plain
from pixelwire.pattern.compiler.viper import Stages, plan
from pixelwire.pattern.plain import Plain
from pixelwire.pattern.where import Places
from pixelwire.pixels.canvas import Canvas
from pixelwire_tools.patterns.module import Speller, Written, written

Names = dict[str, object]
_YEAR = 366 * 86_400
# Each lasts a year, since the board may have no compiler to take over.
_ALLOWANCES = [
    Allowance(16, 16, True, _YEAR, 256),
    Allowance(4, 4, True, _YEAR, 64),
    Allowance(1.5, 1.5, False, _YEAR, 16),
]
# A serving board's free RAM is in small pieces. So loops are short, and nothing is kept for an LED.
_LONGEST_LOOP = 700  # characters


@dataclass(frozen=True)
class Leds:
    """The most that a pattern has to cover."""

    bpp: int
    width: int
    height: int = 1
    placed: bool = False  # whether each has a place of its own

    @property
    def kind(self) -> str:
        """It starts the names of the modules for such LEDs."""
        return kind_of(self.bpp, self.height, self.placed)


@dataclass
class Subject:
    """A pattern, and what is known of the globals of the user's files."""

    name: str
    function: Callable[..., object]
    source: str  # its module on the board
    limits: Mapping[str, tuple[float, float]]  # of its options
    modules: dict[str, Names] = field(default_factory=dict)  # by their names on the board
    rebound: frozenset[str] = frozenset()  # the globals that some function assigns
    repeatable: bool = True  # whether a board's globals start as they do here


class _Unseen(Places):
    """The board's own places are not in the code, so it must cover any."""

    def __init__(self, canvas: Canvas, placed: bool, at_most: bool) -> None:
        along = [(led / canvas.count,) * 3 for led in range(canvas.count)]
        super().__init__(canvas, along if placed else None)
        self.at_most = at_most

    def bounds(self, name: str) -> tuple[float, float]:
        return (0, 1 - 2**-BITS) if name in self.listed else super().bounds(name)


class _Job(Job):
    most_settled = 1  # a condition on `t` cannot be settled ahead

    def __init__(self, subject: Subject, plain: Plain) -> None:
        super().__init__(plain, 0, False, None)
        self.limits, self._subject = dict(subject.limits), subject

    def is_fixed(self, names: Names, name: str) -> bool:
        if super().is_fixed(names, name):
            return True
        if name in self._subject.rebound:
            return False
        value = names.get(name, len)
        is_code = callable(value) or isinstance(value, ModuleType)
        return is_code or value is sound.bands or is_plain(value) and self._subject.repeatable


def compiled(subject: Subject, leds: Leds) -> Written:
    """For any view of the LEDs if it can be, or else for all of them. It raises `Unfit`."""
    canvas = Canvas(
        memoryview(bytearray(leds.width * leds.height * leds.bpp)), leds.bpp, leds.width
    )
    setbacks = []
    for places in [_Unseen(canvas, leds.placed, at_most) for at_most in (True, False)]:
        for settle in (0, 1):
            try:
                return _attempt(subject, Plain(subject.function, {}, canvas, places), settle)
            except Unfit as unfit:
                setbacks.append(unfit)
    raise setbacks[-1]


def _attempt(subject: Subject, plain: Plain, settle: int) -> Written:
    job = _Job(subject, plain)
    terms = next(read(job, settle))
    check_palettes(terms)
    if any(terms.all[number].timed for number in terms.pins):
        raise Unfit("its shape changes with t: let t change its numbers, not its loops' lengths")
    graph = Lowering(terms, job).graph
    source, parameters = plan(graph, plain.places, _ALLOWANCES)
    stages = Stages(source, plain.canvas, _LONGEST_LOOP, most_kept=0)
    speller = Speller(subject.name, subject.source, subject.modules)
    made = written(speller, plain, source, stages, Script(terms, graph, parameters))
    made.fixed += [terms.all[at].label for at in terms.pins if terms.all[at].limits]
    return made
