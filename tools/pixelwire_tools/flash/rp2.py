"""Flashes an RP2040 or RP2350 by copying a UF2 file to its boot drive."""

import contextlib
import os
import re
import time
from pathlib import Path

from pixelwire_tools import small_file
from pixelwire_tools.boards import CHIPS, Chip
from pixelwire_tools.deploy import discover
from pixelwire_tools.errors import Failure
from pixelwire_tools.flash.image import Image

HOW_TO_BOOT = (
    "Hold BOOTSEL while you plug the board in. If its drive is not mounted by itself, "
    "mount it and give the folder as --port (PORT=)"
)


def chip_on(drive: Path) -> Chip | None:
    """The RP2 chip whose boot drive this is."""
    with contextlib.suppress(OSError):
        info = small_file.head(drive / discover.BOOT_MARKER)
        for board_id in re.findall(r"Board-ID:\s*(\S+)", info):
            return next((chip for chip in CHIPS.values() if chip.drive_id == board_id), None)
    return None


def boot_drives() -> dict[str, str]:
    found = {str(drive): chip_on(drive) for drive in discover.drives(discover.BOOT_MARKER)}
    return {drive: f"{chip.name} boot drive" for drive, chip in found.items() if chip}


def await_drive(known: dict[str, str], timeout: float) -> Path:
    """The boot drive that appears besides the `known` ones."""
    deadline = time.monotonic() + timeout
    while not (new := {k: v for k, v in boot_drives().items() if k not in known}):
        if time.monotonic() > deadline:
            raise Failure(f"no boot drive appeared. {HOW_TO_BOOT}")
        time.sleep(0.2)
    return Path(discover.only(new))


def check(drive: Path, image: Image | None) -> None:
    chip = chip_on(drive)
    if not chip:
        raise Failure(f"{drive} is not the boot drive of an RP2040 or RP2350. {HOW_TO_BOOT}")
    if image:
        image.require(chip, f"the board at {drive}")


def write(drive: Path, image: Image) -> None:
    check(drive, image)
    written = False
    try:
        with open(drive / "firmware.uf2", "wb") as file:
            file.write(image.content)
            file.flush()
            written = True
            os.fsync(file.fileno())
    except OSError as error:
        # The board restarts on the last block, and its drive vanishes under the open file.
        if not written or chip_on(drive):
            raise Failure(f"cannot write to {drive}: {error.strerror}. {HOW_TO_BOOT}") from None
