"""How finely a capture was sampled, and whether that is fine enough to judge by."""

from dataclasses import dataclass

import numpy as np

from pixelwire_tools.capture.capture import Capture
from pixelwire_tools.models import Chain
from pixelwire_tools.models.report import Times

# Analysers' rates whose period is no whole number of ns, so that their exports round it.
_UNEVEN_MHZ = (1.5, 3, 6, 12, 15, 16, 24, 30, 32, 48, 60, 64, 80, 96, 120, 150)
_SLOW_NS = (250, 500, 1000)


@dataclass(frozen=True)
class Sampling:
    period_ns: float
    rounding_ns: float
    source: str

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
        exact = _on_grid(offsets, period, 0.02)
        return Sampling(period, 0 if exact else step, "as stated")
    uneven = [1e3 / mhz for mhz in _UNEVEN_MHZ if 1e3 / mhz > 4 * step]
    period = next((ns for ns in uneven if _on_grid(offsets, ns, step)), step)
    rounding = step if period != step else 0
    slow = not chain.sheet.clocked and (period in _SLOW_NS or period % 1000 == 0)
    if slow or _jitters(chain, period, rounding):
        return Sampling(period, rounding, "judging by the edges; --sample-rate overrides")
    # Round times with no jitter come from a simulation, not from a slow analyser.
    return Sampling(max(capture.resolution_ns, 1), 0, "the file's resolution; see --sample-rate")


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


def _on_grid(offsets: Times, period: float, tolerance: float) -> bool:
    return bool(np.abs(offsets - (offsets / period).round() * period).max() <= tolerance)


def _jitters(chain: Chain, period: float, rounding: float) -> bool:
    """Whether pulses of one kind come in two widths a sample apart, as sampling makes them."""
    kinds = [chain.timing.get(name) for name in ("T0H", "T0L", "T1H", "T1L", "TCKH", "period")]
    steps = [np.diff(sorted(kind.seen)) for kind in kinds if kind]
    return any((np.abs(step - period) <= 2 * rounding + 0.5).any() for step in steps)
