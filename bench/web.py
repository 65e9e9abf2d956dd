"""The light: its cost through a Pico W's radio, and its heap in a long run on the unix port."""

import statistics
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from bench import Row
from rig import unix
from rig.clients import ask
from rig.unix_board import HARDWARE
from web import lights, on_air

LEDS, STRIP = 300, {"gamma": 2.2, "max_ma": 1500}
LOOK = {"fx": 14, "sx": 200}  # fireworks, which has the most code to load
FIRST_LIGHT_MS, MOST_MS, MOST_PAUSE_MS, LEAST_FREE, REQUESTS = 1500, 100, 250, 20_000, 10_000
_STREAMED, _SETTLING_MS = 20, 500
_ASKED = {
    "GET /json/state, sent as it connects": lambda n: ("/json/state", None),
    "GET /json": lambda n: ("/json", None),
    "a write of brightness": lambda n: ("/json/state", {"bri": n + 1, "v": True}),
    "a write of an option": lambda n: ("/json/state", {"seg": [{"sx": n}], "v": True}),
}
# These miss the target once the radio, the frames and a collection are counted.
_GUARDS = {"GET /json": 120, "a write of an option": 170}
_MIXED = """
from pixelwire.console import prompt, start
network.joined = False
Wire.send = lambda wire, frame: None
start(globals())
server = prompt.server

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
        ask(prompt, request, hasty=True)
        prompt.scheduler.step()
    request = None
    ask(prompt, http("/json/state", '{"psave":1,"n":"a","bri":9,"tt":0,"seg":{"n":""}}'))
    server.close()
    prompt.preset(1)
    prompt.stop()
    prompt.scheduler.serve(server)
    return free()

run(500)
before = run(500)
print(before - run(REQUESTS))
"""


def rows() -> Iterator[Row]:
    yield from _requests()
    yield from _first_frames()
    with tempfile.TemporaryDirectory() as folder:
        lights.lay_out_board(Path(folder), lights.stored([lights.STRIP | {"leds": LEDS}]))
        setting = f"import os; os.chdir({folder!r}); REQUESTS = {REQUESTS}\n"
        lost = unix.value(setting + HARDWARE + lights.RIGGING + _MIXED, timeout=600)
    yield f"heap lost to {REQUESTS} mixed requests, unix port", f"{lost} B", "0 B", lost <= 0


def ms_row(what: str, times: Sequence[float], most: int) -> Row:
    mean = f"{statistics.mean(times):.0f} ms, and at most " if len(times) > 1 else ""
    return what, f"{mean}{max(times):.0f} ms", f"{most} ms", max(times) <= most


def _requests() -> Iterator[Row]:
    pico = on_air.serving("pico-w", on_air.files_for("pico-w", LEDS, LOOK, **STRIP))
    yield ms_row("the stored look is lit, Pico W", [pico.frames[0].ms], FIRST_LIGHT_MS)
    yield "it serves", f"{pico.ms:.0f} ms", "", None
    ask(pico, "/json/state", {"tt": 0, "seg": {"fx": "rainbow"}})
    free, _ = pico.heap()
    yield "free RAM with rainbow", f"{free} B", f"{LEAST_FREE} B", free >= LEAST_FREE
    for what, request in _ASKED.items():
        yield ms_row(
            what, [ask(pico, *request(n)).took for n in range(6)], _GUARDS.get(what, MOST_MS)
        )
    for mischief in on_air.MISCHIEF:
        began = pico.ms
        links = mischief(pico)
        answered = ask(pico, "/json").status == 200
        what = mischief.__name__.replace("_", " ")
        yield ms_row(f"{what}: the LEDs pause", [pico.longest_pause(began)], MOST_PAUSE_MS)
        yield "", f"another client is {'' if answered else 'not '}answered", "answered", answered
        for link in links:
            link.abort()
        pico.wait(30)


def _first_frames() -> Iterator[Row]:
    pico = on_air.serving("pico-w", on_air.files_for("pico-w", LEDS, {"fx": 1}))
    pico.wait(_SETTLING_MS)  # it loads its receivers just after it has printed its address
    lost = on_air.stream(pico, LEDS, _STREAMED).count(False)
    yield f"of a stream's first {_STREAMED} frames, lost", f"{lost}", "0", not lost
