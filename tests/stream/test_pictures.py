"""The image files that people give to `pixelwire send`."""

import io
import random
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from pixelwire_tools.errors import UsageError
from pixelwire_tools.send import pictures
from stream.formats import udp

RED, BLUE = b"\xff\0\0", b"\0\0\xff"


@pytest.fixture
def read(tmp_path):
    """Saves an image, and returns its frames as one row of LEDs."""

    def run(image, name, leds=1, **options):
        image.save(tmp_path / name, **options)
        return [pixels for pixels, _ in pictures.frames(str(tmp_path / name), leds, 1, False, 3)]

    return run


def plain(colour, side=16):
    return Image.new("RGB", (side, side), tuple(colour))


def test_a_phones_second_picture_is_not_played(read):
    (only,) = read(plain(RED), "a.jpg", format="MPO", save_all=True, append_images=[plain(BLUE)])
    assert only[0] > 250 > 5 > only[2]


def test_nor_is_a_thumbnail_or_an_animations_poster(read):
    more = {"save_all": True, "append_images": [plain(BLUE, 4)]}
    assert read(plain(RED), "a.tif", **more) == [RED]
    more["append_images"] = [plain(RED), plain(BLUE)]
    assert read(plain(b"abc"), "a.png", default_image=True, **more) == [RED, BLUE]


@pytest.mark.parametrize("name", ["a.gif", "a.png", "a.webp", "a.tif"])
def test_animations_play(read, name):
    options = {"save_all": True, "append_images": [plain(BLUE)], "lossless": True}
    assert read(plain(RED), name, **options) == [RED, BLUE]


@pytest.mark.parametrize(
    ("name", "kind", "values"),
    [
        ("a.tif", np.float32, [0, 0.25, 0.5, 1]),
        ("a.tif", np.float32, [np.nan, 0.25, 0.5, 1.01]),
        ("a.tif", np.float32, [-0.1, 64, 128, 255]),
        ("a.tif", np.int32, [0, 0x4000, 0x8000, 0xFFFF]),
        ("a.tif", ">u2", [0, 0x4000, 0x8000, 0xFFFF]),
        ("a.png", np.uint16, [0, 0x4000, 0x8000, 0xFFFF]),
    ],
)
def test_deep_greys(read, name, kind, values):
    (pixels,) = read(Image.fromarray(np.array([values], kind)), name, leds=4)
    assert pixels.hex() == "000000404040808080ffffff"


@pytest.mark.parametrize(
    ("kind", "value"), [(np.float32, 900), (np.float32, -1), (np.int32, 70000), (np.int32, -1)]
)
def test_greys_of_no_known_scale_are_refused(read, kind, value):
    with pytest.raises(UsageError, match="save it with 8 or 16 bits"):
        read(Image.fromarray(np.array([[0, value]], kind)), "a.tif")


@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "RGBA", "CMYK"])
def test_each_mode(read, mode):
    assert read(Image.new("RGB", (4, 4), "white").convert(mode), "a.tif") == [b"\xff" * 3]


@pytest.mark.parametrize("name", ["a.png", "a.tif", "a.webp"])
def test_a_picture_is_turned_upright(read, name):
    exif = Image.Exif()
    exif[0x0112] = 3
    image = Image.frombytes("RGB", (2, 1), RED + BLUE)
    assert read(image, name, leds=2, exif=exif, lossless=True) == [BLUE + RED]


@pytest.mark.parametrize("kind", ["GIF", "PNG", "TIFF", "WEBP", "MPO"])
def test_a_cut_or_damaged_file_is_read_or_refused_in_words(tmp_path, kind):
    whole, rng, refused = io.BytesIO(), random.Random(1), 0
    plain(RED).save(whole, kind, save_all=True, append_images=[plain(BLUE)])
    data = whole.getvalue()
    for at in rng.sample(range(len(data)), min(len(data), 120)):
        for damaged in (data[:at], data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]):
            (tmp_path / "a").write_bytes(damaged)
            try:
                assert pictures.frames(str(tmp_path / "a"), 2, 1, False, 3)
            except UsageError as error:
                refused += 1
                assert "cannot read" in str(error)
    assert refused > 20


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_jpeg_of_200_megapixels_needs_little_memory(tmp_path):
    # The size is changed in a small grey file's header, and the decoder makes up the rest.
    file = io.BytesIO()
    plain(b"\x80\x80\x80").save(file, "JPEG")
    data = file.getvalue().replace(b"\x08\0\x10\0\x10", b"\x08" + (14_200).to_bytes(2) * 2)
    (tmp_path / "a.jpg").write_bytes(data)
    assert data != file.getvalue()
    code = """
import sys
from pixelwire_tools.cli import main
assert main(sys.argv[1:]) == 0
assert int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0]) < 250_000  # kB
"""
    with udp() as inlet:
        flags = ["send", tmp_path / "a.jpg", "--leds=1", f"--port={inlet.getsockname()[1]}"]
        done = subprocess.run([sys.executable, "-c", code, *flags], capture_output=True)
        assert (done.returncode, done.stderr) == (0, b"")
        assert inlet.recv(99)[10:] == b"\x80\x80\x80"
