"""Stock firmware from the official sites, kept in a cache folder."""

import hashlib
import http.client
import os
import urllib.request
from collections.abc import Callable
from pathlib import Path

from pixelwire_tools import progress, small_file
from pixelwire_tools.boards import Board
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.flash.save import save

MICROPYTHON_SITE = "https://micropython.org/resources/firmware"
CIRCUITPYTHON_SITE = "https://downloads.circuitpython.org/bin"
# The newest release that the tests run on.
_RELEASE = "20260406-v1.28.0"
# The images that the tests boot.
SHA256 = {
    "RPI_PICO-20250415-v1.25.0.uf2": (
        "e0c40eacf1afc550a6add74888c48bb981b28788a6d75a62a0e2444e997b9864"
    ),
    "RPI_PICO-20251209-v1.27.0.uf2": (
        "7942ec963839ecd827887393020e73e6355647a79bc8737bbed7a1ed77145ce9"
    ),
    "RPI_PICO-20260406-v1.28.0.uf2": (
        "00aedb8431ebea83b470ef909509f16432c5b1b43e8f6eaf015f6f9560bc8152"
    ),
    "adafruit-circuitpython-raspberry_pi_pico-en_US-9.2.8.uf2": (
        "d4962d583603631faec871071d4e01ddc3934069a3bfc8dd4a7c70fd1177f920"
    ),
    "RPI_PICO_W-20250911-v1.26.1.uf2": (
        "710eac1ba5dc10e2cbdf9e070d5b7c662962a57b0ebc4bb0202c87b40413ed85"
    ),
    "RPI_PICO2-20250415-v1.25.0.uf2": (
        "c557a32170bda75404f65a7376d9dce42b74c3c1c847b008065dceb532cd4699"
    ),
    "RPI_PICO2_W-20250911-v1.26.1.uf2": (
        "ac3f6cc13ebeb07d1e7d27f3d3d61d8ff47bef3d636d41722087a5e72f809647"
    ),
    "adafruit-circuitpython-raspberry_pi_pico2-en_US-10.2.0.uf2": (
        "69001993b22f58b60426875bda7649303c10d522d91fab7e0910c3f55318622d"
    ),
}
# A UF2 is twice the size of the flash that it fills.
MOST_BYTES = 33 * small_file.MB
_TIMEOUT_S = 30


def for_board(board: Board, check: Callable[[bytes], object]) -> Path:
    if not board.firmware:
        raise UsageError(f"the file for {board.name} names no firmware; give --firmware FILE")
    suffix = "uf2" if board.chip.uf2_families else "bin"
    return fetch(f"{board.firmware}-{_RELEASE}.{suffix}", check)


def fetch(name: str, check: Callable[[bytes], object] = lambda _: None) -> Path:
    """The cached image, downloaded if need be. Only a whole, checked file takes that name."""
    folder = Path(os.environ.get("PIXELWIRE_FIRMWARE_DIR") or "~/.cache/rp2040py").expanduser()
    path = folder / name
    url = _url(name)
    try:
        plausible = path.is_file() and path.stat().st_size <= MOST_BYTES
        if plausible and _has_known_hash(name, path.read_bytes()):
            return path
        print(f"Downloading {url}")
        content = _download(url)
        if not _has_known_hash(name, content):
            raise Failure("its SHA-256 is not the expected one")
        check(content)
        save(path, content)
    except (OSError, http.client.HTTPException, Failure) as error:
        raise Failure(f"cannot get {url}: {error}. You can save it yourself as {path}") from None
    return path


def _url(name: str) -> str:
    if name.startswith("adafruit-circuitpython-"):
        board, language = name.split("-")[2:4]
        return f"{CIRCUITPYTHON_SITE}/{board}/{language}/{name}"
    return f"{MICROPYTHON_SITE}/{name}"


def _has_known_hash(name: str, content: bytes) -> bool:
    return name not in SHA256 or hashlib.sha256(content).hexdigest() == SHA256[name]


def _download(url: str) -> bytes:
    content = bytearray()
    with urllib.request.urlopen(url, timeout=_TIMEOUT_S) as response, progress.bar("") as update:
        total = response.length
        while block := response.read(1 << 16):
            content += block
            update(len(content), total)
            if len(content) > MOST_BYTES:
                raise Failure("it is too large to be firmware")
    if total is not None and len(content) != total:
        raise Failure("the download was cut short")
    return bytes(content)
