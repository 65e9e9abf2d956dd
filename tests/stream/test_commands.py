"""`pixelwire send`, `pixelwire sim --listen` and the settings."""

import argparse
import json
import os
import subprocess
import sys

import pytest
from PIL import Image
from sacn.messages.data_packet import DataPacket
from sacn.messages.sync_packet import SyncPacket

from pixelwire import stream
from pixelwire_tools import boards, settings
from pixelwire_tools.errors import UsageError
from pixelwire_tools.send.packets import Packer
from stream.formats import adalight, awa, free_port, udp

WIFI = '[wifi]\nssid = "Attic"\npassword = "Correct Horse"\n'


@pytest.fixture
def send(cli, board):
    """Sends to a socket of ours, and returns the frames that a receiver makes of it."""

    def run(what, *flags, leds, protocol="ddp", rgbw=False):
        with udp() as inlet:
            where = ("--protocol", protocol, "--port", inlet.getsockname()[1])
            cli("send", what, *flags, "--leds", leds, *where, *["--rgbw"] * rgbw)
            inlet.sendto(b"end", inlet.getsockname())
            one = board(protocol, leds, rgbw)
            one.feed(*iter(lambda: inlet.recv(2000), b"end"))
        assert one.dropped() == {}
        return one.sent

    return run


@pytest.mark.parametrize("protocol", stream.PORTS)
def test_a_colour_by_each_protocol(send, protocol):
    assert send("1,2,3", leds=601, protocol=protocol) == [b"\1\2\3" * 601]
    assert send("1,2,3,4", leds=2, protocol=protocol, rgbw=True) == [b"\1\2\3\4" * 2]
    assert send("1,2,3,4", leds=400, protocol=protocol, rgbw=True) == [b"\1\2\3\4" * 400]


@pytest.mark.parametrize("text", ["Orange", "ffa500", "#FFA500", "0xffa500", "(255, 165, 0)"])
def test_colours_as_people_write_them(send, text):
    assert send(text, leds=1) == [b"\xff\xa5\0"]


def test_an_image_is_scaled_laid_on_black_and_snaked(send):
    image = Image.frombytes("RGBA", (2, 2), b"abc\xffdef\xffghi\xffjkl\0")
    image.resize((8, 8), Image.Resampling.NEAREST).save("picture.png")
    assert send("picture.png", "--width", 2, "--serpentine", leds=4) == [b"abcdef\0\0\0ghi"]


def test_a_gif_plays_once_or_for_so_long(send):
    red, blue = (Image.new("RGB", (3, 3), colour) for colour in ("red", "blue"))
    red.save("two.gif", save_all=True, append_images=[blue], duration=20)
    once = [b"\xff\0\0", b"\0\0\xff"]
    assert send("two.gif", leds=1) == once
    looped = send("two.gif", "--seconds", 0.1, leds=1)
    assert looped and looped == (once * 3)[: len(looped)]


@pytest.mark.parametrize("protocol", ["ddp", "e131", "artnet"])
def test_several_boards_get_one_stream_and_wait_for_its_last_packet(cli, board, protocol):
    with udp() as first, udp() as second:
        to = [f"--to=127.0.0.1:{inlet.getsockname()[1]}" for inlet in (first, second)]
        cli("send", "red", "--leds", 2, "--protocol", protocol, *to)
        assert [first.recv(999), first.recv(999)] == [second.recv(999), second.recv(999)]
    packer, one = Packer(protocol, sync=True), board(protocol, 1)
    one.feed(*packer.frame(b"abc"))
    pixels, sync = packer.frame(b"def")
    one.feed(pixels)
    assert one.sent == [b"abc"]
    one.feed(sync)
    assert one.sent == [b"abc", b"def"]


def test_sacn_reads_our_e131_and_would_write_the_same():
    raw, sync = Packer("e131", 4, universe=5, sync=True).frame(bytes(range(256)) * 2)
    packet = DataPacket.make_data_packet(raw)
    assert (packet.universe, packet.priority, packet.dmxData) == (5, 100, tuple(range(256)) * 2)
    assert bytes(packet.getBytes()) == raw
    assert bytes(SyncPacket(packet.cid, packet.syncAddr, 1).getBytes()) == sync


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("3,10,13 --leds 2", adalight(b"\x03\n\r" * 2)),
        ("65,1,2 --leds 1 --protocol AWA", awa(b"A\1\2")),
        ("1,2,3,4 --leds 2 --protocol awa --rgbw", awa(b"\1\2\3\4" * 2, b"AWa")),
    ],
)
def test_adalight_and_awa_go_down_a_serial_port(cli, line, expected):
    ours, theirs = os.openpty()
    cli("send", *line.split(), "--port", os.ttyname(theirs))
    assert os.read(ours, 99) == expected
    os.close(ours), os.close(theirs)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("send gone.gif", "neither a file nor a colour"),
        ("send 256,0,0", "neither a file nor a colour"),
        ("send 1,2,3,4", "needs --rgbw"),
        (f"send {__file__}", "as an image"),
        ("send red --protocol adalight", "serial --port"),
        ("send red --protocol dpp", "did you mean 'ddp'"),
        ("send red --to 127.0.0.1:x", "HOST:PORT"),
        ("send red --leds 7 --width 2", "whole rows"),
        ("send red --protocol art-net --universe 40000", "past 32767"),
        ("sim --port 5", "needs --listen"),
        ("sim --listen adalight", "no serial port"),
        ("sim --listen --effect fire", "takes no script"),
        ("sim --listen --address here", "IPv4"),
    ],
)
def test_wrong_calls(cli, line, words):
    assert words in cli(*line.split(), code=2)


