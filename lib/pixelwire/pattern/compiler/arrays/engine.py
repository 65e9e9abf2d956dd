"""Runs a schedule's steps for a batch of LEDs at a time, and has those that read or write them."""

from ulab import numpy as np

from ....support import const
from .steps import assign

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable

    from ....pixels.canvas import Canvas
    from ...where import Places

_BLACK = np.zeros(1, dtype=np.uint8)


class Batch:
    """The first `still` steps need to run only when a setting has changed."""

    still = 0

    def __init__(self, size: int, places: "Places", canvas: "Canvas") -> None:
        self.size, self.first = size, 0
        self.firsts = [min(first, canvas.count - size) for first in range(0, canvas.count, size)]
        self.doubtful: "list[int]" = []
        self._places, self._canvas = places, canvas
        # A step and its operands are at one index of these, which take less RAM than tuples.
        self.steps: "list[Callable[..., None]]" = []
        self.outs: "list[object]" = []
        self.others: "list[object]" = []
        self.numbers: "list[object]" = []
        self.buffers: "list[object]" = []

    def paint(self, changed: int) -> None:
        self.doubtful.clear()
        for first in self.firsts:
            self.first = first
            self._run(0 if changed else self.still)

    def _run(self, first: int) -> None:
        steps, outs, others = self.steps, self.outs, self.others
        for at in range(first, len(steps)):
            steps[at](outs[at], others[at])

    def place(self, out: "np.ndarray", name: str) -> None:
        """Each LED's "led", "column" or "row", or its listed "x", "y" or "z"."""
        stop, width = self.first + self.size, float(self._places.width)
        if name in self._places.listed:
            assign(out, memoryview(self._places.listed[name])[self.first : stop])
            return
        leds = np.arange(self.first, stop, dtype=np.uint16)
        out[:] = 0.0
        out += leds
        if name != "led":
            out += 0.5
            out /= width
            np.floor(out, out=out)
        if name == "column":
            out *= -width
            out += leds

    def views(self, channel: int) -> "dict[int, np.ndarray]":
        """A channel's bytes, by each batch's first LED."""
        buf, bpp = np.frombuffer(self._canvas.buf, dtype=np.uint8), self._canvas.bpp
        return {at: buf[at * bpp + channel : (at + self.size) * bpp : bpp] for at in self.firsts}

    def store(self, views: "dict[int, np.ndarray]", levels: "np.ndarray") -> None:
        out = views[self.first]
        out *= _BLACK  # ulab adds in place much faster than it assigns
        out += levels

    def doubt(self, failed: "np.ndarray", _: None) -> None:
        if np.any(failed):
            leds = np.nonzero(failed)[0] if len(failed) > 1 else range(self.size)
            self.doubtful += [self.first + int(at) for at in leds]
