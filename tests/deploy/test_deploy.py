"""Deploys through mpremote to the unix port, which keeps its files in littlefs."""

import bisect
import contextlib
import io
import json
import os
import random
import socket
import sys

import pytest
import serial
from littlefs import LittleFSError

from pixelwire_tools.deploy import link, plan
from rig import ROOT
from rig.bridge import files_in
from rig.images import littlefs
from rig.unix_board import HARDWARE

MAIN = b"print('my own program')\n"
OWN = {"main.py": MAIN, "notes.txt": b"keep me", "lib/sensor.py": b"x = 1"}
STRIP = ("--part", "sk6812", "--leds", 4)
FRAME = (2, bytes([0, 128, 0, 128, 0, 0, 0, 0, 128, 128, 128, 128]))


def lights(board):
    return board.boot("tick(); print(frames[-1:])").splitlines()[-1] == repr([FRAME])


def package(files):
    return {k: v for k, v in files.items() if k.startswith("lib/pixelwire/") and "/." not in k}


@pytest.fixture
def older(new_board):
    """The files of a board with an older release, and a main.py that its owner wrote since."""
    board = new_board()
    board.deploy(*STRIP)
    files = board.files()
    for name in ("strip.mpy", "kernels/viper/core.mpy", "console/__init__.mpy"):
        files[f"lib/pixelwire/{name}"] += b"older"
    files["lib/pixelwire/retired/thing.mpy"] = b"older"
    files[plan.RECORD] = plan.record(map(plan.fingerprint, files.values()))
    return files | OWN


def test_a_first_deploy_lights_the_strip_and_keeps_the_users_files(new_board):
    board = new_board(OWN)
    assert "main.py will be kept on the board as main_saved.py" in board.deploy(*STRIP)
    files = board.files()
    assert {name: files[name] for name in files.keys() - package(files)} == OWN | {
        "main_saved.py": MAIN,
        "main.py": (ROOT / "firmware/main.py").read_bytes(),
        "pixelwire.json": files["pixelwire.json"],
        plan.RECORD: files[plan.RECORD],
    }
    assert lights(board)


def test_a_second_deploy_writes_only_what_changed(new_board):
    board = new_board()
    board.deploy(*STRIP)
    flash = board.image()
    assert "0 copied" in board.deploy()
    assert board.image() == flash
    assert "1 copied" in board.deploy("--leds", 9)
    assert board.settings() == {"format": 1, "strips": [{"part": "sk6812", "leds": 9, "data": 2}]}


def test_an_upgrade_replaces_and_removes_our_files_without_saving_them(new_board, older):
    board = new_board(older)
    assert "4 copied" in board.deploy()
    assert not [name for name in board.files() if "retired" in name or "pixelwire_saved" in name]
    assert "retired" not in board.boot("print(os.listdir('lib/pixelwire'))")
    assert lights(board)


def test_no_saved_file_is_overwritten_and_an_edit_of_our_main_is_saved(new_board):
    edited = (ROOT / "firmware/main.py").read_bytes() + b"play('fire')\n"
    board = new_board({"main.py": edited, "main_saved.py": b"1", "MAIN_SAVED2.py": b"2"})
    board.deploy()
    files = board.files()
    kept = [files[name] for name in ("main_saved.py", "MAIN_SAVED2.py", "main_saved3.py")]
    assert kept == [b"1", b"2", edited]


def test_keep_main_leaves_it_in_place(new_board):
    board = new_board(OWN)
    board.deploy(*STRIP, "--keep-main")
    assert board.boot("from pixelwire import Strip") == "my own program\n"


def test_source_and_mpy_never_shadow_each_other(new_board):
    board = new_board()
    for flags, suffix in ((["--source"], "py"), ([], "mpy"), (["--source"], "py")):
        assert "kept" not in board.deploy(*STRIP, *flags)
        assert {name.rpartition(".")[2] for name in package(board.files())} == {suffix, "jsonl"}
        assert lights(board)


