"""Python's own functions, for the reader to read in their place. They are never called."""

# Each takes whatever Python's own takes, and an annotation would say no more than that.
# ruff: noqa: ANN001, ANN002, ANN201, ANN202
# mypy: ignore-errors
# fmt: off

import math
from random import random

from ...maths import sqrt


def require(truth): """Where this is false, the pattern's own function draws the LED."""
def exponent(value): """The logarithm to base 2."""


def py_list(items=()): return [item for item in items]  # noqa: C416
def py_tuple(items=()): return tuple(py_list(items))
def py_reversed(items): return py_list(items)[::-1]
def py_map(function, *rows): return (function(*items) for items in py_zip(*rows))
def py_filter(test, items): return (item for item in items if (test(item) if test else item))
def py_any(items): return py_sum([not not item for item in items]) > 0
def py_all(items): return py_sum([not item for item in items]) == 0
def py_bool(value=False): return not not value
def py_divmod(a, b): return a // b, a % b
def py_pow(a, b): return a**b
def py_min(*items, key=None): return _best(items, key, False)
def py_max(*items, key=None): return _best(items, key, True)

def py_sqrt(value): return require(value >= 0) and sqrt(value)
def py_log2(value): return require(value > 0) and exponent(value)
def py_log(value, base=math.e): return py_log2(value) * (math.log(2) / math.log(base))
def py_log10(value): return py_log(value, 10)
def py_tan(angle): return math.sin(angle) / math.cos(angle)
def py_atan(slope): return math.atan2(slope, 1)
def py_asin(value): return math.atan2(value, py_sqrt(1 - value * value))
def py_acos(value): return math.atan2(py_sqrt(1 - value * value), value)
def py_sinh(value): return (math.exp(value) - math.exp(-value)) / 2
def py_cosh(value): return (math.exp(value) + math.exp(-value)) / 2
def py_tanh(value): return py_copysign(2 / (1 + math.exp(-2 * abs(value))) - 1, value)
def py_ceil(value): return -math.floor(-value)
def py_fabs(value): return float(abs(value))
def py_copysign(value, sign): return -py_fabs(value) if sign < 0 else py_fabs(value)
def py_fmod(a, b): return py_copysign(abs(a) % abs(b), a)
def py_modf(value): return py_fmod(value, 1), float(int(value))
def py_radians(angle): return angle * (math.pi / 180)
def py_degrees(angle): return angle * (180 / math.pi)

def py_uniform(low, high): return low + (high - low) * random()
def py_randint(low, high): return low + math.floor((high + 1 - low) * random())
def py_randrange(a, b=None): return py_randint(0, a - 1) if b is None else py_randint(a, b - 1)
def py_getrandbits(bits): return py_randrange(1 << bits)
def py_choice(items): return items[py_randrange(len(items))]

def method_items(table): return [(key, table[key]) for key in table]
def method_values(table): return [table[key] for key in table]
def method_get(table, key, default=None): return table[key] if key in table else default
def contains(items, wanted): return py_any([item == wanted for item in items])
def exists(value): return value is not None
# fmt: on


def py_round(value, digits=None):
    if digits is not None:
        return py_round(value * 10**digits) / 10**digits
    up = math.floor(value + 0.5)
    return up - ((value % 1 == 0.5) & (up % 2 == 1))


def py_sum(items, start=0):
    for item in items:
        start = start + item
    return start


def py_enumerate(items, start=0):
    for item in items:
        yield start, item
        start += 1


def py_zip(*rows):
    rows = [py_list(row) for row in rows]
    for at in range(min([len(row) for row in rows])):
        yield tuple([row[at] for row in rows])


def py_sorted(items, key=None, reverse=False):
    rows = [(key(item) if key else item, item) for item in items]
    for end in range(1, len(rows)):
        for at in range(end, 0, -1):
            a, b = rows[at - 1], rows[at]
            if a[0] < b[0] if reverse else b[0] < a[0]:
                rows[at - 1], rows[at] = b, a
    return [row[1] for row in rows]


def _best(items, key, most):
    items = py_list(items[0] if len(items) == 1 else items)
    best = items[0]
    mark = key(best) if key else best
    for item in items[1:]:
        other = key(item) if key else item
        if other > mark if most else other < mark:
            best, mark = item, other
    return best


def compare(sign, a, b):
    same, less = len(a) == len(b), len(a) < len(b)
    for one, other in py_reversed(py_zip(a, b)):
        if one != other:
            same, less = False, sign not in ("==", "!=") and one < other
    if sign in ("==", "!="):
        return same == (sign == "==")
    return (less | same if sign in ("<=", ">") else less) == (sign[0] == "<")


def pick(items, index):
    at = range(len(items))[index]
    for place in range(1, len(items)):
        if at == place:
            return items[place]
    return items[0]


def look_up(table, wanted):
    for key in table:
        if key == wanted:
            return table[key]
    raise


def construct(made, arguments, keywords):
    made.__init__(*arguments, **keywords)
    return made
