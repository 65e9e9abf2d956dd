"""The steps so far, and the arrays that they work in. Each is used again once it is given back."""

from ulab import numpy as np

from ....support import const
from . import steps
from .numbers import Level, Remainder, Value

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..graph import Node

# Added to a float, this leaves the nearest whole number in its lowest three bytes.
_INTO_LOWEST_BYTES = 2.0**23


class Workspace:
    """It starts with so many `arrays` of this `size`, and makes more if need be."""

    def __init__(self, size: int, arrays: int = 0) -> None:
        self._spare = [np.zeros(size, dtype=np.float) for _ in range(arrays)]
        self.arrays = arrays
        # A step and its operands are at one index of these, which take less RAM than tuples.
        self.steps: "list[Callable[..., None]]" = []
        self.outs: "list[object]" = []
        self.others: "list[object]" = []
        self.numbers: "list[Level | Remainder | Value]" = []
        self.size = size
        self._layouts = {item: "%ds" % (item * size) for item in (1, 2, 4)}  # for `clear`
        self._constants: "dict[float, np.ndarray]" = {}

    def do(self, step: "Callable[..., None]", out: object, other: object = None) -> None:
        if isinstance(other, float):
            other = self._constants.setdefault(other, np.array([other], dtype=np.float))
        self.steps.append(step)
        self.outs.append(out)
        self.others.append(other)

    def new(self) -> "np.ndarray":
        if self._spare:
            return self._spare.pop()
        self.arrays += 1
        return np.zeros(self.size, dtype=np.float)

    def give_back(self, *arrays: "np.ndarray") -> None:
        self._spare += arrays

    def zeros(self) -> "np.ndarray":
        out = self.new()
        self.do(steps.clear, out, self._layouts[4])
        return out

    def copy(self, array: "np.ndarray") -> "np.ndarray":
        out = self.new()
        self.do(steps.copy, memoryview(out), memoryview(array))
        return out

    def floats(self, numbers: "np.ndarray") -> "np.ndarray":
        """Of integers, or of one number for all."""
        out = self.new()
        self.set(out, numbers)
        return out

    def set(self, out: "np.ndarray", numbers: "np.ndarray") -> None:
        """ulab adds in place much faster than it assigns."""
        self.do(steps.clear, out, self._layouts[out.itemsize])
        self.do(steps.add, out, numbers)

    def take_whole(self, array: "np.ndarray") -> "np.ndarray":
        """Leave the fractions in an array, and give the rest."""
        whole = self.copy(array)
        self.do(steps.floor, whole)
        self.do(steps.subtract, array, whole)
        return whole

    def ease(self, array: "np.ndarray") -> None:
        rest = self.copy(array)
        self.do(steps.multiply, rest, -2.0)
        self.do(steps.add, rest, 3.0)
        self.do(steps.multiply, array, array)
        self.do(steps.multiply, array, rest)
        self.give_back(rest)

    def round(self, array: "np.ndarray", offset: float = 0) -> None:
        """After this, only its `lane`s mean anything."""
        self.do(steps.add, array, _INTO_LOWEST_BYTES + offset)

    def value(self, node: "Node", scale: float = 1) -> "np.ndarray":
        return self._entered(Value(node, scale))

    def level(self, node: "Node") -> "np.ndarray":
        return self._entered(Level(node))

    def part(self, node: "Node", shift: int = 0, offset: float = 0) -> "np.ndarray":
        return self._entered(Remainder(node, shift, offset))

    def _entered(self, number: "Level | Remainder | Value") -> "np.ndarray":
        self.numbers.append(number)
        return number.array


class Count(Workspace):
    """Keeps no steps, and only finds how many arrays they would need."""

    def do(self, step: "Callable[..., None]", out: object, other: object = None) -> None:
        pass

    def _entered(self, number: "Level | Remainder | Value") -> "np.ndarray":
        return number.array


def lane(array: "np.ndarray", index: int = 0) -> "np.ndarray":
    """One of the four bytes of each item."""
    return np.frombuffer(array, dtype=np.uint8)[index::4]


def halves(array: "np.ndarray") -> "np.ndarray":
    """The low and the high two bytes of each item, as two rows of integers."""
    return np.frombuffer(array, dtype=np.int16).reshape((len(array), 2)).transpose()
