"""Users' programs that a compiler could get wrong. Each defines `f`, and may define `between`."""

# With the words that the reason must have. The counts are too slow for a few calls to show them.
REFUSED = {
    "nonlocal": ("nonlocal", """
        def make(n):
            def f(x, y, t):
                nonlocal n
                n += 1
                return rgb(n > 70, x, 0)
            return f
        f = make(0)"""),
    "a helper's nonlocal": ("nonlocal", """
        def make(n):
            def tick():
                nonlocal n
                n += 1
                return n
            return tick
        tick = make(0)
        f = lambda x, y, t: rgb(sum([tick() > 70 for _ in "a"]), x, 0)"""),
    "a list in a cell": ("changes", """
        def make(n):
            return lambda x, y, t: n.append(1) or rgb(len(n) > 70, x, 0)
        f = make([])"""),
    "an object in a cell": ("changes n", """
        class Count:
            n = 0
        def make(count):
            def f(x, y, t):
                count.n += 1
                return rgb(count.n > 70, x, 0)
            return f
        f = make(Count())"""),
    "a default": ("changes", """
        def f(x, y, t, speed=1, seen=[]):
            seen += [x]
            return rgb(len(seen) > 70, x, 0)"""),
    "a keyword's default": ("changes", """
        def f(x, y, t, speed=1, *, state={"n": [0]}):
            state["n"][0] += 1
            return rgb(state["n"][0] > 70, x, 0)"""),
    "a generator": ("generator", """
        counts = (n for n in range(9999))
        f = lambda x, y, t: rgb(next(counts) > 70, x, 0)"""),
    "a callable object": ("changes n", """
        class Lamp:
            def __init__(self):
                self.n = 0
            def __call__(self, x, y, t):
                self.n += 1
                return rgb(self.n > 70, x, 0)
        f = Lamp()"""),
    "a base class's property": ("changes counts", """
        class Base:
            counts = bytearray(1)
            @property
            def n(self):
                self.counts[0] += 1
                return self.counts[0]
        class Lamp(Base):
            def colour(self, x, y, t):
                return rgb(self.n > 70, x, 0)
        f = Lamp().colour"""),
    "a count of objects": ("changes made", """
        class Dot:
            made = 0
            def __init__(self):
                Dot.made += 1
        f = lambda x, y, t: rgb(Dot().made > 70, x, 0)"""),
    "a latch in a branch": ("changes done", """
        done = set()
        def f(x, y, t):
            if t > 0.25:
                done.add(1)
            return rgb(len(done), x, 0)"""),
    "a write that the next call undoes": ("changes odd", """
        odd = [False]
        def f(x, y, t):
            odd[0] = not odd[0]
            return rgb(odd[0], 0, 0) if x > 0.5 else rgb(0, odd[0], 0)"""),
    "the last LED's value": ("changes last", """
        last = 0
        def f(x, y, t):
            global last
            before, last = last, x
            return rgb(before, 0, 0)"""),
    "a count that starts later": ("changes n", """
        n, counting = [0], False
        def f(x, y, t):
            if counting:
                n[0] += 1
            return rgb(n[0] > 30, x, 0)
        def between(frame):
            global counting
            counting = frame > 0"""),
    "colours that are compared": ("compares colours", """
        BLACK = rgb(0, 0, 0)
        f = lambda x, y, t: "blue" if BLACK == hsv(0, 1, floor(x * 2)) else "red" """),
    "a list that each LED writes": ("previous()", """
        trail = [1.0] * 20
        def f(x, y, t):
            trail[led()] *= 0.8
            return rgb(trail[led()], 0, 0)"""),
    "a method under another name": ("it c", """
        queue = list(range(999))
        get = queue.pop
        f = lambda x, y, t: rgb(get() % 7 / 7, 0, 0)"""),
    "C that answers differently": ("calls read", """
        import io
        stream = io.BytesIO(bytes(range(250)))
        f = lambda x, y, t: rgb(len(stream.read(1)) > 1, x, 0)"""),
    "a seed": ("seed", """
        import random
        f = lambda x, y, t: random.seed(3) or rgb(random.random(), x, 0)"""),
    "is": ("==", "f = lambda x, y, t: rgb((x > 0.8) is True, 0, 0)"),
    "a type": ("isinstance", "f = lambda x, y, t: rgb(x > 0.8 and isinstance(x, float), 0, 0)"),
    "text": ("not a number", """f = lambda x, y, t: rgb(("%s" % (x,))[0] == "0", 0, 0)"""),
    "an import": ("import", """
        def f(x, y, t):
            from random import getrandbits
            return rgb(getrandbits(1) > 1, x, 0)"""),
    "reading the strip": ("canvas_size()", """
        f = lambda x, y, t: rgb(t * 3, strip[0][0] / 255, 0)"""),
    "writing the strip": ("canvas_size()", """
        f = lambda x, y, t: x > 0.1 and x < 0.2 and strip.fill(90) or rgb(x, 0, 0)"""),
}  # fmt: skip

