"""`pixelwire parts`: the supported LEDs and their datasheet figures."""

import argparse

from rich.console import Console

from pixelwire import Part, parts
from pixelwire.parts.second_hand import ALIASES
from pixelwire_tools.models import sheet_of
from pixelwire_tools.models.report import span
from pixelwire_tools.models.text import new_console, new_table

_PICO_HIGH_V = 3.3


def part_named(name: str) -> Part:
    """An argparse type."""
    try:
        return parts.find(name)
    except ValueError as error:
        raise argparse.ArgumentTypeError(error) from None


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="*", type=part_named, help="show these parts in full")
    parser.add_argument("--part", action="append", default=[], type=part_named, help="the same")


def run(args: argparse.Namespace) -> int:
    console = new_console()
    chosen = args.name + args.part
    for part in chosen:
        _describe(console, part)
    if not chosen:
        _list(console)
    return 0


def _list(console: Console) -> None:
    table = new_table("part", "wires", "order", "sleep", "mA", "idle mA", "input high", left=4)
    for part in parts.PARTS:
        table.add_row(
            part.name + " *" * sheet_of(part).caveat.startswith("second-hand"),
            "dual" if part.max_freq else "single",
            part.order,
            "yes" if part.wake_us else "no",
            f"{part.channel_ma:g}",
            f"{part.idle_ma:g}",
            f"{part.input_high_v:g} V" + " !" * (part.input_high_v > _PICO_HIGH_V),
        )
    console.print(table, soft_wrap=False)
    console.print()
    for part in parts.PARTS:
        if aliases := _aliases(part):
            console.print(f"Driven as {part.name}: {aliases}")
    console.print("\n*  second-hand figures")
    console.print(f"!  on a 5 V supply, a {_PICO_HIGH_V} V pin needs a level shifter")
    in_series = ", ".join(part.name for part in parts.PARTS if part.in_series)
    console.print(f"mA is per channel, but per LED on {in_series}.")
    console.print("`pixelwire parts NAME` shows a part's timing.")


def _aliases(part: Part) -> str:
    return ", ".join(alias for alias, name in ALIASES.items() if name == part.name)


def _describe(console: Console, part: Part) -> None:
    sheet = sheet_of(part)
    wires = f"dual wire up to {part.max_freq / 1e6:g} MHz" if part.max_freq else "single wire"
    console.print(f"{part.name}: {wires}, {part.order}", style="bold")
    if aliases := _aliases(part):
        console.print(f"Also for {aliases}")
    asleep = f", {part.sleep_ma * 1000:g} uA asleep" * bool(part.wake_us)
    drawn = "for any full colour or white" if part.in_series else "per channel"
    console.print(f"{part.channel_ma:g} mA {drawn}, {part.idle_ma:g} mA idle{asleep}")
    shifter = f": a {_PICO_HIGH_V} V pin needs a level shifter" * (part.input_high_v > _PICO_HIGH_V)
    console.print(f"Input high from {part.input_high_v:g} V on a 5 V supply{shifter}")
    columns = {f"{name} sheet": windows for name, windows in sheet.revisions.items()}
    columns["sent within" if columns else "datasheet"] = sheet.windows
    table = new_table("", *columns, left=1 + len(columns))
    for name in sheet.windows:
        table.add_row(name, *(span(windows[name]) for windows in columns.values()))
    console.print(table, soft_wrap=False)
    console.print(f"Note: {sheet.caveat}.\n" * bool(sheet.caveat))
