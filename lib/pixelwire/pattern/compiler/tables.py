"""The curves that fixed point looks up, with 20 bits after the point. Each is made on first use."""

import math
from array import array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..._types import Words

POINT = 20
# Each is a number of steps, and a function of how far along them an entry is.
CURVES: "dict[str, tuple[int, Callable[[float], float]]]" = {
    "waves": (512, lambda part: 0.5 + 0.5 * math.sin(2 * math.pi * part)),
    "roots": (256, math.sqrt),
    "inverses": (256, lambda part: 1 / (1 + part)),
    "logs": (256, lambda part: math.log(1 + part) / math.log(2)),
    "powers": (256, lambda part: 2**part),
    "angles": (256, math.atan),
}
_made: "dict[str, Words]" = {}


def table(name: str) -> "Words":
    if name not in _made:
        steps, curve = CURVES[name]
        one = float(1 << POINT)
        worked_out = steps // 4 if name == "waves" else steps
        entries = [round(curve(i / steps) * one) for i in range(worked_out + 1)]
        if name == "waves":  # the rest by symmetry, since a board's sines are slow
            entries += entries[-2::-1]
            entries += [(1 << POINT) - entry for entry in entries[1:]]
        _made[name] = array("i", entries)
    return _made[name]