def test_a_copy_that_hides_ours_fails_the_check(new_board):
    board = new_board({"pixelwire/__init__.py": "__version__ = '0.0.1'"})
    assert "imports pixelwire 0.0.1 from pixelwire/__init__.py" in board.deploy(code=1)


def test_a_folder_in_the_way_is_left_alone(new_board):
    board = new_board({"main.py/inner": b"1"})
    assert "main.py on the board is in the way" in board.deploy(code=1)
    assert board.files() == {"main.py/inner": b"1"}


def test_an_unknown_board_needs_its_pins(new_board, cli):
    port = new_board().port
    assert "give --data" in cli("deploy", "--port", port, *STRIP, code=2)
    assert "data on GPIO 44" in cli("deploy", "--port", port, *STRIP, "--data", 44)


@pytest.mark.parametrize(
    "start, step",
    [("first deploy", 23), ("upgrade", 1), pytest.param("first deploy", 1, marks=pytest.mark.wide)],
)
def test_a_power_cut_at_any_flash_write_loses_nothing_and_is_repaired(
    new_board, older, start, step
):
    before = OWN if start == "first deploy" else older
    board = new_board(before, blocks=352)
    board.deploy(*STRIP)
    after = board.files()
    distinct = {}
    last_few = sum(1 for _ in board.states()) - 40
    for number, flash in enumerate(board.states()):
        if number % step and number < last_few:
            continue
        files = files_in(flash)
        assert MAIN in (files.get("main.py"), files.get("main_saved.py"))
        assert files["notes.txt"] == b"keep me"
        if "lib/pixelwire/__init__.mpy" in files:
            assert package(files) in (package(before), package(after)), "a mixture can be imported"
        key = frozenset(files.items())
        if key not in distinct:
            distinct[key] = bytes(flash)
    images = list(distinct.values())
    assert len(images) > 20
    for image in random.Random(1).sample(images[:-9], 3) + images[-9:]:
        cut = new_board(image=image)
        assert cut.boot("print('prompt')").endswith("prompt\n")
        cut.deploy(*STRIP)
        repaired = cut.files()
        assert repaired | {plan.RECORD: b""} == after | {plan.RECORD: b""}


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_a_pulled_cable_is_reported_and_the_copying_resumes(new_board, monkeypatch, share):
    sent, limit, write = [0], [float("inf")], serial.Serial.write

    def counted(port, data):
        sent[0] += len(data)
        if sent[0] > limit[0]:
            raise serial.SerialException("device disconnected")
        return write(port, data)

    monkeypatch.setattr(serial.Serial, "write", counted)
    new_board(OWN).deploy(*STRIP)
    whole, board = sent[0], new_board(OWN)
    sent[0], limit[0] = 0, whole * share
    assert "stopped answering" in board.deploy(*STRIP, code=1)
    assert board.boot() == "my own program\n"
    sent[0], limit[0] = 0, float("inf")
    board.deploy(*STRIP)
    assert sent[0] < whole * (1.15 - share)
    assert lights(board)


def blocks_used(files):
    """The smallest flash that holds `files`."""

    def fits(blocks):
        with contextlib.suppress(LittleFSError):
            return bool(littlefs(files, blocks))
        return False

    return bisect.bisect_left(range(400), True, lo=2, key=fits)


@pytest.mark.parametrize(
    "start, step",
    [
        ("first deploy", 64),
        ("upgrade", 1),
        pytest.param("first deploy", 16, marks=pytest.mark.wide),
    ],
)
def test_a_flash_too_full_keeps_its_files_until_there_is_room(new_board, older, start, step):
    before = OWN if start == "first deploy" else older
    for refusals, blocks in enumerate(range(blocks_used(before), 400, step)):  # noqa: B007
        board = new_board(before, blocks=blocks)
        output = board.deploy(*STRIP, code=None)
        if "is on the board" in output:
            break
        assert "flash is full" in output
        assert board.files() == before
    assert refusals > 2 and lights(board)


