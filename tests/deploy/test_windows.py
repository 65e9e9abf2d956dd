"""The tools on stand-ins for Windows: its drives, COM ports, code pages, pipes and checkouts."""

import ast
import errno
import io
import os
import shutil
import subprocess
import sys
from pathlib import Path, PureWindowsPath

import pytest
import serial
from mpremote import console, transport_serial
from PIL import Image

from pixelwire_tools import resources, windows
from pixelwire_tools.cli import main
from pixelwire_tools.commands import boards as boards_command
from pixelwire_tools.deploy import discover
from rig import ROOT

CIRCUITPY = "Adafruit CircuitPython 9.2.8 on 2025-05-28; Raspberry Pi Pico with rp2040\r\n"
BOOT_DRIVE = "UF2 Bootloader v3.0\r\nModel: Raspberry Pi RP2\r\nBoard-ID: RPI-RP2\r\n"
REMOVABLE, REMOTE = 2, 4


@pytest.fixture
def on_windows(monkeypatch):
    r"""Returns `mount`. A drive is a folder in the current one, with a name such as E:\."""
    kinds = {}

    def mount(letter, marker, text, kind=REMOVABLE):
        root = Path(f"{letter}:\\")
        root.mkdir()
        (root / marker).write_text(text)
        kinds[str(root)] = kind
        return root

    monkeypatch.setattr(windows, "IS_HOST", True)
    monkeypatch.setattr(windows, "_drive_type", lambda root: kinds.get(root, 1))
    return mount


@pytest.fixture
def com_fails(on_windows, monkeypatch):
    """Makes each port fail to open as pyserial's do there, and lists the names tried."""
    tried = []

    def fail_with(cause):
        def serial_for_url(name, **_):
            tried.append(name)
            raise serial.SerialException(f"could not open port {name!r}: {cause}")

        monkeypatch.setattr(serial, "serial_for_url", serial_for_url)
        monkeypatch.setattr(transport_serial.time, "sleep", lambda _: None)
        return tried

    return fail_with


@pytest.mark.parametrize("typed", [None, "E:", "e:", "e:\\", "E:/", 'E:"'])
def test_deploy_goes_to_the_root_of_the_drive(cli, on_windows, typed):
    root = on_windows("E", "boot_out.txt", CIRCUITPY)
    on_windows("N", "boot_out.txt", CIRCUITPY, REMOTE)
    assert "on E:\\," in cli("deploy", "--driver-only", *(["--port", typed] if typed else []))
    assert (root / "lib/pixelwire/strip.py").is_file()


def test_a_boot_drive_is_found_by_its_letter(cli, on_windows):
    on_windows("F", "INFO_UF2.TXT", BOOT_DRIVE)
    assert "in its boot loader" in cli("deploy", code=1)
    on_windows("G", "INFO_UF2.TXT", BOOT_DRIVE)
    assert "F:\\  rp2040 boot drive\n  G:\\  rp2040 boot drive" in cli("flash", code=1)


def test_a_wrong_drive_is_named(cli, on_windows):
    on_windows("E", "boot_out.txt", CIRCUITPY)
    assert "there is no drive G:\\." in cli("deploy", "--port", "g:", code=1)
    assert "E:\\ is a drive or a folder" in cli("repl", "--port", "e:", code=1)


@pytest.mark.parametrize("typed", ["COM12", "com12", "COM12:", r"\\.\COM12"])
def test_a_port_in_any_spelling_is_never_taken_for_a_folder(cli, com_fails, typed):
    tried = com_fails("FileNotFoundError(2, 'Das System kann die Datei nicht finden.', None, 2)")
    Path("COM12").mkdir()  # so that any look at it would show
    assert "there is no port COM12." in cli("deploy", "--port", typed, code=1)
    assert set(tried) == {"COM12"}


@pytest.mark.parametrize("words", ["Access is denied.", "Zugriff verweigert"])
def test_a_port_in_use_is_busy_in_any_language(cli, com_fails, words):
    com_fails(f"PermissionError(13, {words!r}, None, 5)")
    assert "COM3 is busy. Close the program" in cli("repl", "--port", "COM3", code=1)


def test_a_name_that_is_no_regular_expression_gets_a_message(cli, com_fails, monkeypatch):
    com_fails("FileNotFoundError(2, 'File not found.', None, 2)")
    # As mpremote starts there.
    monkeypatch.setattr(
        transport_serial.SerialTransport,
        "__init__",
        lambda _, name, **__: list(discover.list_ports.grep(name)),
    )
    assert "there is no port C:\\ports\\[." in cli("repl", "--port", "C:\\ports\\[", code=1)


