"""How finely a capture was sampled, and whether that is fine enough to judge by."""

import math
from dataclasses import dataclass

import numpy as np

from pixelwire_tools.capture.capture import Capture
from pixelwire_tools.models import Chain
from pixelwire_tools.models.report import Times

# Analysers' rates. Many have a period that is no whole number of ns, which their exports round.
_USUAL_MHZ: tuple[float, ...] = (
    1,
    1.5,
    2,
    3,
    4,
    5,
    6,
    6.25,
    8,
    10,
    12,
    12.5,
    15,
    16,
    20,
    24,
    25,
    30,
    32,
    40,
    48,
    50,
)
_USUAL_MHZ += (60, 64, 80, 96, 100, 120, 150)
_TELLING_NS = (125, 250, 500)


@dataclass(frozen=True)
class Sampling:
    period_ns: float
    rounding_ns: float
    source: str
    doubts: tuple["Sampling", ...] = ()  # others that the edges fit, the coarsest first

    @property
    def slack_ns(self) -> float:
        """A measured width is less than one sample away from the true one."""
        return max(self.period_ns + self.rounding_ns - 0.05, 0)


def find(capture: Capture, times: Times, chain: Chain) -> Sampling:
    """The stated period, or else the grid that the edges lie on. `chain` has decoded them."""
    offsets = times - times[0]
    step = int(np.gcd.reduce(offsets.round().astype(np.int64))) or 1
    if capture.sample_ns:
        period = max(capture.sample_ns, capture.resolution_ns)
        off_grid = _spread(offsets, period)
        return Sampling(
            period, 0 if off_grid < 0.04 else min(step, math.ceil(off_grid)), "as stated"
        )
    period, rounding = _grid(offsets, step)
    # A signal whose bit lasts a whole number of samples shows no jitter. Nobody chooses times on
    # these grids, though, so they tell of an analyser by themselves.
    telling = period in _TELLING_NS or period % 1000 == 0 or 0 < rounding <= period / 20
    if (telling and not chain.sheet.clocked) or _jitters(chain, period, rounding):
        return Sampling(period, rounding, "judging by the edges; --sample-rate overrides")
    # Round times with no jitter may well come from a simulation.
    exact = max(capture.resolution_ns, 1)
    fitting = [1e3 / mhz for mhz in _USUAL_MHZ if _spread(offsets, 1e3 / mhz) <= rounding + 0.04]
    doubts = tuple(Sampling(ns, rounding, "") for ns in fitting if ns > exact)
    return Sampling(exact, 0, "the file's resolution; see --sample-rate", doubts)


def needed_ns(chain: Chain, sampling: Sampling) -> float | None:
    """The longest sample period that would do, if this capture's is longer."""
    windows = chain.sheet.windows
    period = sampling.period_ns
    if not chain.sheet.clocked:
        # Any coarser, and a pulse in the middle of its window could be measured outside it.
        limit = min(windows[name][1] - windows[name][0] for name in ("T0H", "T1H")) / 2
        return limit if period > limit else None
    # A clock pulse seen in one sample only could be of any width, and others may have been missed.
    widths = [chain.timing[name].min for name in ("TCKH", "TCKL") if name in chain.timing]
    glimpsed = any(width < 1.5 * period for width in widths)
    return period / 2 if glimpsed and period > windows["TCKH"][0] / 2 else None


def _grid(offsets: Times, step: int) -> tuple[float, float]:
    """The coarsest grid that the edges lie on, and how far rounding may have moved two of them."""
    for period in (1e3 / mhz for mhz in _USUAL_MHZ):
        # An export that rounds its sample period, and then each time, is out by two steps.
        spread = _spread(offsets, period) if period > 4 * step else math.inf
        if 0.04 < spread <= (2 if step == 1 else 1) * step + 0.04:
            return period, max(step, math.ceil(spread - 0.04))
    return step, 0


def _spread(offsets: Times, period: float) -> float:
    """How wide a band about a grid holds all the edges."""
    return float(np.ptp(offsets - (offsets / period).round() * period))


def _jitters(chain: Chain, period: float, rounding: float) -> bool:
    """Whether pulses of one kind come in two widths a sample apart, as sampling makes them."""
    kinds = [chain.timing.get(name) for name in ("T0H", "T0L", "T1H", "T1L", "TCKH", "period")]
    steps = [np.diff(sorted(kind.seen)) for kind in kinds if kind]
    return any((np.abs(step - period) <= 2 * rounding + 0.5).any() for step in steps)
