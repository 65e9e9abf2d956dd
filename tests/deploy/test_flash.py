"""`flash`, `build`'s refusals, and the downloads, against stand-ins on this machine."""

import hashlib
import io
import random
import struct
import sys
import threading

import pytest

from pixelwire_tools import firmware_images
from pixelwire_tools.deploy.link import Link
from pixelwire_tools.deploy.payload import Runtime
from pixelwire_tools.flash import download
from rig.esp_rom import EspRom
from rig.images import IMAGES, image

RP2040, RP2350, ABSOLUTE, SAMD21 = 0xE48BFF56, 0xE48BFF59, 0xE48BFF57, 0x68ED2B88


def uf2(family, count=3):
    head = b"UF2\nWQ]\x9e"
    return b"".join(
        struct.pack("<8s6I476sI", head, 0x2000, 0x10000000 + 256 * n, 256, n, count, family, b"x",
                    0x0AB16F30)
        for n in range(count)
    )  # fmt: skip


def esp_image(chip_id, partitions=0x8000):
    content = bytearray(random.Random(1).randbytes(0x900) * 16)
    content[:24] = struct.pack("<BBBBI4xH10x", 0xE9, 0, 2, 0x20, 0, chip_id)
    content[24:48] = bytes(24)
    content[partitions : partitions + 2] = b"\xaa\x50"
    return bytes(content)


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (tmp_path / "image").write_bytes(content)
        return "--firmware", "image"

    return save


@pytest.fixture
def answer(monkeypatch):
    return lambda text: monkeypatch.setattr(sys, "stdin", io.StringIO(text))


@pytest.fixture
def boot_drive(host):
    text = "UF2 Bootloader v3.0\nModel: Raspberry Pi RP2\nBoard-ID: RPI-RP2\n"
    return host.mount("RPI-RP2", "INFO_UF2.TXT", text)


def written(drive):
    return [path.read_bytes() for path in drive.glob("*.uf2")]


@pytest.mark.parametrize("typed, goes", [("y\n", True), ("n\n", False), ("\n", False), ("", False)])
def test_it_asks_before_it_writes(cli, boot_drive, saved, answer, typed, goes):
    answer(typed)
    assert "[y/N]" in cli("flash", *saved(uf2(RP2040)), code=0 if goes else 1)
    assert written(boot_drive) == ([uf2(RP2040)] if goes else [])


def test_an_rp2350_image_may_start_with_a_block_of_another_family(cli, host, saved):
    drive = host.mount("RP2350", "INFO_UF2.TXT", "Board-ID: RP2350\n")
    content = uf2(ABSOLUTE, 2)[:512] + uf2(RP2350)
    cli("flash", "--yes", *saved(content))
    assert written(drive) == [content]


