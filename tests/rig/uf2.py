"""What a UF2 file puts in flash, and where its firmware keeps files, read without the tools."""

import struct
from pathlib import Path

FLASH_START = 0x10000000
SECTOR = 4096
CHIPS = {0xE48BFF56: ("rp2040", 2 << 20), 0xE48BFF59: ("rp2350", 4 << 20)}  # and its Pico's flash
# The first name that the firmware holds gives the start of its file system, which ends with flash.
FILE_SYSTEMS = {
    b"Adafruit CircuitPython": 0x100000,
    b"Raspberry Pi Pico 2 W with": 0x180000,
    b"Raspberry Pi Pico2 with": 0x100000,
    b"Raspberry Pi Pico W with": 0x12C000,
    b"Raspberry Pi Pico with": 0xA0000,
}


class Uf2:
    def __init__(self, path):
        self.path = Path(path)
        blocks = list(struct.iter_unpack("<12xII8xI476s4x", self.path.read_bytes()))
        family = blocks[-1][2]
        self.chip, flash_size = CHIPS[family]
        flash = bytearray(b"\xff" * flash_size)
        for address, size, block_family, content in blocks:
            if block_family == family:  # an RP2350's first block is for its boot ROM alone
                start = address - FLASH_START
                assert 0 <= start <= flash_size - size, f"{address:#x} is not in flash"
                flash[start : start + size] = content[:size]
        self.flash = bytes(flash)
        # Only the program counts: the files of a built image may name any board.
        name = min((name for name in FILE_SYSTEMS if name in flash), key=flash.index)
        self.python = "circuitpython" if b"CircuitPython" in name else "micropython"
        self.files_start = FILE_SYSTEMS[name]
        self.files_size = flash_size - self.files_start
