import contextlib
import functools
import http.server
import json
import threading
from types import SimpleNamespace

import pytest
from serial.tools.list_ports_common import ListPortInfo

from pixelwire_tools.cli import main
from pixelwire_tools.deploy import discover, payload
from pixelwire_tools.flash import download
from rig.unix_board import UnixBoard

_compile_once = functools.cache(payload._compile)


@pytest.fixture(autouse=True)
def host(tmp_path, monkeypatch):
    """Hides the real ports, drives, sites and pixelwire.toml. `plug` and `mount` add stand-ins."""
    ports = []

    def plug(device, vid=0x2E8A, pid=5):
        port = ListPortInfo(device, skip_link_detection=True)
        port.vid, port.pid, port.description = vid, pid, "Board in FS mode"
        ports.append(port)

    def mount(name, marker, text):
        drive = tmp_path / "media" / name
        drive.mkdir(parents=True)
        (drive / marker).write_text(text)
        return drive

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(payload, "_compile", _compile_once)
    monkeypatch.setattr(discover.list_ports, "comports", lambda: ports)
    monkeypatch.setattr(discover, "_MOUNTS", (f"{tmp_path}/media/*",))
    for site in ("MICROPYTHON_SITE", "CIRCUITPYTHON_SITE"):
        monkeypatch.setattr(download, site, (tmp_path / "no-site").as_uri())
    return SimpleNamespace(plug=plug, mount=mount)


@pytest.fixture
def cli(capsys):
    """Runs the command, checks its exit code, and returns all that it printed."""

    def run(*argv, code=0):
        try:
            got = main(list(map(str, argv)))
        except SystemExit as exit:
            got = exit.code
        output = "".join(capsys.readouterr())
        assert code is None or got == code, output
        return output

    return run


@pytest.fixture
def new_board(tmp_path_factory, cli):
    """Makes unix-port boards, each with `deploy(*flags)` and `settings()`."""
    with contextlib.ExitStack() as stack:

        def make(files=None, **options):
            board = UnixBoard(tmp_path_factory.mktemp("board"), files, **options)
            stack.callback(board.close)
            target = ("--port", board.port, "--board", "pico")
            board.deploy = lambda *flags, code=0: cli("deploy", *target, *flags, code=code)
            board.settings = lambda: json.loads(board.files()["pixelwire.json"])
            return board

        yield make


@pytest.fixture
def circuitpy(host):
    banner = "Adafruit CircuitPython 9.2.8 on 2025-05-28; Raspberry Pi Pico with rp2040"
    return host.mount("CIRCUITPY", "boot_out.txt", f"{banner}\r\nBoard ID:raspberry_pi_pico\r\n")


@pytest.fixture
def site(tmp_path, monkeypatch):
    """Stands in for the download sites on loopback. It serves `files`, `short` bytes too few."""
    state = SimpleNamespace(files={}, asked=[], short=0, cache=tmp_path / "cache")

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            state.asked.append(self.path)
            content = state.files.get(self.path.rpartition("/")[2])
            if content is None:
                return self.send_error(404)
            self.send_response(200)
            self.send_header("Content-Length", len(content))
            self.end_headers()
            return self.wfile.write(content[: len(content) - state.short])

        def log_message(self, *_):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        root = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(download, "MICROPYTHON_SITE", f"{root}/micropython")
        monkeypatch.setattr(download, "CIRCUITPYTHON_SITE", f"{root}/circuitpython")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        state.use_own_cache = lambda: monkeypatch.setenv("PIXELWIRE_FIRMWARE_DIR", str(state.cache))
        yield state
        server.shutdown()
