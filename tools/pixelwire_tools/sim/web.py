"""The simulator as a finished light: the board's own code, in a folder laid out as its flash is."""

import contextlib
import importlib
import json
import socket
import sys
import tempfile
import time
from collections.abc import Mapping
from pathlib import Path
from unittest.mock import patch

from pixelwire import Part
from pixelwire.console import settings
from pixelwire.console.prompt import Prompt
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.settings.strips import tidy
from pixelwire_tools.sim.simulator import Simulator
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web import site

ADDRESS = "127.0.0.1"
_REST_S = 0.004


class Loopback:
    """In place of Wi-Fi."""

    def __init__(self, port: int) -> None:
        self._port, self.address = port, ADDRESS

    def mac(self) -> str:
        return f"02000000{self._port:04x}"  # 02 marks one that no maker has given out

    def rssi(self) -> int:
        return 0

    def announce(self, port: int) -> None:
        pass


def stored_settings(parts: list[Part], leds: int, effect: str, port: int) -> Table:
    """As deploy would store them, with a strip of each part on pins from GP2 up."""
    effect = tidy({"effect": effect})["effect"]
    strips = []
    for number, part in enumerate(parts, 1):
        pins = (
            {"data": 2 * number + 1, "clock": 2 * number} if part.max_freq else {"data": 2 * number}
        )
        strips.append({"part": part.name, "leds": leds, "effect": effect} | pins)
    return {"format": settings.FORMAT, "strips": strips, "web": {"port": port}}


def serve(simulator: Simulator, stored: Table, patterns: Mapping[str, bytes]) -> None:
    """Serve until stopped, with simulated time keeping up with the real."""
    port = stored["web"]["port"]
    try:
        socket.create_server((ADDRESS, port)).close()
    except OSError as error:
        raise Failure(f"cannot listen on port {port}: {error.strerror}. Choose another") from None
    files = site.files(patterns, web=True) | {settings.FILE: json.dumps(stored).encode()}
    with (
        tempfile.TemporaryDirectory() as flash,
        contextlib.chdir(flash),
        patch.multiple(sys, path=list(sys.path), path_importer_cache={}, dont_write_bytecode=True),
    ):
        for name, content in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(content)
        importlib.invalidate_caches()
        prompt = Prompt()
        try:
            prompt.start_up(None, services=True, network=Loopback(port))
            if not prompt.server:
                raise UsageError("the light did not start")
            _run(simulator, prompt)
        finally:
            prompt.stop()


def _run(simulator: Simulator, prompt: Prompt) -> None:
    began = time.monotonic()
    while True:
        prompt.scheduler.step()
        sys.stdout.flush()
        time.sleep(_REST_S)
        simulator.advance((time.monotonic() - began) * 1e9 - simulator.now_ns)
