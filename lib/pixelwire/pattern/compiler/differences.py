"""Compares two tapes of one function."""

from ...support import const
from .folding import is_token, plain_value

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .folding import Site
    from .recorder import Tape


def differences(tape: "Tape", known: "Tape") -> "list[Site] | None":
    """The sites where a tape has other constants, or None if it has another shape."""
    if list(map(len, tape)) != list(map(len, known)):
        return None
    sites = []
    for way, steps in enumerate(tape):
        for at, (step, old) in enumerate(zip(steps, known[way])):
            if step == old:
                continue
            if step[0] != old[0]:
                return None
            for place in range(1, len(step)):
                if step[place] != old[place]:
                    if not _alike(step[place], old[place]):
                        return None
                    sites.append((way, at, place))
    return sites


def _alike(a: object, b: object) -> bool:
    """Whether both are numbers, both colours or both tables."""
    if is_token(a) or is_token(b):
        return False
    a, b = plain_value(a), plain_value(b)
    return type(a) is type(b) or isinstance(a, (int, float)) and isinstance(b, (int, float))
