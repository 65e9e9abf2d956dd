"""Reads a firmware file and tells which chip it is for."""

import struct
from dataclasses import dataclass
from pathlib import Path

from uf2utils.block import DataBlock

from pixelwire_tools import small_file
from pixelwire_tools.boards import CHIPS, Board, Chip
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.flash import download

UF2_BLOCK = 512
_UF2_START = b"UF2\n\x57\x51\x5d\x9e"
_UF2_END = b"\x30\x6f\xb1\x0a"
_ESP_START = b"\xe9"
_ESP_PARTITIONS = 0x8000
_ESP_PARTITION_START = b"\xaa\x50"


@dataclass(frozen=True)
class Image:
    path: Path
    content: bytes
    chip: Chip

    def require(self, chip: Chip, owner: str) -> None:
        if self.chip != chip:
            raise Failure(
                f"{self.path.name} is for the {self.chip.name}, but {owner} has an {chip.name}. "
                "Nothing was written"
            )


def obtain(path: Path | None, board: Board | None) -> Image:
    """The image in `path`, or else the official one for `board`."""
    if not path:
        if not board:
            raise UsageError(
                "name the board (--board, or BOARD=; see `pixelwire boards`) "
                "or a firmware file (--firmware, or FIRMWARE=)"
            )
        path = download.for_board(board, chip_of)
    try:
        content = small_file.read(path.expanduser(), download.MOST_BYTES, "firmware")
        image = Image(path, content, chip_of(content))
    except OSError as error:
        raise UsageError(f"cannot read {path}: {error.strerror}") from None
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
    if board:
        image.require(board.chip, f"the {board.name}")
    return image


def chip_of(content: bytes) -> Chip:
    if content.startswith(_UF2_START):
        families = {block.header.board_family for block in uf2_blocks(content)}
        for chip in CHIPS.values():
            if families.intersection(chip.uf2_families):
                return chip
        raise UsageError("this UF2 is for neither an RP2040 nor an RP2350; an ESP32 takes a .bin")
    if content.startswith(_ESP_START) and len(content) > _ESP_PARTITIONS:
        (image_id,) = struct.unpack_from("<H", content, 12)
        for chip in CHIPS.values():
            if chip.image_id == image_id:
                if content.startswith(_ESP_PARTITION_START, _ESP_PARTITIONS - chip.image_offset):
                    return chip
                raise UsageError("this image has no partition table; use the .bin, not .app-bin")
        raise UsageError(f"this image is for an Espressif chip that is not known here ({image_id})")
    raise UsageError("this is neither a UF2 file nor an ESP32 image")


def uf2_blocks(content: bytes) -> list[DataBlock]:
    raw = [content[at : at + UF2_BLOCK] for at in range(0, len(content), UF2_BLOCK)]
    # uf2utils lets wrong magic numbers through.
    if all(block[:8] == _UF2_START and block[UF2_BLOCK - 4 :] == _UF2_END for block in raw):
        blocks = [DataBlock.fromBlock(block) for block in raw]
        last = blocks[-1].header
        if sum(block.header.board_family == last.board_family for block in blocks) == (
            last.total_blocks
        ):
            return blocks
    raise UsageError("this UF2 file is cut short or damaged; download it again")
