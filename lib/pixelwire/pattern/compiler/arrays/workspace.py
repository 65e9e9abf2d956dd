"""The steps so far, and the arrays that they work in. Each is used again once it is given back."""

from ulab import numpy as np

from ....support import const
from . import steps
from .numbers import Level, Remainder, Value

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..ops import Node, Parameter
    from .engine import Batch

# Added to a float, this leaves the nearest whole number in its lowest three bytes.
_INTO_LOWEST_BYTES = 2.0**23


class Workspace:
    """It starts with so many `arrays` of this `size`, and makes more if need be."""

    def __init__(self, batch: "Batch", size: int, arrays: int = 0) -> None:
        self._spare = [np.zeros(size, dtype=np.float) for _ in range(arrays)]
        self.batch, self.arrays = batch, arrays
        self.parameters: "list[Parameter]" = []
        self.size = size
        self._layouts = {item: "%ds" % (item * size) for item in (1, 2, 4)}  # for `clear`
        self._constants: "dict[float, np.ndarray]" = {}

    def do(self, step: "Callable[..., None]", out: object, other: object = None) -> None:
        if isinstance(other, float):
            other = self._constants.setdefault(other, np.array([other], dtype=np.float))
        self.batch.steps.append(step)
        self.batch.outs.append(out)
        self.batch.others.append(other)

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
        return self._entered(node, Value(scale))

    def level(self, node: "Node") -> "np.ndarray":
        return self._entered(node, Level())

    def part(self, node: "Node", shift: int = 0, offset: float = 0) -> "np.ndarray":
        return self._entered(node, Remainder(shift, offset))

    def _entered(self, node: "Node", number: "Level | Remainder | Value") -> "np.ndarray":
        self.parameters.append((node, number.wraps, "p[%d].put({0})" % len(self.parameters)))
        self.batch.numbers.append(number)
        return number.array


class Count(Workspace):
    """Keeps no steps, and only finds how many arrays they would need."""

    def do(self, step: "Callable[..., None]", out: object, other: object = None) -> None:
        pass

    def _entered(self, node: "Node", number: "Level | Remainder | Value") -> "np.ndarray":
        return number.array
