"""The models' findings, for a terminal."""

from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Table

from pixelwire_tools.models.chain import Chain
from pixelwire_tools.models.report import Timing, duration, span


def new_console() -> Console:
    """Standard output. Text is never read as markup, since names come from users' files."""
    return Console(markup=False, highlight=False, emoji=False, soft_wrap=True)


def new_table(*headings: str, left: int = 1) -> Table:
    """A plain table with `left` columns of text and then figures."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    for index, heading in enumerate(headings):
        table.add_column(heading, justify="left" if index < left else "right", overflow="fold")
    return table


def print_findings(console: Console, chains: Sequence[Chain], sure: bool = True) -> None:
    """Measured against datasheet timing, then every violation. The chains are a strip's lanes.

    Unless the measurements are `sure`, they are given with no judgement.
    """
    sheet = chains[0].sheet
    found = [(lane, v) for lane, chain in enumerate(chains) for v in chain.violations if sure]
    broken = {violation.name for _, violation in found}
    table = new_table("", "datasheet", "min", "median", "max", "count", "", left=2)
    for name, window in sheet.windows.items():
        timing = Timing(window)
        for chain in chains:
            timing.seen += chain.timing.get(name, Timing(window)).seen
        if not timing.count:
            table.add_row(name, span(window), "", "", "", "0", "not seen", style="dim")
            continue
        figures = [duration(ns) for ns in (timing.min, timing.median, timing.max)]
        verdict = "FAIL" if name in broken else "ok" if sure else "?"
        style = "bold red" if name in broken else None
        table.add_row(name, span(window), *figures, str(timing.count), verdict, style=style)
    console.print(table, soft_wrap=False)
    if sheet.caveat:
        console.print(f"Note: {sheet.caveat}.", style="dim")
    for lane, violation in found:
        where = f" on lane {lane}" * (len(chains) > 1)
        often = f" ({violation.count} times)" * (violation.count > 1)
        console.print(
            f"Violation {violation.name}{where} at {violation.ns / 1e6:.4f} ms:"
            f" {violation.message}{often}",
            style="red",
        )


def hex_colour(colour: Sequence[int]) -> str:
    return "#" + bytes(colour).hex()
