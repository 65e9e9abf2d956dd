"""A board that an earlier release deployed, with that release's own tools, takes this one."""

import ast
import contextlib
import itertools
import json
import subprocess
import sys

import pytest

from pixelwire import __version__
from pixelwire_tools.deploy import pack, plan
from pixelwire_tools.models import decode
from rig.bridge import Bridge
from rig.clients import ask
from rig.images import image
from rig.pico import SLACK_NS, Pico
from rig.radio import DATA_PIN, WIFI, RadioPico, deployed
from rig.releases import export

LOOSE, PACKED = "d8af9cd", "4d87c53"  # the second brought the pack, presets and the Wi-Fi light
REPLACING = f"Replacing pixelwire 0.1.0 with {__version__}."
OWN = {"notes.txt": b"keep me", "lib/sensor.py": b"x = 1"}
PRESETS, STATE = "pixelwire-presets.json", "pixelwire-state.json"
SETTINGS = """
brightness = 0.5

[[strip]]
part = "ws2811"
leds = 2
max_ma = 400
effect = {name = "wipe", colours = [0x804020, 0x804020]}

[[strip]]
part = "587-2056-247F"
leds = 1
data = 7
clock = 6
effect = "none"
"""
WEB_SETTINGS = f"""
part = "sk6812"
leds = 4
effect = "rainbow"
wifi = {{ssid = "{WIFI["ssid"]}", password = "{WIFI["password"]}"}}
web = {{name = "Porch"}}
"""
PATTERNS = {"flat.py": b"def flat(x, y, t, level=0.25):\n    return (0, 0, level)\n"}
# Typed at the old prompt. It leaves a look that neither the settings nor a preset has.
USE = """
play("wipe", colours=[0xC80000] * 2, fade_ms=0); save_preset("Red")
play("wipe", colours=[0x00C800] * 2, fade_ms=0); save_preset("Gr\\u00fcn")
save_playlist("Round", ["Gr\\u00fcn", "Red"], seconds=1)
play("wipe", colours=[0x0000C8] * 2, fade_ms=0)
"""
AT_START, RED, GREEN, BLUE = (0x40, 0x20, 0x10), (100, 0, 0), (0, 100, 0), (0, 0, 100)


def old_command(release, folder, settings, *arguments):
    """The command line of that release, with its own settings and patterns."""
    (folder / "old.toml").write_text(settings)
    flags = ["--settings", "old.toml"]
    if release == PACKED:
        (folder / "mine").mkdir()
        for name, source in PATTERNS.items():
            (folder / "mine" / name).write_bytes(source)
        flags += ["--patterns", "mine"]
    paths = export(release, folder / release)
    python = ["env", f"PYTHONPATH={paths}", sys.executable]
    return [*python, "-m", "pixelwire_tools", *map(str, arguments), *flags]


def pictures(board, first=""):
    """The last frame on each pin."""
    return board.boot(f"{first}\ntick(); print(sorted(dict(frames).items()))").splitlines()[-1]


def package(files):
    inside = {name: content for name, content in files.items() if plan.inside(name, plan.PACKAGE)}
    return inside | {plan.RECORD: b""}  # which lists the outgoing files too


def assert_upgraded(output, before, after, fresh):
    """The package is a fresh one, and nothing else has come, gone or changed but our script."""
    assert REPLACING in output and "will be kept" not in output
    assert package(after) == package(fresh)
    others = {name: before[name] for name in before.keys() - package(before)}
    others["main.py"] = fresh["main.py"]
    assert {name: after[name] for name in after.keys() - package(after)} == others


def after_use(board):
    """The files that the board writes when its owner saves presets and leaves a look."""
    settle = f"\nwhile {STATE!r} not in os.listdir():\n    tick()\n"
    tell = f"print({{name: open(name, 'rb').read() for name in {(PRESETS, STATE)}}})"
    return ast.literal_eval(board.boot(USE + settle + tell).splitlines()[-1])


