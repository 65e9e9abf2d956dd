"""One UF2 for an RP2040 or RP2350, with MicroPython and a ready file system."""

import re
import struct
from pathlib import PurePosixPath

from littlefs import LittleFS, LittleFSError
from uf2utils.block import DataBlock
from uf2utils.header import Header

from pixelwire_tools.boards import Chip
from pixelwire_tools.deploy import payload
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.flash.image import UF2_BLOCK, Image, uf2_blocks

_FLASH = 0x10000000
_PAGE = 256
_SECTOR = 4096
_HAS_FAMILY = 0x2000
# The Pico SDK's "binary info", a table of facts that a program publishes about itself.
_INFO_MARKER = struct.pack("<I", 0x7188EBF2)
_BLOCK_DEVICE = 7
_MICROPYTHON_TAG = int.from_bytes(b"MP", "little")
_WRITABLE = 2
# The releases whose .mpy format is known to be our compiler's.
_SAME_MPY = range(23, 30)
# What mpy-cross calls the processor of each UF2 family: RP2040, and RP2350 on Arm and on RISC-V.
_ARCHES = {0xE48BFF56: "armv6m", 0xE48BFF59: "armv7emsp", 0xE48BFF5A: "rv32imc"}


def require_uf2(chip: Chip) -> None:
    if not chip.uf2_families:
        raise UsageError(
            f"build is for the RP2040 and RP2350. For the {chip.name}, use flash and then deploy"
        )


class Firmware:
    """A MicroPython image for an RP2040 or RP2350, and what it says of itself."""

    def __init__(self, image: Image) -> None:
        require_uf2(image.chip)
        blocks = uf2_blocks(image.content)
        families = [block.header.board_family for block in blocks]
        self._family = next(family for family in families if family in image.chip.uf2_families)
        # Erratum RP2350-E10: a block of another family comes first, for the boot ROM's sake.
        self._preamble = image.content[: families.index(self._family) * UF2_BLOCK]
        self._pages = {
            block.header.address: bytes(block.payload)
            for block in blocks
            if block.header.board_family == self._family
        }
        flat = self._read(_FLASH, min(max(self._pages) + _PAGE - _FLASH, 16 << 20))
        banner = re.search(rb"MicroPython v((\d+)\.(\d+)\.\d+)", flat)
        machine = re.search(rb"([ -:<-~]+ with RP2(?:040|350)[-A-Z]*)\0", flat)
        storage = self._storage(flat)
        if not (banner and machine and storage):
            raise UsageError(f"{image.path} is not MicroPython with a file system")
        self._start, self._size = storage
        self.has_wifi = b"WLAN\0" in flat  # the name of the class, among the firmware's strings
        known = int(banner[2]) == 1 and int(banner[3]) in _SAME_MPY
        mpy = payload.mpy_number(_ARCHES[self._family], payload.MPY_VERSION if known else (0, 0))
        self.runtime = payload.Runtime(
            "micropython", banner[1].decode(), "rp2", machine[1].decode().strip(), mpy
        )

    def with_files(self, files: dict[str, bytes]) -> bytes:
        # Every sector of the file system is written, so that nothing of an older one survives.
        content = _littlefs(files, self._size // _SECTOR)
        pages = self._pages | {
            self._start + at: content[at : at + _PAGE] for at in range(0, self._size, _PAGE)
        }
        # Erratum RP2040-E14: the boot ROM mishandles a part-filled sector that is not the last.
        sectors = sorted({address - address % _SECTOR for address in pages})
        addresses = [sector + at for sector in sectors for at in range(0, _SECTOR, _PAGE)]
        return self._preamble + b"".join(
            DataBlock(
                pages.get(address, b"").ljust(_PAGE, b"\xff"),
                Header(_HAS_FAMILY, address, _PAGE, number, len(addresses), self._family),
            ).as_bytes
            for number, address in enumerate(addresses)
        )

    def _read(self, start: int, size: int) -> bytes:
        pages = (self._pages.get(at, b"") for at in range(start, start + size, _PAGE))
        return b"".join(page.ljust(_PAGE, b"\0") for page in pages)

    @staticmethod
    def _storage(flat: bytes) -> tuple[int, int] | None:
        """The address and size of the file system."""
        try:
            first, end = struct.unpack_from("<II", flat, flat.index(_INFO_MARKER, 0, 1024) + 4)
            for (entry,) in struct.iter_unpack("<I", flat[first - _FLASH : end - _FLASH]):
                if 0 <= entry - _FLASH < len(flat) - 22:
                    kind, tag, _, address, size, _, flags = struct.unpack_from(
                        "<HHIIIIH", flat, entry - _FLASH
                    )
                    if (kind, tag) == (_BLOCK_DEVICE, _MICROPYTHON_TAG) and flags & _WRITABLE:
                        return address, size
        except (ValueError, struct.error):
            pass
        return None


def _littlefs(files: dict[str, bytes], blocks: int) -> bytes:
    # Disk version 2.0 mounts on every MicroPython; one that cannot mount a disk formats it.
    fs = LittleFS(block_size=_SECTOR, block_count=blocks, prog_size=_PAGE, disk_version=0x20000)
    try:
        for name, content in files.items():
            if "/" in name:
                fs.makedirs(str(PurePosixPath(name).parent), exist_ok=True)
            with fs.open(name, "wb") as file:
                file.write(content)
    except LittleFSError:
        raise Failure(f"the files do not fit this firmware's {blocks * 4} kB") from None
    return bytes(fs.context.buffer)