COMPILED = {
    "C and the library, with what all LEDs share": """
        import binascii, struct
        from pixelwire.palette import Palette
        packet, heat = bytearray(2), Palette("heat")
        def f(x, y, t):
            level = struct.unpack("<H", packet)[0] / 999 + binascii.unhexlify("40")[0] / 255
            return shade(heat[int(t * 500 + 0.5)], x) + rgb(0, 0, level)
        def between(frame):
            packet[0] = frame * 50""",
    "rarer statements and methods": """
        class Lamp:
            def level(self, x):
                return x / 2
        class Brighter(Lamp):
            def level(self, x):
                return super().level(x) + 0.25
        lamp = Brighter()
        def f(x, y, t):
            first, *rest = 0.3, lamp.level(x), t, 0.41
            rest.extend(level / 2 for level in rest[:2])
            rest.insert(1, rest.pop())
            rest.sort(reverse=True)
            del first
            named = {name: level for name, level in zip("rgb", rest)}
            return rgb(named["r"], **dict(green=named["g"], blue=rest[-1]))""",
    "an exception that is caught": """
        def f(x, y, t):
            try:
                return shade({3: 0xFF0000}[led()])
            except Exception:
                return rgb(0, 0, 0.5)""",
    "the nearest, by a key": """
        balls = [(0.21, 0), (0.8, 0.6), (0.47, 0.3)]
        def f(x, y, t):
            at, hue = min(balls, key=lambda ball: abs(x - ball[0]))
            return hsv(hue, 1, 1 - abs(x - at) * 8)""",
    "the nearest, by tuples": """
        def f(x, y, t):
            d, hue = min((abs(x - 0.21), 0), (abs(x - 0.8), 0.6))
            return hsv(hue, 1, 1 - d * 8)""",
    "sorted ends": """
        def f(x, y, t):
            low, middle, high = sorted((wave(t * 3 + 0.01), 0.42, wave(t * 1.7 + 0.02)))
            return rgb(low < x < high, middle, sorted([x, t], reverse=True)[0])""",
    "min and max under other names": """
        union = min
        f = lambda x, y, t, blend=max: rgb(blend(wave(x + t), x), union(x, 0.3), 0)""",
    "the time as text": """
        f = lambda x, y, t: "red" if "{}".format(floor(t * 10 + 0.5))[-1] == "2" else (0, 0, x)""",
    "math": """
        import math
        from math import atan, ceil, log, tan
        def f(x, y, t):
            v = x * 2 - 0.93
            r = math.asin(v / 2) + math.acos(v / 2) / 3 + atan(v * 3) / 9 + math.fabs(v) / 9
            g = log(x + 0.5) + math.log(x + 1, 10) + tan(v) / 9 + math.fmod(v, 0.3) + math.e / 9
            return r, g, ceil(v * 3) / 9 + math.sqrt(v + 0.5) / 2 + math.pow(x, 2) / math.pi""",
    "int and round": """
        def f(x, y, t):
            n = led() - 9
            steps = int(n / 4), round(n / 2), int(n * 0.3 - t * 7 + 0.01)
            return [step * 9 + 99 for step in steps]""",
    "bits": """
        f = lambda x, y, t: (led() ^ 5 | 64, ~led() & 255, (led() << 3) + (led() - 9 >> 1) + 9)""",
    "a colour packed into an int": "f = lambda x, y, t: led() * 12 << 16 | 200 - led()",
    "loops that stop early": """
        def f(x, y, t):
            n, v = 0, x + 0.013
            while n < 6 and v < 1:
                n, v = n + 1, v * 1.7
            for step in (1, 2, 3, 4):
                if step == n:
                    continue
                if step > n + 1:
                    break
                v += 0.1
            return rgb(n / 6, v / 3, any(x > edge for edge in (0.52, 0.7)))""",
    "more ifs than could be tried one by one": """
        def f(x, y, t):
            level = 0
            for n, width in enumerate([0.02, 0.04, 0.07] * 3):
                if abs(x - n / 9 - 0.001) < width:
                    level += 0.3
            return hsv(sum([0.1 for n in range(6) if wave(x * n + 0.01) > 0.5]), 1, level)""",
    "vectors": """
        class Vector:
            def __init__(self, *parts):
                self.parts = parts
            def __sub__(self, other):
                return Vector(*[a - b for a, b in zip(self.parts, other.parts)])
        centre = Vector(0.5, 0.1)
        f = lambda x, y, t: rgb(hypot(*(Vector(x, y) - centre).parts), 0, blue=t)""",
    "tables of each kind that change": """
        from array import array
        numbers, steps, words = [0] * 20, bytearray(20), array("h", [-5] * 20)
        floats, points = array("f", [0] * 20), [[0.1, 0.2] for _ in range(20)]
        def f(x, y, t):
            a, b = points[-1 - led()]
            return numbers[led()] + a, steps[led()] / 255 + floats[led()], words[led()] / 99 + b
        def between(frame):
            numbers[frame], steps[frame + 1], words[frame] = frame / 5, 200, 50
            floats[9 + frame], points[frame][frame % 2] = 0.5, 0.7""",
    "a table of colours in every form": """
        colours = [(200, 9, 0), "teal", 0x102030, [0.5, 0.0, 1], (1, 1, 0)]
        f = lambda x, y, t: colours[(led() + int(t * 10 + 0.5)) % len(colours)]
        def between(frame):
            colours[3][1] = frame / 5
            if frame == 3: colours.append("#ff8800")""",
    "lists inside a tuple, and a dict": """
        rows, table = ([0.1, 0.2], [0.3, 0.4]), {"a": 0.1, "b": 0.2}
        f = lambda x, y, t: rgb(rows[led() % 2][1], sum(table.values()), table.get("c", x))
        def between(frame):
            rows[1][1], table["a"] = frame / 5, frame / 9
            if frame == 3: table["c"] = 0.5""",
    "a table of objects": """
        class Star:
            def __init__(self, level):
                self.level = level
        stars = [Star(n / 4) for n in range(4)]
        f = lambda x, y, t: rgb(stars[led() % 4].level, [x, t, 0.3][led() % 3], 0)
        def between(frame):
            stars[1].level = frame / 5""",
    "a tuple that is sometimes of ints": """
        f = lambda x, y, t: (max(0, x - 0.52), 1, 0) if led() % 2 else (led() % 4 // 2, 0, 1)""",
    "a trail": """
        f = lambda x, y, t: previous() * 0.7 + rgb(led() == round(t * 10), 0, previous().red)""",
    "a closure that is turned from outside": """
        def make(level, colours):
            def between(frame):
                nonlocal level
                level = frame / 4
                if frame == 2:
                    colours[0][1] = 200
            return lambda x, y, t: shade(colours[0], x) + rgb(0, 0, level), between
        f, between = make(0, [[9, 0, 0]])""",
    "objects that move between frames": """
        import random
        class Ball:
            size = 0.2
            def __init__(self, at):
                self.at = at + random.random() * 0
            def move(self):
                self.at += 0.1
            @property
            def width(self):
                return self.size * 2
            @staticmethod
            def glow(distance):
                return clamp(1 - distance * sharp)
            def __call__(self, x):
                return self.glow(abs(x - self.at) / self.width)
        balls, sharp = [Ball(0.1)], 1
        f = lambda x, y, t: rgb(sum(ball(x) for ball in balls), 0, 0)
        def between(frame):
            global sharp
            if frame == 1: balls[0].size = 0.1
            if frame == 2: balls[0] = Ball(0.5)
            if frame == 3: balls[0].move()
            if frame == 4: sharp = 2""",
    "a helper that is written anew": """
        helper, table = lambda x: x, {"level": [1]}
        f = lambda x, y, t: rgb(helper(x), table["level"][0], 0)
        def between(frame):
            global helper
            if frame == 1: helper = lambda x: x * levels[0]
            if frame == 2: levels[0] = 10
            if frame == 3: table["level"] = [1]
            if frame == 4: table["level"][0] = 0.5
        levels = bytearray([2])""",
    "its own lists and objects": """
        class Point:
            def __init__(self, x):
                self.x = x
        WEIGHTS = [0.5, 0.25]
        def f(x, y, t, colour=None):
            levels, scale = [0, 0, 0], 1 if colour is None else 2
            for n in range(2):
                levels[n] += sum([Point(x).x * weight * scale for weight in WEIGHTS])
            while True:
                if levels:
                    return levels""",
    "the strip's length": "f = lambda x, y, t: rgb(x * len(strip) / 30, 0, 0)",
    "what the library holds": """
        def f(x, y, t):
            return rgb(x, strip.auto_write, 0)
        def between(frame):
            strip.auto_write = frame == 2""",
    "a number on the left of ==": "f = lambda x, y, t: rgb(3 == led(), 4.0 != led(), 0)",
    "in": "f = lambda x, y, t: rgb(led() in (1, 5), 0, 0)",
    "equal tuples": "f = lambda x, y, t: rgb((column(), row()) == (2, 0), 0, 0)",
}  # fmt: skip
