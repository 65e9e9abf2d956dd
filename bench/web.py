"""The finished light: its cost on a stock Pico W, and its heap over a long run on the unix port."""

import contextlib
import io
import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

from bench import Row, board_script
from pixelwire_tools.deploy import payload
from pixelwire_tools.flash import image as stock
from pixelwire_tools.flash.bundle import Firmware
from rig import unix
from rig.images import compile_mpy, image
from rig.pico import Pico
from rig.unix_board import HARDWARE

MOST_MS, LEAST_FREE, REQUESTS = 100, 50_000, 10_000
_STRIP = {"part": "sk6812", "leds": 300, "data": 2, "effect": "rainbow"}
_ASKED = {
    "GET /json": "http('/json')",
    "write of brightness": """http('/json/state', '{"bri":%d,"v":true}' % (n + 1))""",
    "write of an option": """http('/json/state', '{"seg":[{"sx":%d}],"v":true}' % n)""",
}
_MIXED = """
from pixelwire.console import prompt, start
from pixelwire.web import streams
streams.PORTS.clear()
network.joined = False
Wire.send = lambda wire, frame: None
start(globals())

def run(count):
    for n in range(count):
        level, effect = n % 255 + 1, n // 10 % 10
        request = (
            http("/json"),
            http("/json/state", '{"bri":%d,"v":true}' % level),
            http("/json/state", '{"seg":[{"fx":%d,"col":[[%d,0,9]]}]}' % (effect, level)),
            http("/presets.json"),
            http("/json/state", '{"key%d":[[[[[[[' % n),
            http("/missing/%d" % n),
            http("/"),
            http("/json/state", '{"seg":{"n":"name %d"}}' % n)[: n % 250],
            http("/ws")[:-2] + b"Sec-WebSocket-Key: a\\r\\n\\r\\n\\x81\\x0b" + b'{"lv":true}',
            http("/json/state", '{"psave":1,"n":"%d"}' % level if n % 100 == 9 else '{"ps":1}'),
        )[n % 10]
        ask(prompt.server, request, hasty=True)
        prompt.scheduler.step()
    request = None
    ask(prompt.server, http("/json/state", '{"psave":1,"n":"a","bri":9,"tt":0,"seg":{"n":""}}'))
    prompt.server.close()
    prompt.preset(1)
    prompt.stop()
    prompt.server.start()
    return free()

run(500)
before = run(500)
print(before - run(REQUESTS))
"""


def rows() -> Iterator[Row]:
    yield from _on_the_pico_w()
    with tempfile.TemporaryDirectory() as folder:
        for name, content in _files(payload.Runtime("micropython", "", "linux", "")).items():
            if "/site/" in name or "/" not in name:
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_bytes(content)
        setting = f"import os; os.chdir({folder!r}); REQUESTS = {REQUESTS}\n"
        lost = unix.value(setting + HARDWARE + board_script("web") + _MIXED, timeout=600)
    yield f"heap lost to {REQUESTS} mixed requests, unix port", f"{lost} B", "0 B", lost <= 0


def _files(runtime: payload.Runtime) -> dict[str, bytes]:
    stored = {"format": 1, "strips": [_STRIP], "wifi": {"ssid": "bench"}, "web": {"name": "bench"}}
    settings = json.dumps(stored).encode()
    with contextlib.redirect_stdout(io.StringIO()):
        return payload.for_settings(runtime, settings, {}) | {"pixelwire.json": settings}


def _on_the_pico_w() -> Iterator[Row]:
    files = _files(Firmware(stock.obtain(image("pico-w"), None)).runtime)
    files["rigging.mpy"] = compile_mpy(board_script("web").encode(), "rigging.py")
    pico = Pico(image("pico-w"), files)
    bare = pico.value("import gc; gc.collect(); print(gc.mem_free())")
    rigging = bare - pico.value("from rigging import ask, cost_ms, free, http; print(free())")
    began = pico.nanos
    pico.run("from pixelwire.console import prompt, start; start(globals())")
    yield "start-up, Pico W", f"{(pico.nanos - began) / 1e9:.1f} s", "", None
    pico.advance(60)
    pico.run("prompt.scheduler.__enter__()")  # no frame falls inside a request
    for what, request in _ASKED.items():
        mean, most = pico.value(f"print(cost_ms(prompt.server, [{request} for n in range(4)]))")
        measured = f"{mean:.0f} ms, and at most {most:.0f}"
        yield f"{what}, 300 LEDs, Pico W", measured, f"{MOST_MS} ms", most < MOST_MS
    free = pico.value("print(free())") + rigging
    yield "free RAM after those", f"{free} B", f"{LEAST_FREE} B", free >= LEAST_FREE
    for what in ("first", "later"):
        fire = """http('/json/state', '{"seg":[{"fx":%d}],"v":true}')"""
        ms, _ = pico.value(f"print(cost_ms(prompt.server, [{fire % 8}]))")
        yield f"{what} change to fire", f"{ms:.0f} ms", "", None
        pico.run(f"ask(prompt.server, {fire % 1})")
