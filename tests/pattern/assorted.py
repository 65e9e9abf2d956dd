"""Twenty patterns of assorted kinds, for 20 x 15 LEDs. In ALL, each has its `each_frame`."""

import math
import random
from array import array

from pixelwire.pattern import (
    canvas_size,
    column,
    hsv,
    led,
    mix,
    noise,
    previous,
    ramp,
    rgb,
    row,
    shade,
    wave,
)


def police(x, y, t):
    flash = int(t * 8) % 2 == 0
    if int(t) % 2:
        return "red" if x < 0.5 and flash else "black"
    return "blue" if x >= 0.5 and flash else "black"


def adafruit_wheel(pos):
    if pos < 85:
        return (255 - pos * 3, pos * 3, 0)
    if pos < 170:
        pos -= 85
        return (0, 255 - pos * 3, pos * 3)
    pos -= 170
    return (pos * 3, 0, 255 - pos * 3)


def rainbow_cycle(x, y, t):
    return adafruit_wheel((led() * 256 // 300 + int(t * 50)) & 255)


def munching(x, y, t):
    return hsv(((column() ^ row()) + t * 4) / 16, 1, (column() ^ row()) < int(t * 6) % 32)


def mandelbrot(x, y, t):
    c = complex(x * 3 - 2, y * 2 - 1)
    z = 0
    for n in range(10):
        z = z * z + c
        if abs(z) > 2:
            return hsv(n / 10 + t / 9)
    return 0


def spiral(x, y, t, arms=3):
    dx, dy = x - 0.5, y - 0.5
    angle = math.degrees(math.atan2(dy, dx))
    radius = math.sqrt(dx**2 + dy**2)
    return hsv((angle * arms + radius * 720 - t * 90) % 360 / 360, 1, 1 - radius)


SEEDS = [(0.12, 0.21, 0.0), (0.83, 0.32, 0.3), (0.51, 0.94, 0.6), (0.33, 0.57, 0.8)]


def voronoi(x, y, t):
    nearest, hue = 9, 0
    for sx, sy, h in SEEDS:
        d = (x - sx - 0.1 * math.sin(t)) ** 2 + (y - sy) ** 2
        if d < nearest:
            nearest, hue = d, h
    return hsv(hue, 1, 1 - nearest * 3)


cells = [[(c * 7 + r * 3) % 5 == 0 for c in range(20)] for r in range(15)]


def flip_a_cell(t):
    r, c = random.randrange(15), random.randrange(20)
    cells[r][c] = not cells[r][c]


def life(x, y, t):
    return (0, 255, 80) if cells[row()][column()] else (0, 0, 10)


HEART = [".##.##.", "#######", "#######", ".#####.", "..###..", "...#..."]


def sprite(x, y, t):
    c, r = column() - int(t * 4) % 20, row() - 4
    if 0 <= r < len(HEART) and 0 <= c < len(HEART[0]) and HEART[r][c] == "#":
        return 0xFF0040
    return 0x000000


class Spark:
    def __init__(self, at):
        self.at, self.hue = at, at

    def brightness(self, x):
        return max(0.0, 1 - abs(x - self.at) * 10)


sparks = [Spark(n / 5) for n in range(5)]


def move_sparks(t):
    for spark in sparks:
        spark.at = (spark.at + 0.013) % 1


def particles(x, y, t):
    colour = rgb(0, 0, 0)
    for spark in sparks:
        colour += hsv(spark.hue, 1, spark.brightness(x))
    return colour


def comet(x, y, t):
    if led() == int(t * 60) % 300:
        return hsv(t / 7)
    return previous() * 0.85


def candle(x, y, t):
    flicker = random.uniform(0.999, 1.0)
    return (int(255 * flicker), int(120 * flicker), 10)


def gaussian(x, y, t, sigma=0.1):
    centre = 0.5 + 0.4 * math.sin(2 * math.pi * t / 5)
    return shade("orange", math.exp(-((x - centre) ** 2) / (2 * sigma**2)))


FLAG = {0: (0, 85, 164), 1: (255, 255, 255), 2: (239, 65, 53)}


def flag(x, y, t):
    r, g, b = FLAG[min(int(x * 3), 2)]
    ripple = 0.7 + 0.3 * math.sin(x * 12 - t * 3)
    return rgb(r / 255 * ripple, g / 255 * ripple, b / 255 * ripple)


def binary_clock(x, y, t):
    seconds = int(t)
    return "green" if (seconds >> (column() // 2)) & 1 else (8, 8, 8)


state = {"progress": 0.0, "colour": (0, 200, 0), "paused": False}


def advance(t):
    state["progress"] = t / 10 % 1
    state["paused"] = int(t) % 2 == 1


def progress(x, y, t):
    if x > state["progress"]:
        return 0
    return (255, 160, 0) if state["paused"] else state["colour"]


samples = array("h", [0] * 20)


def sample(t):
    for n in range(20):
        samples[n] = int(9000 * math.sin(n * 0.7 + t))


def scope(x, y, t):
    _, height = canvas_size()
    level = round(samples[column()] / 32768 * height + height / 2)
    return rgb(0, 1, 0) if row() == level else rgb(0, 0.05, 0)


def fbm(x, y, t):
    total, size = 0, 1
    for octave in range(1, 4):
        total += noise(x * 2**octave, y * 2**octave, t / 4) * size
        size /= 2
    return ramp("forest", total / 1.75)


STOPS = [rgb(1, 0, 0), rgb(1, 0.6, 0), rgb(0, 0.2, 1), rgb(0.5, 0, 1)]


def gradient(x, y, t):
    place = (x + t / 10) % 1 * len(STOPS)
    i = int(place)
    return mix(STOPS[i], STOPS[(i + 1) % len(STOPS)], place - i)


def checkers(x, y, t):
    u = (x - 0.5) * math.cos(t / 3) - (y - 0.5) * math.sin(t / 3)
    v = (x - 0.5) * math.sin(t / 3) + (y - 0.5) * math.cos(t / 3)
    white = (math.floor(u * 6 + 0.01) + math.floor(v * 6 + 0.01)) % 2
    return (white, white, white)


rings = []


def drop(t):
    rings.append((random.random(), random.random(), t))
    del rings[:-3]


def raindrops(x, y, t):
    level = 0
    for cx, cy, born in rings:
        age = t - born
        level += max(0, 1 - abs(math.sqrt((x - cx) ** 2 + (y - cy) ** 2) - age) * 8) * wave(age)
    return hsv(0.6, 0.8, level)


ALL = [
    ("police", None), ("rainbow_cycle", None), ("munching", None), ("mandelbrot", None),
    ("spiral", None), ("voronoi", None), ("life", flip_a_cell), ("sprite", None),
    ("particles", move_sparks), ("comet", None), ("candle", None), ("gaussian", None),
    ("flag", None), ("binary_clock", None), ("progress", advance), ("scope", sample),
    ("fbm", None), ("gradient", None), ("checkers", None), ("raindrops", drop),
]  # fmt: skip
