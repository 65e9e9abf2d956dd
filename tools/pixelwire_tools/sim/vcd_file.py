"""The edges of a run, as a value change dump."""

from collections import defaultdict
from pathlib import Path

import numpy as np
from vcd import VCDWriter

from pixelwire import __version__
from pixelwire_tools.models.report import Times
from pixelwire_tools.sim.bench import Attached, Bench
from pixelwire_tools.sim.pins import label


def _suffix(pin: int) -> str:
    return str(pin) if label(pin) == f"GP{pin}" else f"_{label(pin)}"


class VcdFile:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._lines: defaultdict[int, list[Times]] = defaultdict(list)
        bench.watchers.append(self._frame)

    def _frame(self, strip: Attached, _: float) -> None:
        for pin, edges in strip.last_edges.items():
            self._lines[pin].append(edges)

    def save(self, path: Path) -> None:
        """Write a VCD. Lines are `data` and `clock`, with their GPIO number if there are more."""
        strips = self._bench.strips
        clocks = {strip.clock for strip in strips}
        numbered = len(self._lines) > 1 + (None not in clocks)
        pins = sorted(self._lines, key=lambda pin: (pin in clocks, pin))
        lines = [np.concatenate(self._lines[pin]) for pin in pins]
        edges = np.concatenate(lines).round().astype(np.int64)
        owners = np.repeat(np.arange(len(pins)), [len(line) for line in lines])
        order = np.argsort(edges[:, 0], kind="stable")
        with path.open("w", encoding="ascii") as file:
            writer = VCDWriter(file, timescale="1 ns", date="", version=f"pixelwire {__version__}")
            names = [
                ("clock" if pin in clocks else "data") + _suffix(pin) * numbered for pin in pins
            ]
            wires = [writer.register_var("pixelwire", name, "wire", 1, 0) for name in names]
            for owner, ns, level in zip(
                owners[order].tolist(), *edges[order].T.tolist(), strict=True
            ):
                writer.change(wires[owner], ns, level)
            # The rest after the last frame is part of it.
            writer.close(round(max(strip.last_ns for strip in strips)) + 50_000)
