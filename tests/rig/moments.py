"""Raises an exception at one chosen moment of the library's work, on each runtime.

MicroPython delivers Ctrl-C at a jump, and CPython also as a function starts, which is where a
board can run out of RAM too. Those are the moments.
"""

import ast
import dis
import inspect
import itertools
import sys
from collections import Counter
from pathlib import Path

from rig import LIB

_JUMPS = {code for name, code in dis.opmap.items() if "JUMP" in name or name == "FOR_ITER"}
_VISITS = (1, 2, 3, 4, 200)  # to one place; the other turns of a long loop are like these


def cut_short(action, moment, error):
    """On CPython: run `action`, raise `error` at that moment, and say whether it got so far."""
    left, visits = moment, Counter()

    def trace(frame, event, _):
        nonlocal left
        if event == "call":
            if not frame.f_code.co_filename.startswith(str(LIB)):
                return None
            frame.f_trace_opcodes, frame.f_trace_lines = True, False
        # A generator also "starts" when it is collected, where no exception can get out.
        starts = event == "call" and not frame.f_code.co_flags & inspect.CO_GENERATOR
        if starts or event == "opcode" and frame.f_code.co_code[frame.f_lasti] in _JUMPS:
            place = frame.f_code, frame.f_lasti
            visits[place] += 1
            left -= visits[place] in _VISITS
            if left == -1:
                raise error
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        action()
    except (error, ValueError) as raised:
        assert left < 0 and (isinstance(raised, error) or "not enough RAM" in str(raised))
    finally:
        sys.settrace(before)
    return left < 0


# The same for a runtime that cannot trace: the module `moments` that `with_moments` writes.
_COUNTER = """
left, visits = -1, {}

def _moment(place, value=None):
    global left
    visits[place] = visits.get(place, 0) + 1
    if visits[place] <= 3:
        left -= 1
        if left == -1:
            raise KeyboardInterrupt
    return value

def cut_short(action, at):
    "Returns how many moments passed."
    global left
    left = at
    visits.clear()
    try:
        action()
    except KeyboardInterrupt:
        pass
    passed, left = at - left, -1
    return passed
"""


class _Marker(ast.NodeTransformer):
    places = itertools.count()

    def _call(self, *values):
        place = ast.Constant(next(self.places))
        return ast.Call(ast.Name("_moment", ast.Load()), [place, *values], [])

    def visit_If(self, node):
        node.test = self._call(self.generic_visit(node).test)
        return node

    visit_While = visit_IfExp = visit_If

    def visit_For(self, node):
        self.generic_visit(node).body.append(ast.Expr(self._call()))
        return node

    def visit_FunctionDef(self, node):
        self.generic_visit(node).body.insert(0, ast.Expr(self._call()))
        return node

    def visit_Try(self, node):
        return [self.generic_visit(node)] + [ast.Expr(self._call())] * bool(node.handlers)


def with_moments(folder):
    """Copy the library to `folder`, with a call at each moment of the code that holds hardware."""
    Path(folder, "moments.py").write_text(_COUNTER)
    for path in LIB.rglob("*.py"):
        name, source = path.relative_to(LIB), path.read_text()
        sums = "pio" in name.parts or name.stem in ("patterns", "steps")  # long, and pure
        if {"output", "transports", "compat"} & set(name.parts) and not sums:
            source = ast.unparse(ast.fix_missing_locations(_Marker().visit(ast.parse(source))))
            source = "from moments import _moment\n" + source
        copy = Path(folder, name)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_text(source)


# The same on a stock RP2040. A callback that schedules itself runs at every jump. At the chosen
# one it does what the USB driver does on Ctrl-C, or else locks the heap, which then stays full.
ON_FIRMWARE = """
import gc, machine, micropython, struct, sys, uctypes

def find_pending_exception():
    "In the main thread's state it is the fourth word after the locals and the globals."
    mark = struct.pack("<II", id(globals()), id(globals()))
    for start in range(0x20000000, 0x20010000, 4096):
        found = bytes(uctypes.bytearray_at(start, 4104)).find(mark)
        if found >= 0:
            return start + found + 16

PENDING, CTRL_C = find_pending_exception(), KeyboardInterrupt()
left, full, armed = 0, False, False

def count(_):
    global left
    left -= armed
    if not armed:
        pass
    elif left:
        micropython.schedule(count, None)
    elif full:
        micropython.heap_lock()
    else:
        machine.mem32[PENDING] = id(CTRL_C)

def cut_short(action, moment, out_of_ram):
    global left, full, armed
    left, full, armed = moment + 1, out_of_ram, True
    try:
        micropython.schedule(count, None)
        action()
        armed, reached = False, not left
        for _ in range(3):
            pass
    except BaseException as error:
        armed, reached = False, not left
        if not reached or not (type(error) is MemoryError if full else error is CTRL_C):
            raise
    finally:
        if full and not left:
            micropython.heap_unlock()
    return reached
"""
