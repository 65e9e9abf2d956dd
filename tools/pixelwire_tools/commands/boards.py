"""`pixelwire boards`: the known boards and their pins."""

import argparse

from pixelwire_tools import boards


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--board", help="show one board, or your own TOML file, in full")


def run(args: argparse.Namespace) -> int:
    chosen = [boards.find(args.board)] if args.board else boards.known()
    rows = [("BOARD", "Name", "Chip", "Firmware", "Single wire", "Dual wire", "Unusable pins")]
    rows += [
        (
            board.key,
            board.name,
            board.chip.name,
            board.firmware,
            "data {data}".format(**board.single_wire),
            "data {data}, clock {clock}".format(**board.dual_wire),
            boards.spans(sorted(board.unusable)) or "none",
        )
        for board in chosen
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
    if args.board:
        for pin, reason in sorted(chosen[0].unusable.items()):
            print(f"GPIO {pin} {reason}")
    return 0
