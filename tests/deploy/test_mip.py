"""The lists for mip, installed by the real mpremote onto a littlefs of a board's size."""

import ast
import json
import struct
import subprocess
import sys

import pytest
from littlefs import LittleFS, UserContext

from pixelwire.effects import NAMES
from pixelwire_tools import package_json
from pixelwire_tools.deploy import payload
from rig import ROOT, radio
from rig.images import image

PICO, PICO_W = 352, 212
FIRST_RELEASE = ("driver", "console", "stream")
FIRST_TWELVE = NAMES[: NAMES.index("scrolling_text") + 1]
STRIP = "from pixelwire import Strip\nstrip = Strip('ws2811', 4, data=5)\n"
ATTACH = STRIP + "from pixelwire import console\nconsole.attach(globals())\n"


def mip(board, *parts):
    lists = [f"package-{part}.json" for part in parts] or ["package.json"]
    command = [sys.executable, "-m", "mpremote", "connect", board.port, "resume", "mip", "install"]
    subprocess.run([*command, *lists], cwd=ROOT, check=True, capture_output=True)
    return board


def files_of(*parts):
    """As `mip` leaves them, but sooner."""
    lists = package_json.lists()
    rows = [row for part in parts for row in lists[f"package-{part}.json"].items()]
    return {f"lib/{name}": (ROOT / source).read_bytes() for name, source in rows}


def value(board, code):
    return ast.literal_eval(board.boot(code).splitlines()[-1])


