"""Seeded random patterns, as source text."""

import random

INNER = (
    "({a} + {b})", "({a} - {b})", "({a} * {b})", "({a} * {k})", "({k} * {a} + {b})", "(-{a})",
    "({a} / {k})", "({a} / ({b} ** 2 + {p}))", "({p} / (abs({a}) + {p}))", "({a} / {b})",
    "({a} % {p})", "({a} // {p})", "({a} ** 2)", "({a} ** 3)", "(abs({a}) ** {p})",
    "({p} ** clamp({a}, -2, 2))", "exp(-abs({a}))", "abs({a})", "min({a}, {b})", "max({a}, {k})",
    "min({k}, {a}, {b})", "({a} if {b} + x > {k} else {c})", "(({a} + x < {k}) * {b})",
    "({a} if x > {u} and {b} + y < 1 or y > {u} else {k})",
    "wave({a} + {time})", "triangle({a} - {time})", "sin({a} * {k} + {time})", "cos({time} - {a})",
    "frac({a} + {time})", "(({a} + {time}) % {p})", "sqrt({a})", "hypot({a}, {b})",
    "atan2({a}, {b})", "floor({a} * {k})", "clamp({a})", "clamp({a}, -{u}, {p})",
    "mix({a}, {b}, {c})", "smoothstep({k}, {k}, {a})", "noise({a} + {time})",
    "noise({a}, {b} - {time})", "noise({a}, {b}, {time})", "sum([wave({a} * n) for n in range(3)])",
)  # fmt: skip
LEAVES = (
    "x", "x", "y", "y", "(x - 0.5)", "(y * {k})", "(x * {k})", "{k}", "level", "wave({time})",
    "led_random()", "led_random({time})", "random_at(column(), {time} + y)", "(row() % 3)",
    "wave(t * ({u} + led_random() * {u}))",
)  # fmt: skip
COLOURS = (
    "hsv({a})", "hsv({a}, {b}, {c})", "hsv({a} + {time}, 1, {b})", "rgb({a}, {b}, {c})",
    "rgb({a}, 0, {u}, {b})", "ramp('heat', {a})", "wheel('party', {a} + {time}, {b})",
    "shade(0xFF8020, {a}) + hsv({b}) * {u}", "mix(shade((0, 90, 255)), rgb({a}, 1, 0), clamp({b}))",
    "hsv({a}) if {b} + x > {u} else rgb({c}, {u}, 0)",
)  # fmt: skip


def pattern(seed, depth=2):
    dice = random.Random(seed)

    class Fields(dict):
        def __missing__(self, name):
            if name in "abc":
                deeper = self["depth"] > 0 and dice.random() < 0.9
                form = dice.choice(INNER if deeper else LEAVES)
                return form.format_map(Fields(depth=self["depth"] - 1))
            if name == "time":
                return f"t * {dice.uniform(-3, 3):.2f}"
            low, high = {"k": (-4, 4), "p": (0.2, 3), "u": (0.05, 0.95)}[name]
            return f"{dice.uniform(low, high):.3f}".join("()")

    return "lambda x, y, t, level=0.7: " + dice.choice(COLOURS).format_map(Fields(depth=depth))