def test_a_port_in_use_is_a_failure(cli):
    with udp() as taken:
        assert "cannot listen" in cli("sim", "--listen", "--port", taken.getsockname()[1], code=1)


@pytest.mark.parametrize("protocol", stream.PORTS)
def test_send_reaches_the_simulators_leds(cli, protocol):
    flags = ["--leds=2", f"--port={free_port()}"]
    command = [sys.executable, "-m", "pixelwire_tools", "sim", "--listen", protocol, "--frames=1"]
    with subprocess.Popen(command + flags, stdout=subprocess.PIPE, text=True) as sim:
        try:
            assert f"Listening for {protocol} on 127.0.0.1" in sim.stdout.readline()
            cli("send", "123456", "--protocol", protocol, *flags)
            output = sim.communicate(timeout=100)[0]
        finally:
            sim.kill()
    assert sim.returncode == 0 and "Last frame: #123456 #123456" in output


@pytest.fixture
def resolve(tmp_path):
    def run(text, *flags, stored=None):
        (tmp_path / "my.toml").write_text(text)
        parser = argparse.ArgumentParser()
        settings.add_flags(parser)
        asked = settings.request(parser.parse_args([f"--settings={tmp_path}/my.toml", *flags]))
        print(asked)
        return json.loads(settings.resolve(asked, stored or {}, boards.find("pico-w"), ""))

    return run


def test_settings_are_stored_kept_switched_and_removed(resolve, capsys):
    assert "stream" not in resolve("")
    stored = resolve('[Stream]\nProtocol = "sACN"\nuniverse = "0"\nsender = "127.0.0.1"\n' + WIFI)
    assert stored["stream"] == {"protocol": "e131", "universe": 0, "sender": "127.0.0.1"}
    assert stored["wifi"] == {"ssid": "Attic", "password": "Correct Horse"}
    assert resolve("", stored=stored) == stored
    ddp = resolve("", "--stream=DDP", stored=stored)
    assert ddp["stream"] == {"protocol": "ddp", "sender": "127.0.0.1"}
    assert set(resolve("[wifi]", "--stream=none", stored=stored)) == {"format", "strips"}
    output = capsys.readouterr().out
    assert "Stream: e131" in output and "Attic" not in output and "Horse" not in output


@pytest.mark.parametrize(
    ("typed", "name"), [("AWA", "adalight"), ("WLED", "wled"), ("DRGB", "wled")]
)
def test_a_protocol_by_the_senders_name_for_it(resolve, typed, name):
    assert resolve(WIFI, f"--stream={typed}")["stream"] == {"protocol": name}


def test_channels_for_ddp(resolve):
    assert resolve('[stream]\nprotocol = "ddp"\nchannels = 4\n' + WIFI)["stream"]["channels"] == 4


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('[stream]\nprotocol = "ddp"', r"needs a \[wifi\]"),
        ("[stream]\nport = 1", "protocol is missing"),
        ('[stream]\nprotocol = "ddp"\nuniverse = 1', "does not apply"),
        ('[stream]\nprotocol = "ddp"\nofset = 1', "did you mean 'offset'"),
        ('leds = 171\n[stream]\nprotocol = "artnet"\nuniverse = 32767', "past 32767"),
        ('[wifi]\nssid = "a"\npassword = 31415926', "text in quotes"),
        ('[wifi]\nssid = "a"\npassword = "31415"', "8 to 63"),
        ('[wifi]\nssid = "a"\npassword = "31415926', "not valid TOML"),
        ('[wifi]\nattic = "31415926"', "unknown key"),
        ('[[wifi]]\npassword = "31415926"', "one table"),
        ('wifi = "31415926"', "one table"),
        ('password = "31415926"', "unknown key"),
    ],
)
def test_bad_settings_name_the_cause_and_never_the_password(resolve, text, words):
    with pytest.raises(UsageError, match=words) as caught:
        resolve(text)
    assert "31415" not in str(caught.value)


def test_credentials_that_git_would_take_get_a_warning(resolve, tmp_path, capsys):
    subprocess.run(["git", "init", "-q", tmp_path], check=True)
    resolve(WIFI)
    assert "git does not ignore it" in capsys.readouterr().out
    (tmp_path / ".gitignore").write_text("my.toml")
    resolve(WIFI)
    assert "git does not" not in capsys.readouterr().out
