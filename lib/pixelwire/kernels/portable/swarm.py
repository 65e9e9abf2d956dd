"""Particles that are born at random and fly. Where each is follows from the time alone.

Both jobs are an `array("i")`, whose words `effects/swarm.py` explains. `tables` is 256 shuffled
bytes, and then one turn of a wave from 0 to 255 and back. A particle is six words: x, y, the whole
of its travel in each, its age out of 65536, and a random byte.
"""

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..._types import ReadOnly, Words

_ZERO = const(1 << 24)  # is added to what may be negative, as in `spots`
_WAVE = const(256)
# A particle's words.
_FROM_X = const(0)
_FROM_Y = const(1)
_BY_X = const(2)
_BY_Y = const(3)
_AGE = const(4)
_LUCK = const(5)
_PARTICLE_WORDS = const(6)
# A spot's words.
_SPOT_X = const(0)
_SPOT_Y = const(1)
_SPOT_RADIUS = const(2)
_SPOT_ENTRY = const(3)
_SPOT_LEVEL = const(4)
_SPOT_WORDS = const(5)


def launch(particles: "Words", tables: "ReadOnly", job: "Words", phase: int, seed: int) -> None:
    """Find which life each particle is in at this phase, and where that life takes it."""
    count, least_lives, more_lives, x, y, wide, tall, across, up, scatter, slowest = job
    for i in range(count):
        own = tables[tables[seed + (i >> 8) & 255] + i & 255]
        lives = least_lives + (own * more_lives >> 8)
        clock = phase * lives + (i * 40503 & 65535 if more_lives else 0)  # by the golden ratio
        luck = tables[tables[(clock >> 16) % lives] + own & 255]
        angle = i * 158 + (luck >> 4) + seed if not more_lives else tables[luck + i & 255]
        reach = scatter * (slowest + (tables[luck ^ 85] * (256 - slowest) >> 8)) >> 8
        height = tables[luck ^ 170] << 7 | own >> 1  # a long strip needs more than a byte
        first = _PARTICLE_WORDS * i
        particles[first + _FROM_X] = x + (tables[luck + own & 255] * wide >> 8) * 64
        particles[first + _FROM_Y] = y + (height * tall >> 15) * 64
        particles[first + _BY_X] = across + (reach * (tables[_WAVE + (angle & 255)] - 128) >> 7)
        particles[first + _BY_Y] = up + (reach * (tables[_WAVE + (angle + 64 & 255)] - 128) >> 7)
        particles[first + _AGE] = clock & 65535
        particles[first + _LUCK] = luck


def fly(spots: "Words", tables: "ReadOnly", particles: "Sequence[int]", job: "Words") -> int:
    """Write a spot for each particle and for each step of its tail, and count them."""
    count, tail, lag, ease, fall, sway, radius, rise, fade, flicker, hue, hues, cooling = job
    made = 0
    for first in range(0, _PARTICLE_WORDS * count, _PARTICLE_WORDS):
        x, y, across, up, now, luck = particles[first : first + _PARTICLE_WORDS]
        across, up = across - _ZERO, up - _ZERO
        for step in range(min(tail, now // lag + 1)):
            age, behind = now - step * lag, step * 256 // tail
            level = min((age >> 4) * rise >> 12, (65535 - now >> 4) * fade >> 12, 256)
            level = level * (256 - behind) >> 8
            dimming = tables[luck + step * 29 + (now >> 11) & 255] * max(behind, now >> 8) * flicker
            square = (age >> 4) * (age >> 4) >> 8
            gone = age + ((age - square) * (ease - 256) >> 8)
            swayed_x = sway * (tables[_WAVE + (luck + (age >> 7) & 255)] - 128) >> 7
            swayed_y = sway * (tables[_WAVE + (luck * 3 + (age >> 8) & 255)] - 128) >> 7
            at = _SPOT_WORDS * made
            spots[at + _SPOT_X] = x + _part(across, gone) + swayed_x
            spots[at + _SPOT_Y] = y + _part(up, gone) + swayed_y - _part(fall, square)
            spots[at + _SPOT_RADIUS] = radius
            spots[at + _SPOT_ENTRY] = hue + (luck * hues >> 8) - (behind * cooling >> 8) & 255
            spots[at + _SPOT_LEVEL] = level - (level * (dimming >> 16) >> 8)
            made += 1
    return made


def _part(length: int, share: int) -> int:
    """`length * share / 65536`, a byte at a time so as to stay within 32 bits."""
    return length * (share >> 8) + (length * (share & 255) >> 8) >> 8