@pytest.mark.parametrize("release", [LOOSE, PACKED])
@pytest.mark.parametrize("flags", [[], pytest.param(["--source"], marks=pytest.mark.wide)])
def test_settings_and_files_stay_and_no_stale_module_does(new_board, tmp_path, release, flags):
    board = new_board(OWN)
    deploy = ["deploy", "--port", board.port, "--board", "pico", *flags]
    subprocess.run(old_command(release, tmp_path, SETTINGS, *deploy), check=True)
    if release == PACKED:
        board = new_board(board.files() | after_use(board))
    before, shown = board.files(), pictures(board)
    assert repr(bytes(BLUE if release == PACKED else AT_START) * 2) in shown

    output = board.deploy()
    fresh = new_board()
    own_patterns = ["--patterns", "mine"] * (release == PACKED)
    assert "Replacing" not in fresh.deploy("--settings", "old.toml", *own_patterns)
    assert package(before).keys() - package(fresh.files())
    assert_upgraded(output, before, board.files(), fresh.files())
    assert board.settings() == fresh.settings()
    assert pictures(board) == shown
    if release == PACKED:
        recall = "preset('Gr\\u00fcn')\nfor _ in range(40): tick()"
        assert repr(bytes(GREEN) * 2) in pictures(board, recall)


def as_mip_installed(release, folder):
    export(release, folder)
    listed = json.loads((folder / "package.json").read_text())["urls"]
    return {name: (folder / name).read_bytes() for _, name in listed}


@pytest.mark.parametrize("release", [LOOSE, PACKED])
def test_of_what_mip_installed_only_an_edited_file_is_saved(new_board, tmp_path, release):
    files = as_mip_installed(release, tmp_path)
    files["lib/pixelwire/strip.py"] += b"# mine"
    board = new_board(files)
    assert REPLACING in board.deploy("--part", "sk6812", "--leds", 4)
    saved = {name: text for name, text in board.files().items() if "saved" in name}
    assert saved == {"pixelwire_saved/strip.py": files["lib/pixelwire/strip.py"]}


@pytest.mark.parametrize(
    ("init", "told"),
    [
        ('__version__ = "0.1.0"', "0.1.0"),
        ("__version__ = '10.2.0rc1'", "10.2.0rc1"),
        (f'__version__ = "{__version__}"  # edited', None),
        ("# cut short", None),
    ],
)
def test_a_drive_tells_its_version_too(cli, circuitpy, init, told):
    (circuitpy / plan.PACKAGE).mkdir(parents=True)
    (circuitpy / plan.PACKAGE / "__init__.py").write_text(init)
    output = cli("deploy", "--port", circuitpy, "--driver-only")
    lines = [line for line in output.splitlines() if line.startswith("Replacing")]
    assert lines == [f"Replacing pixelwire {told} with {__version__}."] * bool(told)


def at_the_wire(pico, part, leds, ms):
    """The colours of each whole frame in the next `ms`, without repeats."""
    with pico.watch(DATA_PIN) as edges:
        pico.advance(ms)
    frames = decode(part, leds, edges[DATA_PIN], slack_ns=SLACK_NS).frames
    whole = [frame.colours for frame in frames if frame.addressed == leds]
    return [colours for colours, _ in itertools.groupby(whole)]


def upgrade(bridge, firmware, patterns):
    before = bridge.files()
    code, output = bridge.run(bridge.pixelwire("deploy"))
    assert code == 0, output
    fresh = deployed(firmware, json.loads(before["pixelwire.json"]), patterns)
    assert_upgraded(output, before, bridge.files(), fresh)