def test_an_upgrade_with_no_room_for_two_versions_removes_the_old_one_first(new_board):
    board = new_board()
    board.deploy(*STRIP, "--source")
    files = board.files() | {"notes.txt": b"keep me"}
    board = new_board(files, blocks=blocks_used(files) + 24)
    board.deploy()
    assert lights(board) and board.files()["notes.txt"] == b"keep me"


def test_damage_on_the_way_is_caught(new_board, monkeypatch):
    board = new_board(OWN)
    run = link.Link.run
    monkeypatch.setattr(link.Link, "run", lambda self, code: run(self, code.replace("TQY", "TQZ")))
    assert "damaged on its way" in board.deploy(*STRIP, code=1)
    assert board.boot() == "my own program\n"


def test_repl_runs_piped_input_with_strip_defined(new_board, cli, monkeypatch):
    board = new_board({"lib/hardware.py": HARDWARE})
    monkeypatch.setattr(sys, "stdin", io.StringIO("print(6 * 7)"))
    assert cli("repl", "--port", board.port).endswith("Run `pixelwire deploy`.\n42\n")
    board.deploy(*STRIP)
    with contextlib.closing(link.Link(board.port, 20)) as prompt:
        prompt.interrupt()
        prompt.run("import hardware")
    monkeypatch.setattr(sys, "stdin", io.StringIO("print(len(strip))\n1 / 0"))
    output = cli("repl", "--port", board.port, code=1)
    assert "strip = <Strip of 4 sk6812>" in output and "\n4\n" in output
    assert "ZeroDivisionError" in output


def test_the_one_board_is_found_among_other_serial_devices(new_board, cli, host):
    board = new_board()
    host.plug("a-debug-probe", pid=0x000C)
    host.plug("a-modem", vid=0x1199)
    host.plug(board.port)
    assert f"on {board.port}" in cli("deploy", "--board", "pico")
    assert json.loads(board.files()["pixelwire.json"])["strips"]


@pytest.mark.parametrize("command", ["deploy", "repl"])
class TestWhatToDo:
    def test_no_board(self, cli, command):
        assert "cable that carries data" in cli(command, code=1)

    def test_several_boards(self, cli, host, command):
        host.plug("first")
        host.plug("second", vid=0x10C4)
        output = cli(command, code=1)
        assert "--port" in output and "first" in output and "second" in output

    def test_a_board_in_its_boot_loader(self, cli, host, command):
        host.mount("RPI-RP2", "INFO_UF2.TXT", "Board-ID: RPI-RP2")
        assert "pixelwire flash" in cli(command, code=1)

    def test_a_missing_port(self, cli, tmp_path, command):
        assert "there is no port" in cli(command, "--port", tmp_path / "tty", code=1)
        assert "socket://HOST:PORT" in cli(command, "--port", "sock://1", code=1)

    def test_a_refused_connection(self, cli, command):
        with socket.socket() as bound:
            bound.bind(("127.0.0.1", 0))
            port = f"socket://127.0.0.1:{bound.getsockname()[1]}"
            assert "refused" in cli(command, "--port", port, code=1)

    def test_a_busy_port(self, cli, silent_port, command):
        with serial.Serial(silent_port, exclusive=True):
            assert "is busy. Close the program" in cli(command, "--port", silent_port, code=1)

    def test_no_permission(self, cli, silent_port, monkeypatch, command):
        def refuse(*_):
            raise PermissionError(13, "Permission denied")

        with monkeypatch.context() as patch:  # root may open anything, so chmod would not do
            patch.setattr(os, "open", refuse)
            assert "dialout" in cli(command, "--port", silent_port, code=1)

    def test_no_micropython(self, cli, silent_port, command):
        output = cli(command, "--port", silent_port, "--timeout", 0.3, code=1)
        assert "no MicroPython prompt" in output and "pixelwire flash" in output


@pytest.fixture
def silent_port():
    with contextlib.ExitStack() as stack:
        ends = os.openpty()
        for end in ends:
            stack.callback(os.close, end)
        yield os.ttyname(ends[1])
