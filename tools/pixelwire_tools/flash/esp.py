"""Flashes an ESP32 through esptool."""

import contextlib
from collections.abc import Iterator
from typing import Any

from pixelwire_tools.boards import Chip, chip_named
from pixelwire_tools.errors import Failure
from pixelwire_tools.flash.image import Image

_BAUD = 460_800


class Loader:
    """An ESP32 that is waiting in its boot loader."""

    def __init__(self, commands: Any, rom: Any) -> None:
        self._commands = commands
        self._rom = rom
        chip = chip_named(rom.CHIP_NAME)
        if not chip:
            raise Failure(f"the {rom.CHIP_NAME} is not known here; flash it with esptool itself")
        self.chip: Chip = chip

    def write(self, image: Image) -> None:
        image.require(self.chip, "the board")
        stub = self._commands.run_stub(self._rom)
        stub.change_baud(_BAUD)
        self._commands.attach_flash(stub)
        self._commands.write_flash(stub, [(self.chip.image_offset, image.content)], erase_all=True)
        self._rom = stub

    def restart(self) -> None:
        self._commands.reset_chip(self._rom)


@contextlib.contextmanager
def connect(port: str) -> Iterator[Loader]:
    try:
        from esptool import FatalError, cmds
    except ImportError:
        raise Failure('flashing an ESP32 needs esptool: pip install "esptool>=5"') from None
    try:
        with cmds.detect_chip(port) as rom:
            loader = Loader(cmds, rom)
            try:
                yield loader
            finally:
                # After a refusal too, so that the board goes back to its old program.
                with contextlib.suppress(FatalError, OSError, StopIteration):
                    loader.restart()
    except (FatalError, OSError, StopIteration, ValueError) as error:
        raise Failure(
            f"esptool failed on {port}: {error}\nHold BOOT, press RESET, and try again"
        ) from None
