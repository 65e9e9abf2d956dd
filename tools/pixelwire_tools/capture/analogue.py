"""Turns an oscilloscope's voltages into levels."""

import numpy as np
from numpy.typing import NDArray

Volts = NDArray[np.float32]

# Less is noise. A 3.3 V signal through a x10 probe that is set to x1 still has more.
_LEAST_SWING = 0.25
# Of the swing, on either side of the threshold, so that a noisy edge counts once.
_HYSTERESIS = 0.1


def levels(volts: Volts, threshold: float | None) -> tuple[NDArray[np.bool_], str]:
    """Whether each sample is high, and how that was decided, in words."""
    low, high = _plateaus(volts)
    if high - low < _LEAST_SWING:
        return np.zeros(len(volts), bool), ""
    if threshold is None:
        threshold = (low + high) / 2
    room = max(min(high - threshold, threshold - low), 0)
    margin = min((high - low) * _HYSTERESIS, room / 2)
    above = volts > threshold
    decided = np.abs(volts - threshold) > margin
    decided[0] = True
    held = np.repeat(above[decided], np.diff(np.flatnonzero(decided), append=len(volts)))
    return (
        held,
        f"swings from {low:.3g} to {high:.3g} V, and is read as high above {threshold:.3g} V",
    )


def _plateaus(volts: Volts) -> tuple[float, float]:
    """The usual low and the usual high. Medians leave out overshoot and the edges themselves."""
    low, high = float(volts.min()), float(volts.max())
    # A spike must not pass for the high level, so start among the samples that are many.
    spike = min(len(volts) // 1000, 20)
    if spike:
        ranked = np.partition(volts, (spike, -1 - spike))
        low, high = float(ranked[spike]), float(ranked[-1 - spike])
    above = volts > (low + high) / 2
    if above.all() or not above.any():
        return low, low
    return float(np.median(volts[~above])), float(np.median(volts[above]))
