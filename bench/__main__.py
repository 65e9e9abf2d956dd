"""`python -m bench [GROUP ...]` prints each figure beside its target.

It fails on a miss, and when so much is absent that no target could be checked.
"""

import importlib
import pkgutil
import sys
from concurrent.futures import ProcessPoolExecutor

import pytest
from rich.console import Console
from rich.table import Table

import bench
from bench import Row
from rig import skips

_MODULES = [module.name for module in pkgutil.iter_modules(bench.__path__)]
GROUPS = [name for name in _MODULES if name not in ("__main__", "boards")]
VERDICTS = {True: "met", False: "MISSED", None: ""}
CAVEAT = (
    "Pico figures are emulated time, with no flash-cache misses, so silicon will be slower at"
    " bytecode. Nothing here ran on silicon."
)


def measure(group: str) -> list[Row] | str:
    """Its rows, or why it cannot run."""
    try:
        return list(importlib.import_module(f"bench.{group}").rows())
    except pytest.skip.Exception as absent:
        return str(absent)


def main(groups: list[str]) -> int:
    if not set(groups) <= set(GROUPS):
        print(f"The groups are {', '.join(GROUPS)}.", file=sys.stderr)
        return 2
    console = Console(markup=False, width=None if sys.stdout.isatty() else 160)
    verdicts: list[bool | None] = []
    absent: list[str] = []
    with ProcessPoolExecutor() as pool:
        for group, rows in zip(groups, pool.map(measure, groups), strict=True):
            if isinstance(rows, str):
                absent.append(rows)
                console.print(f" {group}: not run, with {rows}\n")
                continue
            table = Table(group, "measured", "target", "", box=None)
            for what, measured, target, met in rows:
                table.add_row(what, measured, target, VERDICTS[met])
                verdicts.append(met)
            console.print(table, "")
    console.print(CAVEAT, *skips.summary(absent), sep="\n")
    if missed := verdicts.count(False):
        console.print(f"Targets missed: {missed}.")
        return 1
    # One group needs no board, but it has no target either.
    if not verdicts or absent and True not in verdicts:
        console.print("Nothing was measured against a target.")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(GROUPS)))