@pytest.mark.wide
@pytest.mark.parametrize("release", [LOOSE, PACKED])
def test_on_a_pico(tmp_path, release):
    pico = Pico(image("1.28"), OWN)

    def shown(ms=100):
        return [tuple(colours) for colours in at_the_wire(pico, "ws2811", 2, ms)]

    with contextlib.closing(Bridge(pico)) as bridge:
        deploy = ["deploy", "--port", bridge.port, "--timeout", 240]
        code, output = bridge.run(old_command(release, tmp_path, SETTINGS, *deploy))
        assert code == 0, output
        assert (pack.FILE in bridge.files()) == (release == PACKED)
        assert shown() == [(AT_START,) * 2]
        if release == PACKED:
            pico.run(USE)
            pico.advance(2500)
            pico.write(b"\x02")
            assert {PRESETS, STATE} <= bridge.files().keys()
        upgrade(bridge, "1.28", PATTERNS if release == PACKED else {})
    assert shown() == [(BLUE if release == PACKED else AT_START,) * 2]
    pico = Pico(image("1.28"), bridge.files())
    pico.read_until(b">>> ")
    assert pico.value("import pixelwire; print(repr(pixelwire.__version__))") == __version__
    if release == PACKED:
        assert pico.run("preset()").split() == ["1", "Red", "2", "Grün", "3", "Round"]
        pico.run("preset('Round')")
        seen = shown(2200)
        assert seen.index((GREEN,) * 2) < seen.index((RED,) * 2)
        pico.run("play('flat', strip, level=1, fade_ms=0)")
        assert shown()[-1] == ((0, 0, 128),) * 2


@pytest.mark.wide
def test_on_a_pico_that_mip_has_filled(tmp_path):
    pico = Pico(image("1.28"), as_mip_installed(PACKED, tmp_path))
    with contextlib.closing(Bridge(pico)) as bridge:
        flags = "--part", "ws2811", "--leds", "2", "--effect", "solid"
        code, output = bridge.run([*bridge.pixelwire("deploy"), *flags])
    assert code == 0 and REPLACING in output and "will be kept" not in output, output
    assert any(at_the_wire(pico, "ws2811", 2, 600)[-1][0])


@pytest.mark.wide
def test_on_a_pico_w_that_serves(tmp_path):
    build = ["build", "--firmware", image("pico-w"), "-o", "old.uf2"]
    subprocess.run(old_command(PACKED, tmp_path, WEB_SETTINGS, *build), check=True)
    pico = RadioPico(tmp_path / "old.uf2")
    assert pico.says("http://"), pico.said

    def write(**fields):
        assert ask(pico, "/json/state", fields).json == {"success": True}

    def shown():
        pico.wait(100)
        return at_the_wire(pico, "sk6812", 4, 100)[-1]

    def halves(first, second):
        spans = [(0, 2, first), (2, 4, second)]
        return [
            {"id": number, "start": start, "stop": stop, "fx": 0, "col": [colour]}
            for number, (start, stop, colour) in enumerate(spans)
        ]

    flat = ask(pico, "/json/eff").json.index("Flat")
    write(seg=halves(RED, GREEN), bri=255, transition=0, psave=1, n="Flag")
    write(seg=[{"id": 1, "fx": flat, "opt": {"level": 1}}], psave=7, n="Mine")
    write(playlist={"ps": [7, 1], "dur": [5, 600]}, psave=9, n="Round")
    write(playlist={}, seg=halves(BLUE, RED))
    pico.wait(2500)
    assert shown() == [BLUE] * 2 + [RED] * 2
    presets, old = ask(pico, "/presets.json").json, ask(pico, "/json/info").json
    with contextlib.closing(Bridge(pico)) as bridge:
        assert {PRESETS, STATE} <= bridge.files().keys()
        upgrade(bridge, "pico-w", PATTERNS)

    pico.cut_power()
    assert pico.says("http://"), pico.said
    assert shown() == [BLUE] * 2 + [RED] * 2
    new = ask(pico, "/json/info").json
    assert (old["core"], new["core"], new["name"]) == ("0.1.0", __version__, "Porch")
    assert ask(pico, "/presets.json").json == presets
    write(ps=9)
    assert shown() == [RED] * 2 + [(0, 0, 255)] * 2
    pico.wait(600)
    assert shown() == [RED] * 2 + [GREEN] * 2
