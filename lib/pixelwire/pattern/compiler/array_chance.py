"""`noise` and `random_at` for ulab arrays. Any operand may be one number instead."""

from ulab import numpy as np

from ...noise import SHUFFLE
from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from typing import TypeAlias

    Floats: TypeAlias = "np.ndarray"

_shuffled = dict(enumerate(SHUFFLE)).get


def _byte(whole: "Floats") -> "Floats":
    """The lowest 8 bits of whole numbers, as bytes, whose sums wrap."""
    low = whole - np.floor(whole / 256.0) * 256.0
    return int(low) if isinstance(low, float) else np.array(low, dtype=np.uint8)


def _shuffle(a: "Floats", b: "Floats" = 0) -> "Floats":
    """The entries of `SHUFFLE` at the sums of bytes. This ulab cannot index by an array."""
    if isinstance(a, int):
        a, b = b, a
    if isinstance(a, int):
        return SHUFFLE[a + b & 255]
    indices = a + (b & 255 if isinstance(b, int) else b)
    return np.frombuffer(bytearray(map(_shuffled, indices.tobytes())), dtype=np.uint8)  # type: ignore[arg-type]


def random(a: "Floats", b: "Floats") -> "Floats":
    low = _byte(a)
    key = _shuffle(_shuffle(_byte(np.floor(b / 256.0))), _byte(b))
    high = _shuffle(_shuffle(_shuffle(key, _byte(np.floor(a / 256.0))), low), key)
    return high * 256.0 + _shuffle(high, low)


def noise(*phases: "Floats") -> "Floats":
    """From z to x the lattice's corners double, and from x to z they are mixed in pairs."""
    corners = [0]
    eases = []
    for _ in range(3 - len(phases)):
        corners = [SHUFFLE[corners[0]]]
    for phase in reversed(phases):
        place = phase * 256.0
        cell = np.floor(place)
        place -= cell
        eases.append(place * place * (place * -2.0 + 3.0))
        near = _byte(cell)
        corners = [_shuffle(side, corner) for corner in corners for side in (near, near + 1)]
    for ease in reversed(eases):
        corners = [_mix(corners[at], corners[at + 1], ease) for at in range(0, len(corners), 2)]
    return corners[0]


def _mix(near: "Floats", far: "Floats", ease: "Floats") -> "Floats":
    height = far * 1.0
    height -= near
    height *= ease
    height += near
    return height
