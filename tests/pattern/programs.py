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
    "rare chance that starts later": ("led_random()", """
        from random import getrandbits, seed
        seed(5)
        sparks = False
        f = lambda x, y, t: rgb(sparks and getrandbits(4) == 0, x, 0)
        def between(frame):
            global sparks
            sparks = frame > 0
            seed(frame + 1)"""),
    "an exception that is caught": ("try", """
        def f(x, y, t):
            try:
                return shade({3: 0xFF0000}[led()])
            except Exception:
                return rgb(0, 0, 0)"""),
    "is": ("==", "f = lambda x, y, t: rgb((x > 0.8) is True, 0, 0)"),
    "a type": ("isinstance", "f = lambda x, y, t: rgb(x > 0.8 and isinstance(x, float), 0, 0)"),
    "text": ("only as numbers", """f = lambda x, y, t: rgb(("%s" % (x,))[0] == "0", 0, 0)"""),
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