def test_elsewhere_these_are_ordinary_names(cli):
    assert "there is no port com3." in cli("repl", "--port", "com3", code=1)
    assert "there is no port e:." in cli("repl", "--port", "e:", code=1)


def test_a_piped_script_is_utf_8_and_the_answer_fits_the_code_page(new_board, monkeypatch):
    board = new_board()
    script = '\ufefftext = "grün ő"\r\nprint(text, len(text))\r\n'.encode()
    output = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(script), "cp1252"))
    monkeypatch.setattr(sys, "stdout", output)
    assert main(["repl", "--port", board.port]) == 0
    assert output.buffer.getvalue().endswith("grün ? 6\n".encode("cp1252"))


def test_the_simulators_report_is_plain_in_a_cp1252_pipe():
    command = [sys.executable, "-m", "pixelwire_tools", "sim", "--leds", "3", "--frames", "1"]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    output = subprocess.check_output(command, env=environment).decode("ascii")
    assert "R G B" in output and "T1H" in output
    assert "\x1b" not in output and "?" not in output


@pytest.mark.parametrize("terminal", [True, False])
def test_escape_codes_are_switched_on_in_a_console(cli, on_windows, monkeypatch, terminal):
    calls = []
    monkeypatch.setattr(console.ConsoleWindows, "enable_vt_mode", lambda: calls.append(True))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: terminal)
    cli("--version")
    assert len(calls) == terminal


def test_a_reader_that_leaves_ends_the_command_quietly(on_windows, monkeypatch):
    errors = [OSError(errno.EINVAL, "Invalid argument", *name) for name in ([], ["a?.toml"])]

    def run(_):
        raise errors.pop(0)

    monkeypatch.setattr(boards_command, "run", run)
    with open("pipe", "w") as pipe:
        monkeypatch.setattr(sys, "stdout", pipe)
        assert main(["boards"]) == 1
        with pytest.raises(OSError, match="a\\?.toml"):
            main(["boards"])


def test_the_simulator_ends_though_a_picture_cannot_be_removed(tmp_path):
    Path("pictures").mkdir()
    Image.new("RGB", (2, 2), "red").save("pictures/Sign.PNG")
    Path("light.toml").write_bytes(b'leds = 4\r\nwidth = 2\r\neffect = "sign"\r\n')
    program = """if True:
        import os, sys
        from pixelwire_tools.cli import main

        def unlink(path, unlink=os.unlink, **options):
            if str(path).endswith(".pix"):
                print("refused")
                raise PermissionError(13, "Sharing violation")
            unlink(path, **options)

        os.unlink = unlink
        sys.exit(main(["sim", "--settings", "light.toml", "--frames", "1"]))
    """
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    output = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    assert "refused" in output and "#ff0000" in output


def test_no_text_file_is_opened_in_the_hosts_code_page():
    def is_text_without_encoding(call):
        name = getattr(call.func, "attr", getattr(call.func, "id", ""))
        if "encoding" in [keyword.arg for keyword in call.keywords]:
            return False
        owner = ast.unparse(getattr(call.func, "value", call.func))
        if name == "open" and owner not in ("os", "Image", "wave", "archive", "self"):
            return not any("b" in str(getattr(mode, "value", "")) for mode in call.args[-1:])
        return name in ("read_text", "write_text")

    calls = [
        (path.name, node)
        for path in Path(resources.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call)
    ]
    assert is_text_without_encoding(ast.parse("path.open('w')").body[0].value)
    assert [(name, call.lineno) for name, call in calls if is_text_without_encoding(call)] == []


def test_every_installed_file_has_a_name_that_windows_can_hold():
    paths = [
        PureWindowsPath(path.relative_to(ROOT))
        for folder in ("lib", "tools", "firmware", "boards")
        for path in (ROOT / folder).rglob("*")
    ]
    assert len(set(paths)) == len(paths) > 400  # these compare without regard to case
    devices = {"con", "prn", "aux", "nul", *(f"{n}{i}" for n in ("com", "lpt") for i in range(10))}
    assert [path for path in paths if path.name.partition(".")[0].lower() in devices] == []


@pytest.mark.skipif(not shutil.which("git"), reason="no git")
def test_git_for_windows_checks_out_the_same_bytes():
    def git(*arguments):
        alone = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
        subprocess.run(["git", "-c", "core.autocrlf=true", *arguments], env=alone, check=True)

    names = [".gitattributes", "firmware/main.py", "docs/images/waveform.png"]
    for name in names:
        shutil.copy(ROOT / name, ".")
    git("init", "--quiet")
    git("add", ".")
    git("checkout-index", "--all", "--prefix=out/")
    for name in names:
        assert Path("out", Path(name).name).read_bytes() == (ROOT / name).read_bytes()
