"""The light on stock firmware, with clients in memory and LED models on the pins."""

import json

import pytest

from pixelwire_tools.deploy import payload
from pixelwire_tools.models import decode
from rig.circuitpython import CircuitPico
from rig.images import compile_mpy, image
from rig.pico import SLACK_NS, Pico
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


def test_a_pico_w_serves_from_its_timer_and_comes_back_after_a_restart():
    runtime = payload.Runtime("micropython", "", "rp2", "", payload.mpy_number("armv6m"))
    files = files_for(runtime, stored()) | {"rigging.mpy": compile_mpy(RIGGING.encode(), "r.py")}
    pico = Pico(image("pico-w"), files)
    boot = "from rigging import *; from pixelwire.console import *; start(globals())"
    assert "pixelwire:" not in pico.run(boot)

    def send(request):
        return pico.value(f"""
            client = Client({request!r}); prompt.server.take(client, "127.0.0.1")
            while not client.closed:
                time.sleep_ms(5)
            print(client.reply)
        """)

    assert b"s3pPLMBiTxaQ9kYGzzhZRbK+xOo=" in send(upgrade())
    assert b"200 OK" in send(http("/json/state", solid(GREEN, psave=1)))
    assert shown(pico) == [GREEN] * LEDS
    assert b"200 OK" in send(http("/json/state", {"tt": 0, "seg": {"fx": "plain"}}))
    assert shown(pico) == [(51, 0, 0)] * LEDS
    pico.advance(2100)
    pico.soft_reset()
    assert "pixelwire:" not in pico.run(boot)
    assert shown(pico) == [(51, 0, 0)] * LEDS
    pico.run("preset(1); time.sleep_ms(700)")
    assert shown(pico) == [GREEN] * LEDS


def test_circuitpython_runs_the_same_server():
    runtime = payload.Runtime("circuitpython", "10.2.0", "", "")
    files = files_for(runtime, stored()) | {"rigging.py": RIGGING}
    pico = CircuitPico(image("pico2-circuitpython"), files)
    said = pico.run(
        """
        from rigging import *
        from pixelwire.console import prompt

        class Away:
            address = lambda self: None
            mac = lambda self: "020000000000"
            rssi = lambda self: 0

        prompt.attach(globals()); prompt.start_services(Away())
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
