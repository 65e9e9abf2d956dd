"""Chips, and the boards that boards/*.toml or a user's own file describe."""

import re
from dataclasses import dataclass
from pathlib import Path

from pixelwire_tools import resources, toml_file
from pixelwire_tools.errors import UsageError


@dataclass(frozen=True)
class Chip:
    name: str
    gpios: int
    uf2_families: tuple[int, ...] = ()  # RP2 chips only
    drive_id: str = ""  # the Board-ID of its boot drive
    image_id: int | None = None  # in an Espressif image's header
    image_offset: int = 0
    most_heap: int | None = None  # on a chip that takes no external RAM


CHIPS = {
    chip.name: chip
    for chip in (
        Chip("rp2040", 30, uf2_families=(0xE48BFF56,), drive_id="RPI-RP2", most_heap=242_000),
        Chip("rp2350", 48, uf2_families=(0xE48BFF59, 0xE48BFF5A), drive_id="RP2350"),
        Chip("esp32", 40, image_id=0, image_offset=0x1000),
        Chip("esp32s2", 47, image_id=2, image_offset=0x1000),
        Chip("esp32s3", 49, image_id=9),
        Chip("esp32c3", 22, image_id=5),
        Chip("esp32c6", 31, image_id=13),
    )
}

_PIN = (int, "a GPIO number")
_SCHEMA: toml_file.Schema = {
    "name": (str, "text"),
    "chip": (str, "text"),
    "firmware": (str, "text"),
    "reports": (list, "a list of names"),
    "wifi": (bool, "true or false"),
    "heap": (int, "a number of bytes"),
    "single_wire": (dict, "a table with data"),
    "dual_wire": (dict, "a table with data and clock"),
    "unusable": (dict, "a table of pins and reasons"),
}


@dataclass(frozen=True)
class Board:
    key: str
    name: str
    chip: Chip
    firmware: str  # its name at micropython.org/download
    reports: tuple[str, ...]  # the names that its firmware goes by
    single_wire: dict[str, int]
    dual_wire: dict[str, int]
    unusable: dict[int, str]
    wifi: bool | None = None  # None where its file does not say
    heap: int | None = None  # bytes that its stock firmware leaves to Python

    def check_pin(self, pin: int) -> None:
        reason = self.unusable.get(pin) if 0 <= pin < self.chip.gpios else "does not exist"
        if reason is not None:
            usable = [n for n in range(self.chip.gpios) if n not in self.unusable]
            raise UsageError(f"GPIO {pin} of the {self.name} {reason}; use {spans(usable)}")


def known() -> list[Board]:
    paths = sorted(resources.folder("boards").glob("*.toml"), key=lambda path: path.stem)
    return [_load(path) for path in paths]


def find(name: str, folder: Path = Path()) -> Board:
    """The board of that name, in any spelling, or the one in that file, as seen from `folder`."""
    if name.lower().endswith(".toml") or "/" in name or "\\" in name:
        return _load(folder / Path(name).expanduser())
    boards = known()
    for board in boards:
        if _plain(name) in map(_plain, (board.key, board.name, board.firmware)):
            return board
    raise UsageError(toml_file.unknown("board", name.lower(), [board.key for board in boards]))


def identify(machine: str) -> Board | None:
    """The board whose firmware calls itself `machine`, as in "Raspberry Pi Pico with RP2040"."""
    name = _plain(machine.partition(" with ")[0])
    return next((board for board in known() if name in map(_plain, board.reports)), None)


def chip_named(name: str) -> Chip | None:
    """The chip at the end of `name`, which may be a firmware's description of its board."""
    plain = _plain(name.rpartition(" with ")[2])
    return CHIPS.get("rp2350" if plain.startswith("rp2350") else plain)


def parse_pins(text: str) -> list[int]:
    """Read "2", "GP2", "2-9", "2,3,4" or "2 3 4"."""
    pins: list[int] = []
    numbers = re.sub(r"(?i)\b(?:gpio|gp|io) ?(?=\d)", "", " ".join(text.split()))
    for item in re.split(r" ?, ?| ", re.sub(r" ?[-\u2013] ?", "-", numbers)):
        match = re.fullmatch(r"(\d{1,3})(?:-(\d{1,3}))?", item)
        if not match or int(match[2] or match[1]) < int(match[1]):
            raise UsageError(f"pins are written as 2 or 2-9, not {text!r}")
        pins += range(int(match[1]), int(match[2] or match[1]) + 1)
    return pins


def spans(pins: list[int]) -> str:
    """The reverse of `parse_pins`."""
    runs: list[list[int]] = []
    for pin in pins:
        if runs and runs[-1][-1] == pin - 1:
            runs[-1][1:] = [pin]
        else:
            runs.append([pin])
    return ", ".join("-".join(map(str, run)) for run in runs)


def _plain(name: object) -> str:
    return re.sub(r"[^a-z0-9]", "", str(name).lower())


def _load(path: Path) -> Board:
    table = toml_file.read(path, newest_format=1)
    try:
        toml_file.check(table, _SCHEMA, required=("name", "chip", "single_wire", "dual_wire"))
        toml_file.check(table["single_wire"], {"data": _PIN}, required=("data",))
        toml_file.check(table["dual_wire"], {"data": _PIN, "clock": _PIN}, ("data", "clock"))
        chip = chip_named(table["chip"])
        if not chip:
            raise UsageError(toml_file.unknown("chip", table["chip"], CHIPS))
        firmware = table.get("firmware", "").strip().upper()
        if not re.fullmatch(r"[A-Z0-9_-]*", firmware):
            raise UsageError(f"firmware is a name such as RPI_PICO, not {firmware!r}")
        unusable = table.get("unusable", {})
        board = Board(
            key=path.stem,
            name=table["name"],
            chip=chip,
            firmware=firmware,
            reports=tuple(table.get("reports", ())),
            single_wire=table["single_wire"],
            dual_wire=table["dual_wire"],
            unusable={pin: str(why) for pins, why in unusable.items() for pin in parse_pins(pins)},
            wifi=table.get("wifi"),
            heap=table.get("heap"),
        )
        for pin in (*board.single_wire.values(), *board.dual_wire.values()):
            board.check_pin(pin)
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
    return board
