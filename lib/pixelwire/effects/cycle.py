"""Time that goes round."""

from ..support import const
from ..support.clock import ticks_diff

TURN = const(65536)  # the phase of one whole loop
LONGEST_MS = const(4_000_000)  # of a loop: any longer, and a phase would leave the small integers
SWING = const(16384)


class Cycle:
    """A loop of `loop_ms`. Only the step between frames counts, so no tick counter's wrap shows."""

    def __init__(self, loop_ms: int) -> None:
        self.last_ms = 0  # the time that was given last
        self.restart(loop_ms)

    def restart(self, loop_ms: int) -> None:
        self.loop_ms = loop_ms
        self.at_ms = 0  # how far into the loop

    def follow(self, ms: int) -> int:
        """Go on to this time, and say how far into the loop it is."""
        self.at_ms = at = (self.at_ms + ticks_diff(ms, self.last_ms)) % self.loop_ms
        self.last_ms = ms
        return at

    def advance_to(self, ms: int) -> int:
        """The phase at this time, from 0 up to `TURN`."""
        at, loop = self.follow(ms), self.loop_ms
        # at * TURN // loop, a byte at a time.
        return at * 256 // loop * 256 + at * 256 % loop * 256 // loop


def swing(phase: int) -> int:
    """From 0 up to `SWING` and back in one turn, slowly at each end like a cosine."""
    part = min(phase % TURN, TURN - phase % TURN) // 2
    return part * part // SWING * (3 * SWING - 2 * part) // SWING
