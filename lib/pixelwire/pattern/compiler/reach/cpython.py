"""Looks inside a function on CPython, so that a computer can say what a board would."""

# A board's stubs have none of this.
# mypy: ignore-errors

import dis
import functools
import types
from collections.abc import Iterator

from .. import reach

_DEEDS = {
    "LOAD_GLOBAL": reach.READS_GLOBAL,
    "STORE_GLOBAL": reach.SETS_GLOBAL,
    "DELETE_GLOBAL": reach.SETS_GLOBAL,
    "LOAD_ATTR": reach.READS_ATTRIBUTE,
    "LOAD_METHOD": reach.READS_ATTRIBUTE,
    "LOAD_SUPER_ATTR": reach.READS_ATTRIBUTE,
    "STORE_ATTR": reach.SETS_ATTRIBUTE,
    "DELETE_ATTR": reach.SETS_ATTRIBUTE,
    "IMPORT_NAME": reach.IMPORTS,
    "POP_EXCEPT": reach.TRIES,
    "BINARY_SUBSCR": reach.READS_ITEM,
    "BINARY_SLICE": reach.READS_ITEM,
    "STORE_SUBSCR": reach.SETS_ITEM,
    "STORE_SLICE": reach.SETS_ITEM,
    "DELETE_SUBSCR": reach.SETS_ITEM,
    "IS_OP": reach.COMPARES_IDENTITY,
}


def deeds(function: object) -> "set[tuple[str, str]]":
    """What it does, and what the functions that are written inside it do."""
    return set(_deeds(function.__code__))


def _deeds(code: types.CodeType) -> "Iterator[tuple[str, str]]":
    steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
    for before, step in zip(steps, steps[1:]):
        deed = _DEEDS.get(step.opname)
        if isinstance(step.argval, types.CodeType):
            yield from _deeds(step.argval)
        elif step.opname == "BINARY_OP":
            deed = {"]": reach.READS_ITEM, "=": reach.WORKS_IN_PLACE}.get(step.argrepr[-1])
        elif step.opname == "STORE_DEREF" and step.argval in code.co_freevars:
            deed = reach.SETS_NONLOCAL
        elif deed == reach.SETS_ATTRIBUTE and before.argrepr.split()[-1:] == ["self"]:
            deed = reach.SETS_OWN_ATTRIBUTE
        elif deed == reach.COMPARES_IDENTITY and before.argrepr == "None":
            deed = None
        if deed:
            yield deed, step.argval if step.opcode in dis.hasname else ""


def defaults(function: object) -> "list[object]":
    """With its cells, since here a closure is no object of its own."""
    return [function.__defaults__, function.__kwdefaults__, function.__closure__]


def parts(value: object) -> "list[object]":
    """The function and the rest that a method or a property is made of."""
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, (types.BuiltinMethodType, types.MethodWrapperType)):
        return [] if isinstance(value.__self__, types.ModuleType) else [type(value), value.__self__]
    if isinstance(value, (staticmethod, classmethod)):
        return [value.__func__]
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    return [value.fget] if isinstance(value, property) else []


def is_cell(value: object) -> bool:
    return isinstance(value, types.CellType)


def cell_value(cell: types.CellType) -> object:
    try:
        return cell.cell_contents
    except ValueError:  # not yet assigned
        return None
