"""The simulator as a finished light: the board's own code, in a folder laid out as its flash is."""

import contextlib
import importlib
import json
import socket
import sys
import tempfile
import time
from argparse import Namespace
from collections.abc import Mapping
from pathlib import Path
from unittest.mock import patch

from pixelwire import Part
from pixelwire.console import settings
from pixelwire.console.prompt import Prompt
from pixelwire.console.shape import layout_of
from pixelwire.effects.scatter import Scatter
from pixelwire.schedule.alarm import Alarm
from pixelwire_tools import boards
from pixelwire_tools import settings as host
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.patterns.child import PACKAGE
from pixelwire_tools.settings import clock
from pixelwire_tools.settings.hardware import Hardware
from pixelwire_tools.settings.layouts import is_shaped
from pixelwire_tools.settings.strips import check_effects, pins, shapes, tidy, unwired
from pixelwire_tools.sim import standins
from pixelwire_tools.sim.bench import Layout
from pixelwire_tools.sim.simulator import Simulator
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web import effects, pictures, site

ADDRESS = "127.0.0.1"
_REST_S = 0.004
_BOARD, _PYTHON = "pico2-w", "micropython"  # for settings that name no board


class Loopback:
    """In place of Wi-Fi."""

    def __init__(self, port: int) -> None:
        self._port, self.address = port, ADDRESS

    def mac(self) -> str:
        return f"02000000{self._port:04x}"  # 02 marks one that no maker has given out

    def rssi(self) -> int:
        return 0

    def name_server(self) -> str:
        return ADDRESS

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


def settings_in(path: Path, folders: Mapping[str, Path | None], port: int | None) -> Table:
    """As deploy would store them, but with no network other than the page's port on loopback."""
    asked = host.request(Namespace(board=None, settings=path, stream=None, **folders))
    web = asked.sections.pop("web", {})
    left_out = [f"[{name}]" for name in ("stream",) if asked.sections.pop(name, None)]
    left_out += ["[web], without --web"] if web and not port else []
    asked.sections.pop("wifi", None)
    if asked.sections.pop("microphone", None):
        print("The simulator's microphone hears only the file that --sound names.")
    if left_out:
        print(f"The simulator leaves out {' and '.join(left_out)}.")
    asked.sections.get("clock", {}).pop("server", None)
    board, has = asked.board or boards.find(_BOARD), Hardware(knows_the_time=True)
    stored: Table = json.loads(host.resolve(asked, {}, board, _PYTHON, has))
    named = {"name": web["name"]} if web else {}
    return stored | {"web": named | {"port": port}} if port else stored


def layouts_in(stored: Table) -> dict[int, Layout]:
    """By each strip's first data pin."""
    shaped = filter(is_shaped, stored["strips"])
    found = {pins(strip, "data")[0]: layout_of(strip) for strip in shaped}
    layouts = {pin: Layout(list(places), width) for pin, (places, width, _) in found.items()}
    for strip in stored["strips"]:
        if isinstance(places := unwired(strip).canvas.scatter, Scatter):
            layouts[pins(strip, "data")[0]] = _from_the_front(places)
    return layouts


def _from_the_front(places: Scatter) -> Layout:
    """Of LEDs that share a cell, the nearest hides the others."""
    _, depths, _, cells = places.columns
    shown = {cells[led]: led for led in sorted(range(len(cells)), key=lambda led: -depths[led])}
    return Layout([shown.get(at, -1) for at in range(places.width * places.height)], places.width)


def serve(simulator: Simulator, stored: Table, own_files: Mapping[str, bytes]) -> None:
    """Run until stopped. With a page to serve, simulated time keeps up with the real."""
    port = stored.get("web", {}).get("port")
    pictured = [pictures.name_of(file) for file in own_files if pictures.is_one(file)]
    check_effects(stored["strips"], effects.names(site.sources_in(own_files)), pictured)
    try:
        if port:
            socket.create_server((ADDRESS, port)).close()
    except OSError as error:
        raise Failure(f"cannot listen on port {port}: {error.strerror}. Choose another") from None
    files = site.files(own_files, web=bool(port), shapes=shapes(stored["strips"]))
    files |= clock.files(stored) | {settings.FILE: json.dumps(stored).encode()}
    prompt = Prompt()  # before there is a `machine`, whose timer it would take
    with (
        # Windows cannot remove a picture that an effect still has open.
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as flash,
        contextlib.chdir(flash),
        patch.multiple(sys, path=list(sys.path), path_importer_cache={}, dont_write_bytecode=True),
        standins.installed({"machine": standins.modules()["machine"]}),
    ):
        for name, content in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(content)
        importlib.invalidate_caches()
        try:
            prompt.boot({}, services=True)
            prompt.connect(Loopback(port) if port else None)
            if port and not prompt.server:
                raise UsageError("the light did not start")
            if prompt.light and isinstance(alarm := prompt.light.alarm, Alarm):
                alarm.set(*divmod(int(time.time() * 1000), 60_000), "phone")
            _run(simulator, prompt, in_real_time=bool(port))
        finally:
            prompt.stop()
            for name in [name for name in sys.modules if name.startswith(PACKAGE)]:
                del sys.modules[name]  # they were in this folder
            if warning := simulator.inputs.unread():
                print(warning.replace("the script", "the light"), file=sys.stderr)


def _run(simulator: Simulator, prompt: Prompt, in_real_time: bool) -> None:
    began = time.monotonic()
    while True:
        prompt.scheduler.step()
        sys.stdout.flush()
        if in_real_time:
            time.sleep(_REST_S)
            simulator.advance((time.monotonic() - began) * 1e9 - simulator.now_ns)
        else:
            simulator.advance(_REST_S * 1e9)
