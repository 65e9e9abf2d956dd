"""Finds the stock firmware images, and builds the file systems that they boot with."""

import functools
import os
import subprocess
import tempfile
from pathlib import Path

import mpy_cross
import pytest
from littlefs import LittleFS, UserContext

from pixelwire_tools import package_json
from pixelwire_tools.deploy import payload
from rig import LIB, ROOT

IMAGES = {
    "1.25": "RPI_PICO-20250415-v1.25.0.uf2",
    "1.27": "RPI_PICO-20251209-v1.27.0.uf2",
    "1.28": "RPI_PICO-20260406-v1.28.0.uf2",
    "circuitpython": "adafruit-circuitpython-raspberry_pi_pico-en_US-9.2.8.uf2",
    "pico2": "RPI_PICO2-20250415-v1.25.0.uf2",
    "pico2-w": "RPI_PICO2_W-20250911-v1.26.1.uf2",
    "pico2-circuitpython": "adafruit-circuitpython-raspberry_pi_pico2-en_US-10.2.0.uf2",
    "pico-w": "RPI_PICO_W-20250911-v1.26.1.uf2",
}
NO_IMAGE = "no stock firmware image"


def image(version):
    """The path of a stock image. Skips the calling test where it is absent."""
    folder = os.environ.get("PIXELWIRE_FIRMWARE_DIR") or "~/.cache/rp2040py"
    path = Path(folder).expanduser() / IMAGES[version]
    if not path.is_file():
        pytest.skip(f"{NO_IMAGE}: {path.name}")
    return path


@functools.cache
def compile_mpy(source, name, arch="armv6m"):
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder, "in.py"), Path(folder, "out.mpy")
        given.write_bytes(source)
        command = [mpy_cross.mpy_cross, f"-march={arch}", "-s", name, "-o", made, given]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, f"{name}: {done.stderr}"
        return made.read_bytes()


def library(mpy=True):
    """The package as {path on the board: content}."""
    files, usable = {}, payload.for_any_micropython()
    for path in sorted((LIB / "pixelwire").rglob("*.py")):
        name = f"lib/{path.relative_to(LIB).as_posix()}"
        if "/schedule/" in name or "/setup/" in name:  # their tests use what deploy installs
            continue
        if mpy and name.removeprefix("lib/") in usable:
            files[name[:-2] + "mpy"] = compile_mpy(path.read_bytes(), path.name)
        elif not (mpy or "/web/" in name or "/light/" in name):  # all would not fit a Pico
            files[name] = path.read_bytes()
    return files


def source_for_circuitpython():
    """As copied by hand, without what only MicroPython runs: all of it would not fit a drive."""
    of_others = ("/viper/", "/thumb/", "/rp2/", "/esp32/")
    files = library(mpy=False)
    return {name: text for name, text in files.items() if not any(w in name for w in of_others)}


def on_a_drive(version):
    """What deploy puts on the drive of this CircuitPython image."""
    release = IMAGES[version].rpartition("-")[2].removesuffix(".uf2")
    return payload.library(payload.Runtime("circuitpython", release, "", "Raspberry Pi Pico"))


def as_mip_installs():
    """The source that any MicroPython can use, which is as much as a Pico's littlefs holds."""
    listed = package_json.lists()["package.json"]
    return {f"lib/{name}": (ROOT / source).read_bytes() for name, source in listed.items()}


def littlefs(files, blocks):
    erased = UserContext(buffer=bytearray(b"\xff" * 4096 * blocks))
    fs = LittleFS(erased, block_size=4096, block_count=blocks, prog_size=256, disk_version=0x20000)
    for name, content in files.items():
        if "/" in name:
            fs.makedirs(name.rpartition("/")[0], exist_ok=True)
        with fs.open(name, "wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
    return bytes(fs.context.buffer)
