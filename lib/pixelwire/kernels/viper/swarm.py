"""`swarm` in viper."""

import micropython
from micropython import const

_ZERO = const(1 << 24)
_WAVE = const(256)


@micropython.viper
def launch(particles: ptr32, tables: ptr8, job: ptr32, phase: int, seed: int):
    more_lives = job[2]
    slowest = job[10]
    for i in range(job[0]):
        own = tables[tables[seed + (i >> 8) & 255] + i & 255]
        lives = job[1] + (own * more_lives >> 8)
        clock = phase * lives + (i * 40503 & 65535 if more_lives else 0)
        luck = tables[tables[(clock >> 16) % lives] + own & 255]
        angle = i * 158 + (luck >> 4) + seed if not more_lives else tables[luck + i & 255]
        reach = job[9] * (slowest + (tables[luck ^ 85] * (256 - slowest) >> 8)) >> 8
        height = tables[luck ^ 170] << 7 | own >> 1
        first = 6 * i
        particles[first] = job[3] + (tables[luck + own & 255] * job[5] >> 8 << 6)
        particles[first + 1] = job[4] + (height * job[6] >> 15 << 6)
        particles[first + 2] = job[7] + (reach * (tables[_WAVE + (angle & 255)] - 128) >> 7)
        particles[first + 3] = job[8] + (reach * (tables[_WAVE + (angle + 64 & 255)] - 128) >> 7)
        particles[first + 4] = clock & 65535
        particles[first + 5] = luck


@micropython.viper
def fly(spots: ptr32, tables: ptr8, particles: ptr32, job: ptr32) -> int:
    tail = job[1]
    sway = job[5]
    made = 0
    for particle in range(job[0]):
        first = 6 * particle
        across = particles[first + 2] - _ZERO
        up = particles[first + 3] - _ZERO
        now = particles[first + 4]
        luck = particles[first + 5]
        brightest = (65535 - now >> 4) * job[8] >> 12
        if brightest > 256:
            brightest = 256
        age = now
        step = 0
        while step < tail and age >= 0:
            behind = (step << 8) // tail
            level = (age >> 4) * job[7] >> 12
            level = (level if level < brightest else brightest) * (256 - behind) >> 8
            dimming = behind if behind > now >> 8 else now >> 8
            dimming *= tables[luck + step * 29 + (now >> 11) & 255] * job[9]
            square = (age >> 4) * (age >> 4) >> 8
            gone = age + ((age - square) * (job[3] - 256) >> 8)
            x = across * (gone >> 8) + (across * (gone & 255) >> 8) >> 8
            y = up * (gone >> 8) + (up * (gone & 255) >> 8) >> 8
            y -= job[4] * (square >> 8) + (job[4] * (square & 255) >> 8) >> 8
            if sway:
                x += sway * (tables[_WAVE + (luck + (age >> 7) & 255)] - 128) >> 7
                y += sway * (tables[_WAVE + (luck * 3 + (age >> 8) & 255)] - 128) >> 7
            at = 5 * made
            spots[at] = particles[first] + x
            spots[at + 1] = particles[first + 1] + y
            spots[at + 2] = job[6]
            spots[at + 3] = job[10] + (luck * job[11] >> 8) - (behind * job[12] >> 8) & 255
            spots[at + 4] = level - (level * (dimming >> 16) >> 8)
            made += 1
            step += 1
            age -= job[2]
    return made
