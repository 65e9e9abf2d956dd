"""The manifest, and deploy to firmware that was built with it."""

import contextlib
import os
from types import SimpleNamespace

import pytest

from pixelwire_tools.deploy import frozen, payload
from pixelwire_tools.deploy.link import Link
from pixelwire_tools.settings.hardware import Hardware
from rig import LIB, ROOT, unix_board

FOLDER = "firmware"
COPY = {"lib/pixelwire/__init__.py": "__version__ = '0.0.1'"}
STRIP = ("--part", "sk6812", "--leds", 4)
LIGHT = 'leds = 4\n[web]\n[wifi]\nssid = "home"\npassword = "correct horse"\n'


def manifest(monkeypatch, **given):
    """The files that it freezes."""
    listed = []

    def package(name, files, base_path, opt):
        listed.extend(f"{name}/{file}" for file in files)
        assert all(os.path.isfile(f"{base_path}/{path}") for path in listed)

    options = SimpleNamespace(defaults=lambda **usual: vars(options).update(usual | given))
    with monkeypatch.context() as patch:
        patch.chdir(ROOT / "firmware")
        exec((ROOT / "firmware/manifest.py").read_text(), {"package": package, "options": options})
    return listed


@pytest.fixture
def frozen_board(new_board, monkeypatch):
    """The unix port cannot be given frozen modules, so a folder takes their place in its path."""
    monkeypatch.setattr(frozen, "FOLDER", FOLDER)
    monkeypatch.setattr(unix_board, "_MOUNT", unix_board._MOUNT.replace(".frozen", FOLDER))

    def make(files=None, **options):
        names = manifest(monkeypatch, **options)
        inside = {f"{FOLDER}/{name}": (LIB / name).read_bytes() for name in names}
        return new_board(inside | (files or {}), blocks=700)

    return make


def on_flash(board):
    return {name for name in board.files() if not name.startswith(FOLDER)}


@pytest.mark.parametrize(
    "options, left_out",
    [
        ({}, "/nothing/"),
        ({"thumb": False}, "/kernels/thumb/"),
        ({"rp2": True}, "/transports/esp32/"),
        ({"web": False}, "/web/"),
    ],
)
def test_the_manifest_freezes_what_micropython_can_use(monkeypatch, options, left_out):
    usable = [name for name in payload.for_any_micropython() if left_out not in name]
    assert sorted(manifest(monkeypatch, **options)) == usable


def test_deploy_adds_only_what_a_frozen_light_reads(frozen_board):
    board = frozen_board({"lib/pixelwire/strip.py": (LIB / "pixelwire/strip.py").read_bytes()})
    assert "frozen in" in board.deploy(*STRIP)
    assert on_flash(board) == {
        "main.py",
        "pixelwire.json",
        "lib/pixelwire/.installed",
        "lib/pixelwire/site/effects.jsonl",
    }
    code = "play('solid', colour=(1, 2, 3), fade_ms=0); save_preset('A'); tick(); print(frames[-1])"
    assert board.boot(code).splitlines()[-2:] == ["Saved as preset 1.", repr((2, b"\2\1\3" * 4))]
    assert "nothing to deploy" in board.deploy("--driver-only", code=2)


def test_the_page_is_deployed_only_where_the_server_is_frozen(frozen_board, tmp_path, monkeypatch):
    monkeypatch.setattr("pixelwire_tools.deploy.probe.hardware", lambda _: Hardware())
    (tmp_path / "pixelwire.toml").write_text(LIGHT)
    board = frozen_board()
    board.deploy("--board", "pico-w")
    assert "lib/pixelwire/site/page.html.gz" in on_flash(board)
    board = frozen_board(web=False)
    assert "web=False" in board.deploy("--board", "pico-w", code=1)
    assert not on_flash(board)


@pytest.mark.parametrize(
    "other", [{"__init__.py": "__version__ = '0.0.1'"}, {"effects/__init__.py": "NAMES = ()"}]
)
def test_another_version_is_refused_before_anything_is_written(frozen_board, other):
    board = frozen_board({f"{FOLDER}/pixelwire/{name}": text for name, text in other.items()})
    assert "Build the firmware again" in board.deploy(*STRIP, code=1)
    assert not list(board.writes())


def test_a_copy_that_hides_the_frozen_one_fails_the_check(frozen_board):
    board = frozen_board({"pixelwire/__init__.py": ""})
    assert "from pixelwire, which hides" in board.deploy(*STRIP, code=1)


def test_a_copy_that_is_imported_already_is_not_taken_for_frozen(new_board):
    with contextlib.closing(Link(new_board(COPY).port, 20)) as link:
        link.interrupt()
        link.run("import pixelwire")
        assert frozen.find(link) is None