def blocks_taken(board):
    """Not by `os.statvfs`, which counts the blocks of each folder twice."""
    flash = bytearray(board.image())
    system = LittleFS(UserContext(buffer=flash), block_size=4096, block_count=len(flash) // 4096)
    return system.used_block_count


def has_room_for(board, kb):
    code = f"with open('mine', 'wb') as f:\n  f.write(bytes({kb}_000))\nprint(os.stat('mine'))"
    return value(board, code)[6] == kb * 1000


def error_of(board, code, setup=STRIP):
    return value(board, f"{setup}try:\n  {code}\nexcept ImportError as e:\n  print(repr(str(e)))")


def playing(names):
    """Code that prints those effects which put no frame on the wire."""
    return f"""{ATTACH}silent = []
for name in {names}:
    play(name, fade_ms=0)
    frames.clear(); tick(); tick()
    silent += [] if frames else [name]
print(silent)
"""


def importing(parts):
    """Code that imports each module of these lists, but for those that need a real board."""
    listed = [name for part in parts for name in package_json.lists()[f"package-{part}.json"]]
    stems = [name[:-3].removesuffix("/__init__") for name in listed]
    of_a_board = "/rp2 /thumb/ /esp32 /idf_heap /mounted_file /built_in_pattern".split()
    modules = [stem.replace("/", ".") for stem in stems if not any(w in stem for w in of_a_board)]
    return f"for name in {modules}:\n    __import__(name)\n"


def test_the_lists_are_in_step_with_lib():
    written = {path.name: path.read_text() for path in ROOT.glob("package*.json")}
    wanted = {name: package_json.content(files) for name, files in package_json.lists().items()}
    assert written == wanted, "run `python -m pixelwire_tools.package_json`"


def test_the_whole_list_lacks_only_what_needs_deploy():
    left_out = set(payload.for_any_micropython()) - set(package_json.lists()["package.json"])
    of_the_light = (
        "web/",
        "light/",
        "controls/",
        "effects/picture",
        "effects/scatter.py",
        "sound/",
        "schedule/",
        "console/setup/",
        "console/announcement.py",
        "console/beacon.py",
        "effects/uncompiled.py",
        "indicators.py",
    )
    of_the_light += ("kernels/viper/spectrum.py", "kernels/portable/spectrum.py")
    of_the_light += tuple(
        f"console/{name}.py" for name in ("commands", "fittings", "mapped", "shape")
    )
    of_the_light += ("support/whole_file.py",)
    assert not [name for name in left_out if not name.partition("/")[2].startswith(of_the_light)]


def test_the_whole_list_fits_a_pico_and_plays_every_effect(new_board):
    board = mip(new_board(blocks=PICO))
    assert has_room_for(board, kb=8)
    assert value(board, playing(NAMES)) == []
    assert "pixelwire deploy" in error_of(board, "save_preset('Evening')", ATTACH)


def test_the_indicators_need_only_the_driver(new_board):
    board = new_board(files_of("driver", "indicators"), blocks=PICO_W)
    program = """
from pixelwire.indicators import Panel, blink
panel = Panel(strip, {"link": 3})
panel.set("link", blink("red")); panel.draw(0); strip.show()
print(frames)
"""
    assert value(board, STRIP + program) == [(5, bytes(9) + b"\xff\0\0")]


def test_the_driver_takes_120_blocks_at_most_and_names_the_list_of_what_it_lacks(new_board):
    board = mip(new_board(blocks=PICO_W), "driver")
    assert blocks_taken(board) <= 120
    program = """
from pixelwire.compat import dotstar, neopixel
from pixelwire.layout import Matrix
strip.gamma, strip.max_ma = 2.2, 500
Matrix(strip, 2, 2, serpentine=True)[0, 1] = "red"
strip.show()
pixels = neopixel.NeoPixel(6, 1)
pixels[0] = (1, 2, 3)
pixels.write()
print(frames[-2:])
"""
    assert value(board, STRIP + program) == [(5, bytes(9) + b"\xff\0\0"), (6, b"\2\1\3")]
    for part, code in {
        "effects": "from pixelwire.effects import Rainbow",
        "console": "from pixelwire import console",
        "stream": "import pixelwire.stream.ddp",
        "pattern": "from pixelwire.pattern import Pattern",
        "esp32": "transports.override = None; Strip('sk6812', 1, data=2)",
    }.items():
        assert f"add package-{part}.json" in error_of(board, code)


@pytest.mark.parametrize("part", ["effects", "more-effects", "console", "stream", "pattern"])
def test_each_part_needs_only_the_driver(new_board, part):
    board = new_board(files_of("driver", part))
    if part == "more-effects":  # some are patterns
        code = f"""from pixelwire import effects
lacks = set()
for name in {NAMES}:
    try:
        effects.create(name, strip).draw(0)
    except ImportError as error:
        lacks.add(str(error).split()[0])
print(lacks)"""
        assert value(board, STRIP + code) == {"pixelwire.pattern"}
    else:
        assert value(board, importing([part]) + "print(True)")


def test_a_kernel_with_no_ram_to_compile_is_not_called_missing(new_board):
    too_large = {"lib/pixelwire/kernels/viper/remap.py": "raise MemoryError"}
    board = new_board(files_of("driver") | too_large)
    code = "try:\n  from pixelwire.kernels import remap\nexcept Exception as e:\n  print(repr(e))"
    assert board.boot(code) == "MemoryError()\n"


def test_the_first_releases_set_fits_a_pico_w(new_board):
    board = mip(new_board(blocks=PICO_W), *FIRST_RELEASE)
    assert has_room_for(board, kb=20)
    assert value(board, playing(FIRST_TWELVE)) == []
    for code in ("play('snow')", "from pixelwire.effects import Snow"):
        assert "add package-more-effects.json" in error_of(board, code, ATTACH)


@pytest.mark.parametrize("own, threshold", [("", 8000), ("gc.threshold(50_048)", 50_048)])
def test_a_console_from_source_collects_often(new_board, own, threshold):
    board = new_board(files_of("driver", "console"))
    code = f"import gc\n{own}\nfrom pixelwire import console\nprint(gc.threshold())"
    assert value(board, code) == threshold


@pytest.mark.wide
def test_the_first_releases_set_plays_and_streams_on_a_stock_pico_w(new_board):
    files = mip(new_board(blocks=PICO_W), *FIRST_RELEASE).files()
    settings = {
        "format": 1,
        "strips": [{"part": "sk6812", "leds": 60, "data": 2, "effect": "rainbow"}],
        "stream": {"protocol": "ddp"},
        "wifi": radio.WIFI,
    }
    main = (ROOT / "firmware/main.py").read_bytes()
    files |= {"pixelwire.json": json.dumps(settings), "main.py": main}
    pico = radio.RadioPico(image("pico-w"), files)
    assert pico.says(radio.ADDRESS, 60_000), pico.said
    for name in FIRST_TWELVE:
        assert pico.type(f"play({name!r}, fade_ms=0)") == ""
        before = len(pico.frames)
        pico.wait(100)
        assert len(pico.frames) > before, name
    pico.send_udp(4048, struct.pack(">BBBBIH", 0x41, 0, 0x0B, 1, 0, 180) + b"\1\2\3" * 60)
    assert pico.until(lambda: pico.frames[-1].wire == b"\2\1\3" * 60, 3000), pico.said
    assert "pixelwire:" not in pico.said


@pytest.mark.parametrize("parts", [("driver", "effects"), pytest.param((), marks=pytest.mark.wide)])
def test_deploy_takes_over_from_mip(new_board, parts):
    board = mip(new_board({"lib/pixelwire/effects/mine.py": b"mine"}), *parts)
    board.deploy("--part", "sk6812", "--leds", 4)
    files = board.files()
    assert not [name for name in files if name.startswith("lib/") and name.endswith(".py")]
    assert {k: v for k, v in files.items() if "saved" in k} == {
        "pixelwire_saved/effects.mine.py": b"mine"
    }
