"""Real clients over loopback, against the simulator and the board's code on the unix port."""

import asyncio
import json
import random
import socket
import time

import aiohttp
import pytest
import wled
from websockets.sync.client import connect

from pixelwire_tools.cli import main
from pixelwire_tools.send.packets import Packer
from rig import unix
from rig.unix_board import HARDWARE
from web.lights import (
    BLACK,
    BLUE,
    GREEN,
    LEDS,
    PATIENCE_S,
    RED,
    RIGGING,
    Program,
    http,
    lay_out_board,
    solid,
    stored,
    until,
)
from web.still_clock import STILL_CLOCK
from web.writes import random_write


class ToLoopback(aiohttp.abc.AbstractResolver):
    """The client always dials port 80."""

    def __init__(self, port):
        self._port = port

    async def resolve(self, host, port=0, family=socket.AF_INET):
        found = {"host": "127.0.0.1", "port": self._port, "family": socket.AF_INET}
        return [found | {"hostname": host, "proto": 0, "flags": 0}]

    async def close(self):
        pass


def stream(light, protocol, colour, source="127.0.0.1"):
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        sender.bind((source, 0))
        for packet in Packer(protocol).frame(bytes(colour) * LEDS):
            sender.sendto(packet, ("127.0.0.1", light.udp[protocol]))


@pytest.fixture(scope="module", params=["sim", "unix"])
def light(request, tmp_path_factory):
    with Program(request.param, tmp_path_factory.mktemp("light")) as program:
        program.write({"transition": 0})
        yield program
        assert "Traceback" not in program.log() and "failed" not in program.log()


def test_home_assistants_client(light):
    async def session(client):
        device = await client.update()
        info = device.info
        assert (info.product, info.repo, info.leds.count) == ("pixelwire", None, LEDS)
        assert info.version >= "0.14.0" and len(info.mac_address) == 12
        assert info.leds.segment_light_capabilities == [wled.LightCapability.RGB_COLOR]
        assert device.effects[8].metadata.sliders == {"speed": "Speed", "intensity": "Heat"}
        assert device.effects[102].name == "Plain" and 99 not in device.effects

        await client.segment(0, on=True, brightness=255, color_primary=GREEN, effect="Solid")
        await client.master(on=True, brightness=51, transition=0)
        light.shows((0, 51, 0))
        await client.request("/json/state", "POST", {"psave": 1, "n": "Soirée 🙂"})
        await client.request(
            "/json/state", "POST", {"psave": 2, "n": "All", "playlist": {"ps": [1], "dur": 36_000}}
        )
        await client.segment(0, effect="Plain", speed=255, palette="Ocean", transition=0)
        light.shows((51, 0, 0))
        device = await client.update()
        assert (device.state.segments[0].speed, device.state.segments[0].palette_id) == (255, 4)
        await client.preset("Soirée 🙂")
        light.shows((0, 51, 0))
        await client.playlist("All")
        await client.nightlight(on=True, duration=30, target_brightness=5)
        state = (await client.update()).state
        assert (state.playlist_id, state.nightlight.on, state.nightlight.duration) == (2, True, 30)

        await client.connect()
        updates = asyncio.Queue()
        listening = asyncio.create_task(client.listen(lambda new: updates.put_nowait(new.state.on)))
        assert await updates.get() is True
        light.write({"on": False, "bri": 255})
        while await updates.get():
            pass
        listening.cancel()
        await client.disconnect()
        light.shows(BLACK)

    async def run():
        connector = aiohttp.TCPConnector(resolver=ToLoopback(light.port))
        async with asyncio.timeout(PATIENCE_S), aiohttp.ClientSession(connector=connector) as ours:
            await session(wled.WLED("pixelwire.local", session=ours, request_timeout=PATIENCE_S))

    asyncio.run(run())


