"""Time that goes round."""

from ..support import const
from ..support.clock import ticks_diff

TURN = const(65536)  # the phase of one whole loop
LONGEST_MS = const(4_000_000)  # of a loop: any longer, and a phase would leave the small integers
SWING = const(16384)
# One turn of `swing` in 256 steps, from 0 to 255 and back. To work it out would delay an import.
WAVE = (
    b"\x00\x00\x00\x00\x00\x01\x01\x02\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0c\x0d\x0f\x10\x12"
    b"\x13\x15\x17\x19\x1b\x1d\x1f\x21\x23\x25\x27\x2a\x2c\x2e\x31\x33\x36\x38\x3b\x3d\x40\x42"
    b"\x45\x48\x4b\x4d\x50\x53\x56\x59\x5c\x5e\x61\x64\x67\x6a\x6d\x70\x73\x76\x79\x7c\x7f\x82"
    b"\x85\x88\x8b\x8e\x91\x94\x97\x9a\x9d\xa0\xa2\xa5\xa8\xab\xae\xb1\xb3\xb6\xb9\xbb\xbe\xc1"
    b"\xc3\xc6\xc8\xcb\xcd\xd0\xd2\xd4\xd7\xd9\xdb\xdd\xdf\xe1\xe3\xe5\xe7\xe9\xea\xec\xee\xef"
    b"\xf1\xf2\xf4\xf5\xf6\xf7\xf8\xf9\xfa\xfb\xfc\xfc\xfd\xfd\xfe\xfe\xfe\xfe\xff\xfe\xfe\xfe"
    b"\xfe\xfd\xfd\xfc\xfc\xfb\xfa\xf9\xf8\xf7\xf6\xf5\xf4\xf2\xf1\xef\xee\xec\xea\xe9\xe7\xe5"
    b"\xe3\xe1\xdf\xdd\xdb\xd9\xd7\xd4\xd2\xd0\xcd\xcb\xc8\xc6\xc3\xc1\xbe\xbb\xb9\xb6\xb3\xb1"
    b"\xae\xab\xa8\xa5\xa2\xa0\x9d\x9a\x97\x94\x91\x8e\x8b\x88\x85\x82\x7f\x7c\x79\x76\x73\x70"
    b"\x6d\x6a\x67\x64\x61\x5e\x5c\x59\x56\x53\x50\x4d\x4b\x48\x45\x42\x40\x3d\x3b\x38\x36\x33"
    b"\x31\x2e\x2c\x2a\x27\x25\x23\x21\x1f\x1d\x1b\x19\x17\x15\x13\x12\x10\x0f\x0d\x0c\x0a\x09"
    b"\x08\x07\x06\x05\x04\x03\x02\x02\x01\x01\x00\x00\x00\x00"
)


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