@pytest.mark.parametrize(
    "content, flags, code, message",
    [
        (uf2(RP2350), [], 1, "is for the rp2350"),
        (esp_image(5), [], 1, "is for the esp32c3"),
        (uf2(RP2040), ["--board", "pico2"], 1, "Pico 2 has an rp2350"),
        (uf2(SAMD21), [], 2, "neither an RP2040 nor an RP2350"),
        (uf2(RP2040)[:1024], [], 2, "cut short"),
        (uf2(RP2040)[:-9], [], 2, "cut short"),
        (esp_image(5, partitions=0x100), [], 2, "no partition table"),
        (b"<html>Not found</html>", [], 2, "neither a UF2"),
        (b"", [], 2, "neither a UF2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_wrong_image_is_refused(cli, boot_drive, saved, content, flags, code, message):
    assert message in cli("flash", "-y", "--port", boot_drive, *saved(content), *flags, code=code)
    assert not written(boot_drive)


def test_it_says_what_it_lacks(cli, host, tmp_path, saved):
    assert "BOOTSEL" in cli("flash", code=1)
    assert "not the boot drive" in cli("flash", "--port", tmp_path, *saved(uf2(RP2040)), code=1)
    host.mount("RPI-RP2", "INFO_UF2.TXT", "Board-ID: RPI-RP2")
    assert "--board" in cli("flash", code=2)


def test_the_official_image_is_downloaded_once(cli, boot_drive, site):
    site.use_own_cache()
    site.files["RPI_PICO_W-20260406-v1.28.0.uf2"] = uf2(RP2040)
    for _ in range(2):
        cli("flash", "--board", "pico-w", "--yes")
    assert site.asked == ["/micropython/RPI_PICO_W-20260406-v1.28.0.uf2"]
    assert written(boot_drive) == [uf2(RP2040)]


@pytest.mark.parametrize(
    "content, short, message",
    [(None, 0, "404"), (uf2(RP2040), 512, "cut short"), (b"<html>Log in", 0, "neither a UF2")],
    ids=["missing", "short", "portal"],
)
def test_a_bad_download_is_not_kept(cli, boot_drive, site, content, short, message):
    site.use_own_cache()
    site.files["RPI_PICO_W-20260406-v1.28.0.uf2"], site.short = content, short
    assert message in cli("flash", "--board", "pico-w", "--yes", code=1)
    assert not written(boot_drive) and not list(site.cache.glob("*"))


def test_a_running_pico_is_sent_to_its_boot_loader(cli, host, new_board, saved, monkeypatch):
    # The stand-in's `machine.bootloader()` leaves a file, and its drive is mounted on seeing that.
    board = new_board({"lib/machine.py": "def bootloader():\n    open('/booted', 'w').close()"})
    host.plug(board.port)
    interrupt = Link.interrupt

    def as_a_pico(link):
        interrupt(link)
        return Runtime("micropython", "1.25.0", "rp2", "Raspberry Pi Pico with RP2040")

    def mount_once_booted():
        while not done.wait(0.05):
            if "booted" in board.files():
                drives.append(host.mount("RPI-RP2", "INFO_UF2.TXT", "Board-ID: RPI-RP2"))
                return

    monkeypatch.setattr(Link, "interrupt", as_a_pico)
    assert "is for the rp2350" in cli("flash", "-y", *saved(uf2(RP2350)), code=1)
    drives, done = [], threading.Event()
    threading.Thread(target=mount_once_booted).start()
    try:
        cli("flash", "-y", *saved(uf2(RP2040)))
    finally:
        done.set()
    assert written(drives[0]) == [uf2(RP2040)]


def test_esptool_detects_the_chip_erases_it_and_writes_its_image(cli, site, answer):
    site.use_own_cache()
    content = site.files["ESP32_GENERIC_C3-20260406-v1.28.0.bin"] = esp_image(5)
    rom = EspRom()
    answer("yes\n")
    assert "with all its files" in cli("flash", "--port", rom.port)
    assert rom.flash == content.ljust(len(rom.flash), b"\xff")


@pytest.mark.parametrize("chip_id, typed, message", [(9, "y", "esp32s3"), (5, "n", "nothing was")])
def test_an_esp32_is_not_erased_for_a_wrong_image_or_a_no(
    cli, saved, answer, chip_id, typed, message
):
    rom = EspRom()
    before = bytes(rom.flash)
    answer(typed)
    assert message in cli("flash", "--port", rom.port, *saved(esp_image(chip_id)), code=1)
    assert rom.flash == before


def test_without_esptool_it_says_how_to_get_it(cli, saved, monkeypatch):
    monkeypatch.setitem(sys.modules, "esptool", None)
    assert "pip install" in cli("flash", "--port", "absent", *saved(esp_image(5)), code=1)


def test_build_refuses_what_it_cannot_bundle(cli, saved, tmp_path):
    assert "for the RP2040 and RP2350" in cli("build", "--board", "esp32", code=2)
    assert "for the RP2040 and RP2350" in cli("build", *saved(esp_image(5)), code=2)
    assert "Pico 2 has an rp2350" in cli("build", "--board", "pico2", *saved(uf2(RP2040)), code=1)
    assert "not MicroPython" in cli("build", *saved(uf2(RP2350)), code=2)
    assert "not MicroPython" in cli("build", *saved(uf2(RP2040)), code=2)
    assert "firmware itself" in cli("build", *saved(uf2(RP2040)), "-o", "image", code=2)
    assert "not MicroPython" in cli("build", "--firmware", image("circuitpython"), code=2)
    assert not (tmp_path / "pixelwire.uf2").exists()


def test_the_test_images_are_fetched_checked_and_mended(site, monkeypatch, capsys):
    site.use_own_cache()
    assert set(download.SHA256) == set(IMAGES.values())
    site.files = {name: name.encode() for name in download.SHA256}
    assert firmware_images.main() == 1
    assert capsys.readouterr().err.count("SHA-256") == len(IMAGES)
    assert not list(site.cache.glob("*"))
    hashes = {name: hashlib.sha256(name.encode()).hexdigest() for name in site.files}
    monkeypatch.setattr(download, "SHA256", hashes)
    assert firmware_images.main() == 0
    (site.cache / IMAGES["circuitpython"]).write_text("damaged")
    site.asked.clear()
    assert firmware_images.main() == 0
    assert site.asked == [f"/circuitpython/raspberry_pi_pico/en_US/{IMAGES['circuitpython']}"]
    assert {path.name: path.read_bytes() for path in site.cache.iterdir()} == site.files


@pytest.mark.parametrize("version", IMAGES)
def test_the_hashes_are_those_of_the_images_that_boot(version):
    path = image(version)
    assert hashlib.sha256(path.read_bytes()).hexdigest() == download.SHA256[path.name]
