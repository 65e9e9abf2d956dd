"""Joining and announcing on CircuitPython, against stand-ins written from its source."""

import sys
from types import SimpleNamespace

import pytest

from pixelwire.console import radio, wifi
from pixelwire_tools.sim import Simulator
from web.lights import WIFI


@pytest.fixture
def air(monkeypatch):
    air = SimpleNamespace(attempts=0, waited_s=0, error="No network with that ssid", announced=[])

    def connect(_ssid, _password, timeout):
        air.attempts += 1
        air.waited_s += timeout
        if timeout < 1:
            air.radio.connected = not air.error  # a little later
            raise ConnectionError("Unknown failure 1")
        if air.error:
            raise ConnectionError(air.error)
        air.radio.connected = True

    def advertise_service(service_type, protocol, port, txt_records=None):
        if txt_records:
            raise NotImplementedError
        air.announced.append(f"{service_type}.{protocol}:{port}")

    air.radio = SimpleNamespace(connect=connect, connected=False, ipv4_address="127.0.0.1")
    air.radio.mac_address = bytes(6)
    module = SimpleNamespace(radio=air.radio, PowerManagement=SimpleNamespace(NONE="awake"))
    mdns = SimpleNamespace(Server=lambda _: SimpleNamespace(advertise_service=advertise_service))
    monkeypatch.setitem(sys.modules, "wifi", module)
    monkeypatch.setitem(sys.modules, "mdns", mdns)
    monkeypatch.setattr(wifi, "sys", SimpleNamespace(implementation=SimpleNamespace()))
    wifi.sys.implementation.name = "circuitpython"
    return air


def test_attempts_that_block_get_rarer_and_each_cause_is_named_once(air, capsys):
    with Simulator() as simulator:
        network = wifi.Wifi(WIFI, "lamp")

        def wait(seconds):
            for _ in range(seconds):
                simulator.advance(1e9)
                network.poll()

        wait(600)
        assert 5 <= air.attempts <= 9 and air.radio.power_management == "awake"
        air.error = "Authentication failure"
        wait(300)
        air.error = None
        wait(125)
    said = capsys.readouterr().out.splitlines()
    assert ["not in reach" in said[0], "refuses the password" in said[1]] == [True] * len(said)
    assert network.address == "127.0.0.1"


def test_a_pico_w_waits_only_for_its_first_attempt(air, capsys, monkeypatch):
    monkeypatch.setattr(radio, "sys", SimpleNamespace(platform="RP2040"))
    with Simulator() as simulator:
        network = wifi.Wifi(WIFI, "lamp")
        for second in range(625):
            air.error = air.error if second < 600 else None
            simulator.advance(1e9)
            network.poll()
    assert air.waited_s < 9 and network.address == "127.0.0.1"
    assert ["not in reach" in line for line in capsys.readouterr().out.splitlines()] == [True]


def test_the_service_is_announced_where_it_can_have_no_text(air):
    wifi.Wifi(WIFI, "lamp").announce(80)
    assert air.announced == ["_http._tcp:80", "_wled._tcp:80"]
