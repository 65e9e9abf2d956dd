"""Judges a capture by each of a part's sheets, and words the result."""

from dataclasses import dataclass

import numpy as np

from pixelwire_tools.capture import sampling
from pixelwire_tools.capture.capture import Capture, Channel
from pixelwire_tools.capture.sampling import Sampling
from pixelwire_tools.errors import Failure
from pixelwire_tools.models import Chain, Sheet, new_chain
from pixelwire_tools.models.report import duration


@dataclass(frozen=True)
class Verdict:
    chain: Chain  # as the sheet that fits best has it
    revision: str  # that sheet's name
    grid: Sampling
    edges: int
    words: str
    passed: bool = False
    sure: bool = True


def judge(
    capture: Capture, data: Channel, clock: Channel | None, sheet: Sheet, leds: int | None
) -> Verdict:
    times = np.concatenate([line.edges[:, 0] for line in (data, clock) if line])
    times = times[times > capture.start_ns]
    if not len(times):
        raise Failure(f"{data.name!r} is empty: it never changes")

    def decode(by: Sheet, leds: int, slack_ns: float) -> Chain:
        chain = new_chain(by, leds, slack_ns=slack_ns, start_ns=capture.start_ns)
        chain.feed(data.edges, clock.edges if clock else None, capture.end_ns)
        return chain

    sheets = sheet.each_revision()
    # A first pass, with no LEDs, finds how many there are and how the edges were sampled.
    surveys = {name: decode(by, 0, capture.sample_ns or 0) for name, by in sheets.items()}
    grid = sampling.find(capture, times, min(surveys.values(), key=_misfit))
    chains = {
        name: decode(by, leds or surveys[name].addressed, grid.slack_ns)
        for name, by in sheets.items()
    }
    best = min(chains, key=lambda name: _misfit(chains[name]))
    chain = chains[best]
    if needed_ns := _needed_ns(chains, grid):
        words = _too_coarse(chain, grid, needed_ns)
        return Verdict(chain, best, grid, len(times), words, sure=False)
    if chain.violations:
        words = _does_not_conform(chains)
        doubt = next((other for other in grid.doubts if not _needed_ns(chains, other)), None)
        if doubt and any(not decode(by, 0, doubt.slack_ns).violations for by in sheets.values()):
            rate = f"{1e3 / doubt.period_ns:.3g}MHz"
            words += f" If it was sampled at {rate}, as its edges allow, give --sample-rate."
        return Verdict(chain, best, grid, len(times), words)
    if not chain.addressed:
        words = "Nothing to judge: no whole LED's data was seen. Capture for longer, or faster."
        return Verdict(chain, best, grid, len(times), words)
    return Verdict(chain, best, grid, len(times), _conforms(chain, chains), passed=True)


def _misfit(chain: Chain) -> tuple[int, bool, int]:
    return sum(v.count for v in chain.violations), chain.guessed, len(_near_limits(chain))


def _near_limits(chain: Chain) -> list[str]:
    return [
        name
        for name, timing in chain.timing.items()
        if timing.min < timing.window[0] - 0.01 or timing.max > timing.window[1]
    ]


def _needed_ns(chains: dict[str, Chain], grid: Sampling) -> float | None:
    """Which revision the LEDs are is unknown, so the capture must resolve each."""
    needs = (sampling.needed_ns(chain, grid) for chain in chains.values())
    return min(filter(None, needs), default=None)


def _too_coarse(chain: Chain, grid: Sampling, needed_ns: float) -> str:
    colours = "zeros cannot be told from ones" if chain.guessed else "the colours may be wrong"
    return (
        f"Too coarse to judge: a sample every {duration(grid.period_ns)} cannot resolve this"
        f" signal, and {colours}. Capture at {1e3 / needed_ns:.3g} MHz or more."
    )


def _does_not_conform(chains: dict[str, Chain]) -> str:
    faults = [
        ", ".join(violation.name for violation in chain.violations)
        + f" by its {revision} sheet" * bool(revision)
        for revision, chain in chains.items()
    ]
    return f"Does not conform to {next(iter(chains.values())).sheet.name}: {'; '.join(faults)}."


def _conforms(best: Chain, chains: dict[str, Chain]) -> str:
    met = [name for name, chain in chains.items() if name and not chain.violations]
    sheets = f", by its {' and '.join(met)} sheet{'s' * (len(met) > 1)}" * bool(met)
    scope = "" if best.frames else ", as far as it goes: it holds no whole frame"
    near = (
        name for chain in chains.values() if not chain.violations for name in _near_limits(chain)
    )
    doubts = ", ".join(dict.fromkeys(near))
    doubt = f" Within one sample of the limit: {doubts}." * bool(doubts)
    return f"Conforms to {best.sheet.name}{sheets}{scope}.{doubt}"
