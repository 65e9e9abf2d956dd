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


def test_circuitpython_runs_the_same_server():
    runtime = payload.Runtime("circuitpython", "10.2.0", "", "")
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
    assert b"200 OK" in pico.value(f"print(ask(prompt.server, {http('/json')!r}))")
    assert b"200 OK" in pico.value(f"print(ask(prompt.server, {http('/')!r})[:20])")
    assert b"s3pPLMBiTxaQ9kYGzzhZRbK+xOo=" in pico.value(
        f"print(ask(prompt.server, {upgrade()!r}))"
    )
    request = http("/json/state", solid(GREEN, psave=1))
    assert b"200 OK" in pico.value(f"print(ask(prompt.server, {request!r}))")
    pico.write(b"prompt.scheduler.run_if_needed()\x04")
    pico.advance(100)
    assert shown(pico) == [GREEN] * LEDS