def test_a_websocket_writes_and_is_told_of_errors_and_of_the_picture(light):
    def messages():
        deadline = time.monotonic() + PATIENCE_S
        while time.monotonic() < deadline:
            yield client.recv(PATIENCE_S)

    def next_with(key):
        return next(m for m in messages() if isinstance(m, str) and key in json.loads(m))

    with connect(f"ws://127.0.0.1:{light.port}/ws", proxy=None, open_timeout=PATIENCE_S) as client:
        assert set(json.loads(client.recv(PATIENCE_S))) == {"state", "info"}
        client.send(json.dumps(solid(BLUE, bri=255, lv=True)))
        light.shows(BLUE)
        assert b"L\1" + bytes(BLUE) * LEDS in messages()
        client.send(json.dumps({"seg": {"n": "🙂"}}))  # as two escapes
        while json.loads(next_with("state"))["state"]["seg"][0]["n"] != "🙂":
            pass
        client.send('{"bri": 300}')
        assert "bri runs from 0 to 255" in next_with("error")
        assert client.ping().wait(PATIENCE_S)


@pytest.mark.parametrize("protocol", ["ddp", "wled"])
def test_streams_need_no_setting_and_obey_live_and_lor(light, protocol):
    assert light.send(http("/json/info")).json["udpport"] == light.udp["wled"]
    for ending in ({"live": False}, {"lor": 1}):
        light.write(solid(RED, bri=255, live=True))  # so that no timeout ends the stream
        stream(light, protocol, GREEN)
        light.shows(GREEN)
        assert light.send(http("/json/")).json["info"]["live"]
        light.write(ending)
        light.shows(RED)
    stream(light, protocol, BLUE)
    light.write(solid(GREEN))
    light.shows(GREEN)
    light.write({"lor": 0})


def test_on_micropython_any_write_gets_a_sound_answer(tmp_path):
    rng = random.Random(7)
    requests = [http("/json/si", random_write(rng) | {"v": True}) for _ in range(120)]
    requests += [http("/json/state", b"[" * 2000 + b"]" * 2000), http("/presets.json")]
    lay_out_board(tmp_path, stored())
    asking = f"""
import os
from pixelwire.console import prompt, start
os.chdir({str(tmp_path)!r})
network.joined = False
start(globals())
statuses = []
for request in {requests}:
    statuses.append(int(ask(prompt, request).split()[1]))
    tick()
print(statuses)
"""
    said = unix.run(HARDWARE + RIGGING + STILL_CLOCK + asking)
    *statuses, nested, listing = json.loads(said.splitlines()[-1])
    assert set(statuses) == {200, 400} and statuses.count(200) > 30
    assert (nested, listing) == (400, 200) and "stopped" not in said and "failed" not in said


def test_a_board_rejoins_restarts_and_hears_only_allowed_streams(tmp_path):
    with Program("unix", tmp_path, web={"allow": ["127.0.0.1"]}) as light:
        (tmp_path / "away").touch()
        until(lambda: refused(light))
        (tmp_path / "away").unlink()
        until(lambda: light.log().count(light.url) == 2)
        light.write(solid(RED, live=True))
        try:
            stream(light, "ddp", BLUE, source="127.0.0.2")
        except OSError:
            pytest.skip("this system has only one loopback address")
        light.shows(RED)
        assert not light.send(http("/json/info")).json["live"]
        stream(light, "ddp", GREEN)
        light.shows(GREEN)
        assert light.send(http("/reset")).status == 200
        until(lambda: light.log().endswith("reset\n"))
        assert json.loads((tmp_path / "pixelwire-state.json").read_text())["state"]["on"]


def refused(light):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", light.port)) != 0


def test_sim_refuses_a_port_in_use_and_flags_that_do_not_apply(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["sim", "--web", str(taken.getsockname()[1])]) == 1
    assert main(["sim", "--web=8080", "--listen"]) == main(["sim", "--web=8080", "--effect=x"]) == 2
    assert "Choose another" in capsys.readouterr().err
