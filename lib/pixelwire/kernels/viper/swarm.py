"""`swarm` in viper."""

import micropython
from micropython import const

_ZERO = const(1 << 24)
_WAVE = const(256)
# Both jobs start with it.
_COUNT = const(0)
# The rest of `launch`'s job.
_LEAST_LIVES = const(1)
_MORE_LIVES = const(2)
_HOME_X = const(3)
_HOME_Y = const(4)
_WIDE = const(5)
_TALL = const(6)
_ACROSS = const(7)
_UP = const(8)
_SCATTER = const(9)
_SLOWEST = const(10)
# The rest of `fly`'s job.
_TAIL = const(1)
_LAG = const(2)
_EASE = const(3)
_FALL = const(4)
_SWAY = const(5)
_RADIUS = const(6)
_RISE = const(7)
_FADE = const(8)
_FLICKER = const(9)
_HUE = const(10)
_HUES = const(11)
_COOLING = const(12)
# A particle's words after its x, since adding a 0 takes viper time.
_FROM_Y = const(1)
_BY_X = const(2)
_BY_Y = const(3)
_AGE = const(4)
_LUCK = const(5)
_PARTICLE_WORDS = const(6)
# A spot's words after its x.
_SPOT_Y = const(1)
_SPOT_RADIUS = const(2)
_SPOT_ENTRY = const(3)
_SPOT_LEVEL = const(4)
_SPOT_WORDS = const(5)


@micropython.viper
def launch(particles: ptr32, tables: ptr8, job: ptr32, phase: int, seed: int):
    more_lives = job[_MORE_LIVES]
    slowest = job[_SLOWEST]
    for i in range(job[_COUNT]):
        own = tables[tables[seed + (i >> 8) & 255] + i & 255]
        lives = job[_LEAST_LIVES] + (own * more_lives >> 8)
        clock = phase * lives + (i * 40503 & 65535 if more_lives else 0)
        luck = tables[tables[(clock >> 16) % lives] + own & 255]
        angle = i * 158 + (luck >> 4) + seed if not more_lives else tables[luck + i & 255]
        reach = job[_SCATTER] * (slowest + (tables[luck ^ 85] * (256 - slowest) >> 8)) >> 8
        height = tables[luck ^ 170] << 7 | own >> 1
        at = _PARTICLE_WORDS * i
        particles[at] = job[_HOME_X] + (tables[luck + own & 255] * job[_WIDE] >> 8 << 6)
        particles[at + _FROM_Y] = job[_HOME_Y] + (height * job[_TALL] >> 15 << 6)
        particles[at + _BY_X] = job[_ACROSS] + (reach * (tables[_WAVE + (angle & 255)] - 128) >> 7)
        particles[at + _BY_Y] = job[_UP] + (reach * (tables[_WAVE + (angle + 64 & 255)] - 128) >> 7)
        particles[at + _AGE] = clock & 65535
        particles[at + _LUCK] = luck


@micropython.viper
def fly(spots: ptr32, tables: ptr8, particles: ptr32, job: ptr32) -> int:
    tail = job[_TAIL]
    sway = job[_SWAY]
    made = 0
    for particle in range(job[_COUNT]):
        first = _PARTICLE_WORDS * particle
        across = particles[first + _BY_X] - _ZERO
        up = particles[first + _BY_Y] - _ZERO
        now = particles[first + _AGE]
        luck = particles[first + _LUCK]
        brightest = (65535 - now >> 4) * job[_FADE] >> 12
        if brightest > 256:
            brightest = 256
        age = now
        step = 0
        while step < tail and age >= 0:
            behind = (step << 8) // tail
            level = (age >> 4) * job[_RISE] >> 12
            level = (level if level < brightest else brightest) * (256 - behind) >> 8
            dimming = behind if behind > now >> 8 else now >> 8
            dimming *= tables[luck + step * 29 + (now >> 11) & 255] * job[_FLICKER]
            square = (age >> 4) * (age >> 4) >> 8
            gone = age + ((age - square) * (job[_EASE] - 256) >> 8)
            x = across * (gone >> 8) + (across * (gone & 255) >> 8) >> 8
            y = up * (gone >> 8) + (up * (gone & 255) >> 8) >> 8
            y -= job[_FALL] * (square >> 8) + (job[_FALL] * (square & 255) >> 8) >> 8
            if sway:
                x += sway * (tables[_WAVE + (luck + (age >> 7) & 255)] - 128) >> 7
                y += sway * (tables[_WAVE + (luck * 3 + (age >> 8) & 255)] - 128) >> 7
            at = _SPOT_WORDS * made
            spots[at] = particles[first] + x
            spots[at + _SPOT_Y] = particles[first + _FROM_Y] + y
            spots[at + _SPOT_RADIUS] = job[_RADIUS]
            spots[at + _SPOT_ENTRY] = (
                job[_HUE] + (luck * job[_HUES] >> 8) - (behind * job[_COOLING] >> 8) & 255
            )
            spots[at + _SPOT_LEVEL] = level - (level * (dimming >> 16) >> 8)
            made += 1
            step += 1
            age -= job[_LAG]
    return made
