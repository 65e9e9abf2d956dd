"""From the text of a settings file to a board."""

import argparse
import json
import tempfile
from pathlib import Path

from pixelwire_tools import boards, settings
from pixelwire_tools.settings import clock
from pixelwire_tools.settings.hardware import Hardware
from pixelwire_tools.settings.strips import shapes
from pixelwire_tools.sim import inputs
from pixelwire_tools.web import site
from web.lights import Lamp, lay_out

RGB = 'part = "ws2811"\n'  # its wire order is that of its name
WEB = '[wifi]\nssid = "home"\npassword = "correct horse"\n[web]\n'


def stored_for(text, board="pico2-w", before=None, pictures=None, **files):
    """What deploy would store. `files` lie beside the settings, with _ for the dot."""
    with tempfile.TemporaryDirectory() as folder:
        for name, content in (files | {"s_toml": text}).items():
            data = content.encode() if isinstance(content, str) else content
            Path(folder, name.replace("_", ".")).write_bytes(data)
        lay_out(Path(folder, "art"), pictures or {})
        flags = ["--pictures", f"{folder}/art"] if pictures else []
        parser = argparse.ArgumentParser()
        settings.add_flags(parser)
        asked = settings.request(parser.parse_args(["--settings", f"{folder}/s.toml", *flags]))
    kept = settings.parse_stored(json.dumps(before).encode()) if before else {}
    found = boards.find(board)
    has = Hardware(found.heap, found.wifi)
    return json.loads(settings.resolve(asked, kept, found, "micropython", has))


class Product(Lamp):
    def of(self, text, pictures=None, patterns=None, **files):
        stored = stored_for(text, pictures=pictures, **files)
        if own := (pictures or {}) | (patterns or {}):
            lay_out(Path(), site.files(own, web=True, shapes=shapes(stored["strips"])))
        lay_out(Path(), clock.files(stored))
        self.boot(stored)
        self.light = self.names["light"]
        self.light.write({"transition": 0})
        return self

    def work(self, steps, ms=400):
        """As `--input` says it, with times from now."""
        now = self._simulator.now_ns
        self._simulator.inputs.plan(one._replace(ns=one.ns + now) for one in inputs.parse(steps))
        for alarm in list(self._simulator.alarms):
            alarm.arm(now)
        self.wait(ms, ms // 10)
