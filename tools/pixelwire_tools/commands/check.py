"""`pixelwire check`: judge a logic-analyser capture against a part's datasheet."""

import argparse
from itertools import groupby
from pathlib import Path

from rich.console import Console

from pixelwire_tools.capture import channels, files, verdict
from pixelwire_tools.capture.text import sample_ns
from pixelwire_tools.commands.parts import part_named
from pixelwire_tools.errors import UsageError
from pixelwire_tools.flags import within
from pixelwire_tools.models import Chain, Frame, sheet_of
from pixelwire_tools.models.chain import FULL_CURRENT
from pixelwire_tools.models.report import duration
from pixelwire_tools.models.text import hex_colour, new_console, print_findings

_MOST_LEDS = 1_000_000
_FRAMES_SHOWN, _LEDS_SHOWN, _LEDS_IN_A_LINE = 10, 320, 8
_CUTS = {"first": "starts in mid-frame", "last": "ends before its last frame is complete"}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("capture", type=Path, help="a VCD, a sigrok .sr, or a CSV from an analyser or a scope")
    add("--part", required=True, type=part_named, help="the LEDs that the signal is meant for")
    add("--data", metavar="CHANNEL", help="its name or number, where that is not plain")
    add("--clock", metavar="CHANNEL", help="the same, for a dual-wire part")
    add("--leds", type=int, help="the chain's length (default: that of the longest frame)")
    add("--sample-rate", metavar="RATE", help="such as 24MHz, where the file does not say")
    volts = within(float, -1000, 1000)
    add("--threshold", type=volts, metavar="VOLTS", help="for a scope's CSV (default: half-way)")
    add("--all", action="store_true", help="print every colour of every frame")


def run(args: argparse.Namespace) -> int:
    period = args.sample_rate and sample_ns(args.sample_rate)
    if args.sample_rate and not period:
        raise UsageError(f"--sample-rate takes a rate such as 24MHz, not {args.sample_rate!r}")
    if args.leds is not None and not 0 < args.leds <= _MOST_LEDS:
        raise UsageError(f"--leds runs from 1 to {_MOST_LEDS}, not {args.leds}")
    capture = files.read(args.capture, period, args.threshold)
    sheet = sheet_of(args.part)
    data, clock = channels.choose(capture, sheet, args.data, args.clock)
    found = verdict.judge(capture, data, clock, sheet, args.leds)

    console = new_console()
    lines = f"data {data.name!r}" + (f", clock {clock.name!r}" if clock else "")
    length = duration(capture.end_ns - capture.start_ns)
    console.print(f"{args.capture}: {lines}, {found.edges} edges in {length}")
    period_text = duration(found.grid.period_ns)
    console.print(f"Sample period {period_text} ({found.grid.source}), which is allowed for.")
    for line in (data, clock):
        if line and line.note:
            console.print(f"{line.name!r} {line.note}.")
    if found.sure or not found.chain.guessed:
        _print_colours(console, found.chain, args.all)
    console.print(f"\nBy the {found.revision} sheet:" if found.revision else "")
    print_findings(console, [found.chain], found.sure)
    console.print(found.words, style="bold green" if found.passed else "bold red")
    return 0 if found.passed else 1


def _print_colours(console: Console, chain: Chain, everything: bool) -> None:
    def print_leds(title: str, cells: list[str]) -> None:
        shown = cells if everything else cells[:_LEDS_SHOWN]
        rows = [
            f"{start:6}  {' '.join(shown[start : start + _LEDS_IN_A_LINE])}"
            for start in range(0, len(shown), _LEDS_IN_A_LINE)
        ]
        if len(shown) < len(cells):
            rows.append(f"        and {len(cells) - len(shown)} more LEDs; --all prints them")
        print("", title, *rows, sep="\n", file=console.file)

    def print_fragment(which: str) -> None:
        if which in chain.fragments:
            cells = [hex_colour(colour) for colour in chain.fragments[which]]
            print_leds(f"The capture {_CUTS[which]}." + " That frame has:" * bool(cells), cells)

    print_fragment("first")
    number = 1
    for index, (_, group) in enumerate(groupby(chain.frames, lambda frame: frame.data)):
        if index == _FRAMES_SHOWN and not everything:
            console.print(f"\nand {len(chain.frames) - number + 1} more frames; --all prints them")
            break
        run = list(group)
        cells = _cells(run[-1])
        title = f"Frames {number} to {number + len(run) - 1}" if run[1:] else f"Frame {number}"
        print_leds(f"{title} at {run[0].start_ns / 1e6:.4f} ms, {len(cells)} LEDs:", cells)
        number += len(run)
    print_fragment("last")


def _cells(frame: Frame) -> list[str]:
    lamps = zip(frame.colours[: frame.addressed], frame.dimming, frame.asleep, strict=False)
    return [
        "asleep " if asleep else hex_colour(colour) + f"/{gain}" * (gain != FULL_CURRENT)
        for colour, gain, asleep in lamps
    ]
