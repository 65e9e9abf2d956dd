"""Twelve patterns as a Python programmer first writes them, for 20 x 15 LEDs."""

# They are measured as such a programmer leaves them.
# ruff: noqa: ANN001, ANN201
# mypy: ignore-errors

import math
import random

from pixelwire.pattern import frac, hsv, led, noise, ramp, rgb, triangle, wave

COLOURS = [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 160, 0)]
TREE = [
    (0.5 + (1 - up) * math.cos(up * 120) / 2, 0.5 + (1 - up) * math.sin(up * 120) / 2, up)
    for up in [n / 300 for n in range(300)]
]
trail = [0.0] * 300
balls = [[0.2, 0.3], [0.7, 0.6], [0.5, 0.9]]
heat = bytearray(300)
bands = [0.0] * 16
volume = 0.5


def melt(x, y, t):
    middle = 1 - abs(x - 0.5) * 2
    turn = (t / 6.5) % 1
    level = wave(wave(wave(middle) + turn) + turn)
    return hsv(middle + (t / 8.5) % 1, 1, level * level)


def classic_plasma(x, y, t):
    level = math.sin(x * 10 + t) + math.sin((y * 10 + t) / 2)
    level += math.sin(math.sqrt((x - 0.5) ** 2 + (y - 0.5) ** 2) * 12 - t)
    return hsv(level / 6 + 0.5)


def scanner(x, y, t, width=0.08):
    eye = triangle(t / 2)
    if eye - width < x < eye + width:
        return rgb(1 - abs(x - eye) / width, 0, 0)
    return rgb(0, 0, 0)


def marquee(x, y, t):
    return COLOURS[(led() + int(t * 5)) % len(COLOURS)]


def own_trail(x, y, t):
    at = led()
    trail[at] *= 0.9
    if at == int(wave(t / 4) * 299):
        trail[at] = 1.0
    return hsv(t / 10, 1, trail[at])


def glitter(x, y, t):
    if random.random() < 0.02:
        return rgb(1, 1, 1)
    return hsv(x + t / 5, 1, 0.5)


def move_balls(t):
    for n, ball in enumerate(balls):
        ball[0] = 0.5 + 0.4 * math.sin(t * (n + 1) * 0.7)
        ball[1] = 0.5 + 0.4 * math.cos(t * (n + 2) * 0.4)


def metaballs(x, y, t):
    field = sum(0.02 / ((x - bx) ** 2 + (y - by) ** 2 + 0.001) for bx, by in balls)
    return hsv(0.6 + field * 0.1, 1, min(field, 1))


def stoke(t):
    for at in range(299, 1, -1):
        heat[at] = max(0, (heat[at - 1] + 2 * heat[at - 2]) // 3 - 2)
    heat[random.randint(0, 5)] = random.randint(160, 255)


def fire(x, y, t):
    return ramp("heat", heat[led()] / 255)


def tree(x, y, t):
    across, _, up = TREE[led()]
    distance = abs(across * 0.3 + up - frac(t / 3))
    return hsv(up, 1, max(0, 1 - distance * 6))


def hear_bands(t):
    for band in range(16):
        bands[band] = random.random()


def spectrum(x, y, t):
    return hsv(x, 1, 1 if 1 - y <= bands[int(x * 16)] else 0)


def clouds(x, y, t, speed=0.3):
    depth = noise(x * 4, y * 4, t * speed) * 0.7 + noise(x * 9, y * 9, t * speed * 2) * 0.3
    return ramp("ocean", depth)


def hear_volume(t):
    global volume
    volume = random.random()


def meter(x, y, t):
    distance = abs(x - 0.5) * 2
    if distance < volume:
        return hsv(0.33 - distance * 0.33)
    return 0


# Each with its `each_frame`.
ALL = [
    ("melt", None), ("classic_plasma", None), ("scanner", None), ("marquee", None),
    ("own_trail", None), ("glitter", None), ("metaballs", move_balls), ("fire", stoke),
    ("tree", None), ("spectrum", hear_bands), ("clouds", None), ("meter", hear_volume),
]  # fmt: skip
