"""The light on stock CircuitPython, which has no emulated radio here: with clients in memory."""

import json

import pytest

from pixelwire_tools.deploy import payload
from pixelwire_tools.models import decode
from rig.circuitpython import CircuitPico
from rig.images import image
from rig.pico import SLACK_NS
from web.lights import GREEN, LEDS, PATTERNS, RIGGING, http, solid, stored, upgrade

pytestmark = pytest.mark.wide


def files_for(runtime, settings):
    content = json.dumps(settings).encode()
    return payload.for_settings(runtime, content, PATTERNS) | {"pixelwire.json": content}


def shown(pico):
    with pico.watch(2) as edges:
        pico.advance(120)
    frames = decode("ws2811", LEDS, edges[2], slack_ns=SLACK_NS).frames
    return [frame.colours for frame in frames if frame.addressed == LEDS][-1]


PICO_W = "Raspberry Pi Pico W with rp2040"  # whose drive gets the light as .mpy


def test_circuitpython_9_loads_every_module_that_a_pico_w_gets_compiled():
    files = files_for(payload.Runtime("circuitpython", "9.2.8", "", PICO_W), stored())
    paths = [name[4:-4].removesuffix("/__init__") for name in files if name.endswith(".mpy")]
    pico = CircuitPico(image("circuitpython"), files)
    loaded = pico.value(
        f"""
        import gc, sys
        count = 0
        for name in {[path.replace("/", ".") for path in paths]}:
            __import__(name)
            count += sys.modules[name].__file__.endswith(".mpy")
            if gc.mem_free() < 90_000:
                for other in list(sys.modules):
                    del sys.modules[other]
                gc.collect()
        print(count)
    """,
        timeout=900,
    )
    assert loaded == len(paths) > 60


@pytest.mark.parametrize("machine", ["", PICO_W])
def test_circuitpython_runs_the_same_server(machine):
    runtime = payload.Runtime("circuitpython", "10.2.0", "", machine)
    files = files_for(runtime, stored()) | {"rigging.py": RIGGING}
    pico = CircuitPico(image("pico2-circuitpython"), files)
    said = pico.run(
        """
        from rigging import *
        from pixelwire.console import prompt

        class Away:
            address = None
            mac = lambda self: "020000000000"
            rssi = lambda self: 0

        prompt.boot(globals(), True)
        prompt.connect(Away())
    """,
        timeout=900,
    )
    assert "pixelwire:" not in said
    assert b"200 OK" in pico.value(f"print(ask(prompt, {http('/json')!r}))")
    assert b"200 OK" in pico.value(f"print(ask(prompt, {http('/')!r})[:20])")
    assert b"s3pPLMBiTxaQ9kYGzzhZRbK+xOo=" in pico.value(f"print(ask(prompt, {upgrade()!r}))")
    request = http("/json/state", solid(GREEN, psave=1))
    assert b"200 OK" in pico.value(f"print(ask(prompt, {request!r}))")
    pico.write(b"prompt.scheduler.run_if_needed()\x04")
    pico.advance(100)
    assert shown(pico) == [GREEN] * LEDS
