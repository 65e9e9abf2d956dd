"""The light on stock firmware, with clients in memory and LED models on the pins."""

import contextlib
import json

import pytest

from pixelwire import effects
from pixelwire_tools.deploy import payload
from pixelwire_tools.flash import image as stock
from pixelwire_tools.flash.bundle import Firmware
from pixelwire_tools.models import decode
from rig.bridge import Bridge, files_in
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


def boot(pico):
    assert "pixelwire:" not in pico.run(
        "from rigging import *; from pixelwire.console import *; start(globals())"
    )


def serving(name):
    runtime = Firmware(stock.obtain(image(name), None)).runtime
    files = files_for(runtime, stored()) | {"rigging.mpy": compile_mpy(RIGGING.encode(), "r.py")}
    pico = Pico(image(name), files)
    boot(pico)
    return pico


def through_timer(pico, request):
    """What the board printed meanwhile, and then the start of its reply."""
    return pico.run(f"""
        client = Client({request!r}); prompt.server.take(client, "127.0.0.1")
        while not client.closed:
            time.sleep_ms(5)
        time.sleep_ms(30); print(client.reply)
    """)


def test_a_pico_2_w_has_the_ram_and_the_stack_for_every_effect():
    pico = serving("pico2-w")
    pico.advance(30)
    for name in ("plain", *effects.NAMES[::-1]):
        said = through_timer(pico, http("/json/state", {"on": True, "seg": {"fx": name}}))
        assert said.startswith("b'HTTP/1.0 200 OK"), (name, said)


@pytest.mark.parametrize("name", ["rainbow", "fireworks", "plain"])
def test_a_pico_w_has_the_stack_for_the_deepest_imports(name):
    said = through_timer(serving("pico-w"), http("/json/state", {"seg": {"fx": name}}))
    assert "200 OK" in said


def test_a_pico_w_serves_from_its_timer_and_comes_back_after_a_restart():
    pico = serving("pico-w")

    def send(request):
        return through_timer(pico, request).encode()

    assert b"s3pPLMBiTxaQ9kYGzzhZRbK+xOo=" in send(upgrade())
    assert b"200 OK" in send(http("/json/state", solid(GREEN, psave=1)))
    assert shown(pico) == [GREEN] * LEDS
    assert b"200 OK" in send(http("/json/state", {"tt": 0, "seg": {"fx": "plain"}}))
    assert shown(pico) == [(51, 0, 0)] * LEDS
    pico.advance(2100)
    pico.soft_reset()
    boot(pico)
    assert shown(pico) == [(51, 0, 0)] * LEDS
    pico.run("preset(1); time.sleep_ms(700)")
    assert shown(pico) == [GREEN] * LEDS


def test_deploy_works_on_a_serving_pico_w_and_keeps_its_presets(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pico = serving("pico-w")
    through_timer(pico, http("/json/state", solid(GREEN, psave=1)))
    pico.run(f"prompt.server.take(Client({upgrade()!r}), '127.0.0.1')")
    pico.write(b"\x02")
    with contextlib.closing(Bridge(pico)) as bridge:
        # Our main.py would start the radio, which the emulator lacks.
        code, output = bridge.run(bridge.pixelwire("deploy", "--keep-main", "--brightness=0.2"))
    assert code == 0 and "Files: 1 copied" in output and "0 stale" in output, output
    assert b'"1":' in files_in(pico.file_system())["pixelwire-presets.json"]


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
