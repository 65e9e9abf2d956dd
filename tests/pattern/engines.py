"""Runs the boards' engines on CPython, and judges pictures against floats."""

import ast
import importlib
import linecache
import sys
import types

import numpy

import pixelwire.pattern as vocabulary
from pixelwire.layout import Matrix
from pixelwire.pattern import Pattern
from pixelwire.pattern.compiler import viper
from pixelwire.pattern.plain import Plain
from pixelwire.pattern.where import Places
from pixelwire.pixels import Pixels

TOLERANCE = 3


class Pointer:
    """Viper's, but with bounds."""

    def __init__(self, items, at=0):
        self.items, self.at = items, at

    def __add__(self, size):
        return Pointer(self.items, self.at + size // self.items.itemsize)

    def __getitem__(self, index):
        assert index >= 0
        return self.items[self.at + index]

    def __setitem__(self, index, value):
        assert index >= 0
        self.items[self.at + index] = value & 255 if self.items.itemsize == 1 else value


def pointer(code):
    return lambda to: (
        to if isinstance(to, Pointer) else Pointer(memoryview(to).cast("B").cast(code))
    )


class Words(ast.NodeTransformer):
    """Makes arithmetic wrap at 32 bits, and refuses the shifts that processors disagree on."""

    def visit_BinOp(self, node):
        self.generic_visit(node)
        if isinstance(node.op, ast.LShift | ast.RShift):
            if ast.unparse(node).endswith("<< 32)"):
                return node
            if ast.unparse(node.right) == "32":  # a 64-bit port's way to load a sign
                return node.left
            node.right = ast.Call(ast.Name("distance", ast.Load()), [node.right], [])
        return ast.Call(ast.Name("word", ast.Load()), [node], [])

    def visit_Constant(self, node):
        assert isinstance(node.value, str) or abs(node.value) < 2**30, (
            "viper takes this for an object"
        )
        return node


def distance(bits):
    assert 0 <= bits < 32
    return bits


def in_32_bits(text):
    names = {
        "micropython": types.SimpleNamespace(viper=lambda function: function),
        "word": lambda n: (n + 2**31) % 2**32 - 2**31 if isinstance(n, int) else n,
        "distance": distance,
        "int": lambda same: same,
        "uint": lambda n: n % 2**32,
        "ptr8": pointer("B"),
        "ptr16": pointer("H"),
        "ptr32": pointer("i"),
    }
    tree = ast.fix_missing_locations(Words().visit(ast.parse(text)))
    exec(compile(tree, "stage", "exec"), names)
    return names["stage"]


class FixedPattern(Pattern):
    def _backend(self, graph, plain):
        return viper.built(graph, plain, in_32_bits)


class SingleNumpy(types.ModuleType):
    """numpy under ulab's names, with a board's floats."""

    float, atan = numpy.float32, numpy.arctan

    def __getattr__(self, name):
        return getattr(numpy, name)


class ArrayPattern(Pattern):
    def _backend(self, graph, plain):
        sys.modules["ulab"] = types.SimpleNamespace(numpy=SingleNumpy("numpy"))
        try:
            importlib.import_module("pixelwire.pattern.compiler.arrays.lookups")
            schedule = importlib.import_module("pixelwire.pattern.compiler.arrays.schedule")
        finally:
            del sys.modules["ulab"]
        return schedule.built(graph, plain)


def with_source(source, mode="exec"):
    """Code whose source can be found, as that of a file can."""
    name = f"pattern {hash(source)}"
    linecache.cache[name] = len(source), None, source.splitlines(True), name
    return compile(source, name, mode)


def function_of(source):
    return eval(with_source(source, "eval"), dict(vars(vocabulary), __name__="user"))


def matrix(width, height, bpp=4):
    return Matrix(Pixels(memoryview(bytearray(width * height * bpp)), bpp), width, height)


def errors(function, view, ms, picture, places=None, **options):
    """The LEDs that differ from floats by more than the tolerance, away from sharp edges.

    An LED is on an edge if floats change as much when it is moved by up to 1/2000, or by 1 ms.
    """
    canvas, found = view.canvas, []
    plain = Plain(function, options, canvas, Places(canvas, places))

    def gap(a, b):
        return max(abs(one - other) for one, other in zip(a, b))

    def moved(led, dx, dy, dt):
        def near(x, y, t, **given):
            return function(x + dx, y + dy, t + dt, **given)

        return Plain(near, options, canvas, plain.places).colour(led, ms / 1000)

    for led in range(canvas.count):
        wanted = plain.colour(led, ms / 1000)
        got = tuple(picture[led * canvas.bpp : (led + 1) * canvas.bpp])
        if gap(got, wanted) > TOLERANCE:
            steps = [step for d in (2e-4, -2e-4, 5e-4, -5e-4) for step in ((d, 0, 0), (0, d, 0))]
            steps += [(0, 0, 1e-3), (0, 0, -1e-3)]
            if all(gap(moved(led, *step), wanted) <= TOLERANCE for step in steps):
                found.append((led, got, wanted))
    return found
