"""Python's own functions, for the reader to read in their place. They are never called."""

# Each takes whatever Python's own takes.
# mypy: ignore-errors

import math
from random import randint, random, randrange

from ..maths import sqrt
from .terms import require
from .vocabulary import LOG2

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

exponent = LOG2.function


def _round(value: float, digits: "int | None" = None) -> float:
    if digits is not None:
        return round(value * 10**digits) / 10**digits
    up = math.floor(value + 0.5)
    return up - ((value % 1 == 0.5) & (up % 2 == 1))


def _sum(items: "Iterable", start: object = 0) -> object:
    for item in items:
        start = start + item
    return start


def _enumerate(items: "Iterable", start: int = 0) -> "Iterator":
    for item in items:
        yield start, item
        start += 1


def _zip(*rows: "Iterable") -> "Iterator":
    rows = [list(row) for row in rows]
    for at in range(min([len(row) for row in rows])):
        yield tuple([row[at] for row in rows])


def _sorted(items: "Iterable", key: "Callable | None" = None, reverse: bool = False) -> list:
    rows = [(key(item) if key else item, item) for item in items]
    for end in range(1, len(rows)):
        for at in range(end, 0, -1):
            a, b = rows[at - 1], rows[at]
            if a[0] < b[0] if reverse else b[0] < a[0]:
                rows[at - 1], rows[at] = b, a
    return [row[1] for row in rows]


def _sort(items: list, **order: object) -> None:
    for at, item in enumerate(sorted(items, **order)):
        items[at] = item


def _extend(items: list, more: "Iterable") -> None:
    items += list(more)


def _best(items: tuple, key: "Callable | None", most: bool) -> object:
    items = list(items[0] if len(items) == 1 else items)
    best = items[0]
    mark = key(best) if key else best
    for item in items[1:]:
        other = key(item) if key else item
        if other > mark if most else other < mark:
            best, mark = item, other
    return best


def _compare(sign: str, a: "Sequence", b: "Sequence") -> bool:
    same, less = len(a) == len(b), len(a) < len(b)
    for one, other in list(zip(a, b))[::-1]:
        if one != other:
            same, less = False, sign not in ("==", "!=") and one < other
    if sign in ("==", "!="):
        return same == (sign == "==")
    return (less | same if sign in ("<=", ">") else less) == (sign[0] == "<")


def _pick(items: "Sequence", index: int) -> object:
    at = range(len(items))[index]
    for place in range(1, len(items)):
        if at == place:
            return items[place]
    return items[0]


def _look_up(table: dict, wanted: object) -> object:
    for key in table:
        if key == wanted:
            return table[key]
    raise


def _construct(made: object, arguments: tuple, keywords: dict) -> object:
    made.__init__(*arguments, **keywords)
    return made


def _log2(value: float) -> float:
    return require(value > 0) and exponent(value)


# By their names in `builtins`, `math` and `random`. A method's has a dot in front, and the
# last few are for operators.
READ_AS = {
    "all": lambda items: sum([not item for item in items]) == 0,
    "any": lambda items: sum([not not item for item in items]) > 0,
    "bool": lambda value=False: not not value,
    "dict": lambda **named: named,
    "divmod": lambda a, b: (a // b, a % b),
    "enumerate": _enumerate,
    "filter": lambda test, items: (item for item in items if (test(item) if test else item)),
    "list": lambda items=(): [item for item in items],  # noqa: C416
    "map": lambda function, *rows: (function(*items) for items in zip(*rows)),
    "max": lambda *items, key=None: _best(items, key, True),
    "min": lambda *items, key=None: _best(items, key, False),
    "pow": lambda a, b: a**b,
    "reversed": lambda items: (item for item in list(items)[::-1]),
    "round": _round,
    "sorted": _sorted,
    "sum": _sum,
    "tuple": lambda items=(): tuple(list(items)),  # noqa: C414
    "zip": _zip,
    "acos": lambda value: math.atan2(math.sqrt(1 - value * value), value),
    "asin": lambda value: math.atan2(value, math.sqrt(1 - value * value)),
    "atan": lambda slope: math.atan2(slope, 1),
    "ceil": lambda value: -math.floor(-value),
    "copysign": lambda value, sign: -math.fabs(value) if sign < 0 else math.fabs(value),
    "cosh": lambda value: (math.exp(value) + math.exp(-value)) / 2,
    "degrees": lambda angle: angle * (180 / math.pi),
    "fabs": lambda value: float(abs(value)),
    "fmod": lambda a, b: math.copysign(abs(a) % abs(b), a),
    "log": lambda value, base=math.e: _log2(value) * (math.log(2) / math.log(base)),
    "log10": lambda value: math.log(value, 10),
    "log2": _log2,
    "modf": lambda value: (math.fmod(value, 1), float(int(value))),
    "radians": lambda angle: angle * (math.pi / 180),
    "sinh": lambda value: (math.exp(value) - math.exp(-value)) / 2,
    "sqrt": lambda value: require(value >= 0) and sqrt(value),
    "tan": lambda angle: math.sin(angle) / math.cos(angle),
    "tanh": lambda value: math.copysign(2 / (1 + math.exp(-2 * abs(value))) - 1, value),
    "choice": lambda items: items[randrange(len(items))],
    "getrandbits": lambda bits: randrange(1 << bits),
    "randint": lambda low, high: low + math.floor((high + 1 - low) * random()),
    "randrange": lambda a, b=None: randint(0, a - 1) if b is None else randint(a, b - 1),
    "uniform": lambda low, high: low + (high - low) * random(),
    ".extend": _extend,
    ".get": lambda table, key, default=None: table[key] if key in table else default,
    ".items": lambda table: [(key, table[key]) for key in table],
    ".sort": _sort,
    ".values": lambda table: [table[key] for key in table],
    "compare": _compare,
    "construct": _construct,
    "contains": lambda items, wanted: sum([item == wanted for item in items]) > 0,
    "get_item": lambda holder, key: holder.__getitem__(key),
    "look_up": _look_up,
    "pick": _pick,
}
