"""An effect's options as controls, from its signature as `ast` gives it."""

import ast
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from pixelwire import palette
from pixelwire.light.catalogue import COLOURS
from pixelwire.pixels.channels import channels
from pixelwire_tools.toml_file import Table

_PERIOD_SPAN = 8  # a period's slider goes so many times slower, and so many faster
_SPAN = 4  # any other goes up to so many times its default
_BYTE = 255
_LARGEST = 2**30  # a board's small integers end here
_UNKNOWN = object()
_SPELLINGS = {"color": "colour", "colors": "colours"}
_FRACTIONS = ("hue", "saturation", "value")

Range = tuple[float, float]
Limits = Mapping[str, Range]  # of the options that the effect checks


def constants(module: ast.Module) -> dict[str, object]:
    """The module's names that are plain values."""
    found: dict[str, object] = {}
    for node in module.body:
        if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
            found[node.targets[0].id] = _value(node.value, found)
        elif isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name) and node.value:
            found[node.target.id] = _as_annotated(_value(node.value, found), node.annotation)
    return found


def controls(function: ast.FunctionDef, names: Mapping[str, object], limits: Limits) -> list[Table]:
    """Speed comes first and seed last, since WLED's two sliders take the first two numbers."""
    found = []
    for name, argument, default in _options(function):
        stated = _value(argument.annotation, names) if argument.annotation else None
        value = _as_annotated(_value(default, names), argument.annotation)
        if control := _control(name, value, stated, limits.get(name)):
            spelling = {"keyword": argument.arg} if name != argument.arg else {}
            found.append({"name": name} | spelling | control)
    order = {"period_ms": -2, "speed": -1, "seed": 1}
    return sorted(found, key=lambda control: order.get(control["name"], 0))


def colours_as_tuples(
    function: ast.FunctionDef, names: Mapping[str, object]
) -> Iterator[tuple[ast.expr, tuple[object, ...]]]:
    """Each default that is a colour in another form, and the tuple that a picker would give."""
    for name, _, default in _options(function):
        value = _value(default, names)
        if value is None or not _control(name, value, None, None):
            continue
        if name in COLOURS and not isinstance(value, tuple | list):
            yield default, _tuple(value)
        elif name == "colours" and isinstance(value, Sequence):
            if not all(isinstance(one, tuple | list) for one in value):
                yield default, tuple(_tuple(one) for one in value)


def _tuple(colour: object) -> tuple[int, ...]:
    levels = tuple(channels(colour, 4))
    return levels if levels[3] else levels[:3]


def _options(function: ast.FunctionDef) -> Iterator[tuple[str, ast.arg, ast.expr]]:
    """With each one's name as the light spells it."""
    defaults = list(_defaults(function.args))
    written = {argument.arg for argument, _ in defaults}
    for argument, default in defaults:
        name = _SPELLINGS.get(argument.arg, argument.arg)
        yield argument.arg if name in written else name, argument, default


def _as_annotated(value: object, annotation: ast.expr | None) -> object:
    fractional = isinstance(annotation, ast.Name) and annotation.id == "float"
    return float(value) if fractional and type(value) is int and abs(value) < _LARGEST else value


def _defaults(arguments: ast.arguments) -> Iterator[tuple[ast.arg, ast.expr]]:
    yield from zip(
        arguments.args[::-1][: len(arguments.defaults)][::-1], arguments.defaults, strict=False
    )
    for argument, default in zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True):
        if default:
            yield argument, default


def _value(node: ast.expr, names: Mapping[str, object]) -> object:
    if isinstance(node, ast.Name):
        return names.get(node.id, _UNKNOWN)
    with suppress(ValueError, TypeError, OverflowError):
        return ast.literal_eval(node)
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Div):
        above, below = _value(node.left, names), _value(node.right, names)
        if isinstance(above, int | float) and isinstance(below, int | float) and below:
            with suppress(OverflowError):
                return above / below
    return _UNKNOWN


def _control(name: str, default: object, stated: object, checked: Range | None) -> Table | None:
    """None for an option that no control can set, which then keeps its default."""
    with suppress(TypeError, ValueError):
        if name in COLOURS:
            return {"kind": "colour", "default": None if default is None else _colour(default)}
        if name == "colours" and isinstance(default, Sequence):
            return {"kind": "colours", "default": [_colour(colour) for colour in default]}
    if name == "palette":
        return {"kind": "palette", "default": default if default in palette.NAMES else None}
    if name in (*COLOURS, "colours"):
        return None
    if isinstance(default, bool):
        return {"kind": "flag", "default": default}
    if isinstance(default, str):
        return {"kind": "text", "default": default}
    if isinstance(default, int | float) and abs(default) < _LARGEST:
        return {"default": default} | _slider(name, default, stated, checked)
    if default is None and checked:
        low, high = checked
        return {"kind": "whole", "default": None, "low": low, "high": min(high, _BYTE)}
    return None


def _slider(name: str, default: float, stated: object, checked: Range | None) -> Table:
    kind = "whole" if isinstance(default, int) and (name != "speed" or checked) else "number"
    match stated:
        case (int() | float() as low, int() | float() as high) if (
            -_LARGEST < low <= default <= high < _LARGEST and low < high
        ):
            whole = all(isinstance(number, int) for number in (low, default, high))
            whole = whole and (low, high) != (0, 1)  # a share: a switch is True or False
            return {"kind": "whole" if whole else "number", "low": low, "high": high}
    if name == "period_ms" and default > 0:
        least, most = checked or (1, default * _PERIOD_SPAN)
        slow, fast = min(default * _PERIOD_SPAN, most), max(default // _PERIOD_SPAN, least)
        return {"kind": "period", "low": slow, "high": fast, "checked": bool(checked)}
    if checked:
        least, most = checked
        reach = most if most == _BYTE else max(_SPAN * abs(default), 16 if kind == "whole" else 1)
        return {"kind": kind, "low": max(least, -reach), "high": min(most, reach), "checked": True}
    if name in _FRACTIONS and 0 <= default <= 1:
        return {"kind": "number", "low": 0, "high": 1}
    if default <= 0:
        reach = _SPAN * -default or (_BYTE if name == "seed" else 1)
        kind = kind if default or name == "seed" else "number"
        return {"kind": kind, "low": -reach if default else 0, "high": reach}
    # Never down to 0, by which a size is often divided.
    low = 1 if kind == "whole" else 0 if name == "speed" else default / (2 * _SPAN)
    return {"kind": kind, "low": low, "high": _SPAN * default}


def _colour(colour: object) -> list[int]:
    return list(channels(colour, 4))[:3]
