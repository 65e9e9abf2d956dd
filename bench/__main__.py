"""`python -m bench [GROUP ...]` prints each figure beside its target, and fails on a miss."""

import importlib
import pkgutil
import sys
from concurrent.futures import ProcessPoolExecutor

import pytest
from rich.console import Console
from rich.table import Table

import bench
from bench import Row

_MODULES = [module.name for module in pkgutil.iter_modules(bench.__path__)]
GROUPS = [name for name in _MODULES if name not in ("__main__", "boards")]
VERDICTS = {True: "met", False: "MISSED", None: ""}
CAVEAT = (
    "Pico figures are emulated time, with no flash-cache misses, so silicon will be slower at"
    " bytecode. Nothing here ran on silicon."
)


def measure(group: str) -> list[Row]:
    try:
        return list(importlib.import_module(f"bench.{group}").rows())
    except pytest.skip.Exception as absent:
        return [("not run", f"{absent}", "see `make firmware-images`", None)]


def main(groups: list[str]) -> int:
    if not set(groups) <= set(GROUPS):
        print(f"The groups are {', '.join(GROUPS)}.", file=sys.stderr)
        return 2
    console = Console(markup=False, width=None if sys.stdout.isatty() else 160)
    missed = 0
    with ProcessPoolExecutor() as pool:
        for group, rows in zip(groups, pool.map(measure, groups), strict=True):
            table = Table(group, "measured", "target", "", box=None)
            for what, measured, target, met in rows:
                table.add_row(what, measured, target, VERDICTS[met])
                missed += met is not None and not met
            console.print(table, "")
    console.print(CAVEAT)
    if missed:
        console.print(f"Targets missed: {missed}.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(GROUPS)))
