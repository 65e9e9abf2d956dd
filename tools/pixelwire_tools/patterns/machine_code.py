"""Makes .mpy files of compiled patterns.

An ESP32 frees machine code only at a reset. So there a pattern's stages are plain bytes, and each
is copied over one function of the overlay just before it runs.
"""

import functools
import io
import subprocess
import tempfile
from pathlib import Path

import mpy_cross

from pixelwire.pattern.compiler import Unfit
from pixelwire.pattern.compiler.cpython import read_number, read_tables
from pixelwire_tools.patterns.module import Written

OVERLAY = "pixelwire_overlay"  # its module, which stays loaded
_OVERLAY_BYTES = 4096
_FILLER = " s = s * r + m\n"
# The copy and the call are in one piece of machine code, so no timer's pattern can come between.
# Word 3 of a function points to its code.
_OVERLAY = """\
@micropython.viper
def room(s: int, r: int, m: int, buffers) -> int:
{filler} return s
_ROOM = id(room)
@micropython.viper
def run(code, first, stop, buffers):
 function = ptr32(uint(_ROOM))
 to = ptr32(function[3])
 words = ptr32(code)
 for at in range(int(len(code)) >> 2):
  to[at] = words[at]
 return room(0, first, stop, buffers)
def stage(code):
 return lambda _, first, stop, buffers: run(code, first, stop, buffers)
"""


def mpy(source: str, arch: str, name: str = "pattern") -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        given = Path(folder, "in.py")
        given.write_text(source, encoding="utf-8")
        command = [mpy_cross.mpy_cross, f"-march={arch}", "-s", name, str(given)]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode:
            raise Unfit(f"MicroPython says {done.stderr.strip().rpartition(chr(10))[2]}")
        return given.with_suffix(".mpy").read_bytes()


def module(written: Written, arch: str, overlaid: bool) -> bytes:
    # A 64-bit processor needs this to load a word with its sign, and on a board it is wrong.
    texts = [text if arch == "x64" else text.replace(" << 32 >> 32", "") for text in written.stages]
    if not overlaid:
        stages = "".join(f"{stage}STAGES.append(stage)\n" for stage in texts)
        return mpy(f"{written.text}STAGES = []\n{stages}", arch)
    codes = [_code(stage, arch) for stage in texts]
    if max(map(len, codes)) > _OVERLAY_BYTES:
        raise Unfit("one of its steps is too long for this board: make it shorter")
    stages = f"STAGES = [module('{OVERLAY}').stage(code) for code in {codes!r}]\n"
    return mpy(written.text + stages, arch)


@functools.cache
def overlay(arch: str) -> bytes:
    def source(lines: int) -> str:
        return _OVERLAY.format(filler=_FILLER * lines)

    least = len(_code(source(0), arch))
    each = (len(_code(source(100), arch)) - least) / 100
    return mpy(source(int((_OVERLAY_BYTES - least) / each) + 2), arch)


def _code(source: str, arch: str) -> bytes:
    """The machine code of its first function, in whole words."""
    file = io.BytesIO(mpy(source, arch))
    read_tables(file)
    file.read(read_number(file) >> 3)  # the module's own bytecode
    read_number(file)  # how many functions follow
    code = file.read(read_number(file) >> 3)
    return code + bytes(-len(code) % 4)
