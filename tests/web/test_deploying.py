"""[web] and patterns, from the settings file and the folder to the board's flash."""

import json

import pytest

from deploy.conftest import cli, host, new_board  # noqa: F401
from pixelwire.console.settings import hostname
from pixelwire.light import catalogue, presets
from pixelwire.web import PAGE
from pixelwire_tools.deploy import probe
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import web
from pixelwire_tools.settings.hardware import Hardware
from pixelwire_tools.web import effects, site
from web.lights import PATTERNS, RIGGING, lay_out
from web.still_clock import STILL_CLOCK

WIFI = '[wifi]\nssid = "home"\n'


def options_of(signature, preamble=""):
    source = f"{preamble}\ndef mine(x, y, t, {signature}):\n    return 0\n"
    (entry,), _ = effects.patterns({"mine.py": source.encode()})
    return [tuple(option.values()) for option in entry["options"]]


def test_a_patterns_keywords_become_controls_and_its_file_is_not_run():
    found = options_of(
        "size=2.0, speed=FAST, *, bands=3, hue=0.5, tilt: (-1, 1) = 0.0, on=True, word='hi', "
        "colour=0xFF8000, palette='ice', other=print",
        preamble="FAST = 1 / 2\nraise SystemExit",
    )
    assert found == [
        ("speed", 0.5, "number", 0, 2),
        ("size", 2, "number", 0.25, 8),
        ("bands", 3, "whole", 1, 12),
        ("hue", 0.5, "number", 0, 1),
        ("tilt", 0, "number", -1, 1),
        ("on", "flag", True),
        ("word", "text", "hi"),
        ("colour", "colour", [255, 128, 0]),
        ("palette", "palette", "ice"),
    ]


def test_a_broken_pattern_is_named_and_skipped(capsys):
    sound = "# é\r\ndef glow(x, y, t):\r\n    return 1\r\n"
    broken = {
        "syntax.py": b"\ndef syntax(x, y, t:\n",
        "empty.py": b"def helper(a):\n    pass\n",
        "fire.py": b"def fire(x, y, t):\n    return 1\n",
        "my pattern.py": sound.encode(),
        "latin.py": sound.encode("cp1252"),
        "zeros.py": bytes(9),
    }
    entries, usable = effects.patterns(broken | {"wide.py": sound.encode("utf-16"), "_own.py": b""})
    assert [entry["name"] for entry in entries] == ["glow"] and set(usable) == {
        "wide.py",
        "_own.py",
    }
    said = capsys.readouterr().out
    assert all(f"{name} is skipped" in said for name in broken) and "line 2" in said


@pytest.mark.parametrize(
    "text, cause",
    [
        ("[web]", "needs a [wifi]"),
        (WIFI + "[web]\nport = 0", "port runs from 1"),
        (WIFI + "[web]\nalow = []", "did you mean 'allow'"),
        (WIFI + "[web]\nallow = []", "at least one"),
        (WIFI + "[web]\nallow = '127.0.0'", "an address is written"),
        (WIFI + "[web]\nallow = ['127.0.0.0/33']", "a network is written"),
        (WIFI + "[web]\nhosts = ['http://lamp']", "a name such as"),
        (WIFI + "[web]\nallow = '127.0.0.1'\n[stream]\nprotocol = 'e131'", "give that a sender"),
    ],
)
def test_a_wrong_table_is_refused(cli, host, tmp_path, text, cause):  # noqa: F811
    (tmp_path / "pixelwire.toml").write_text(text)
    drive = host.mount("CIRCUITPY", "boot_out.txt", "Adafruit CircuitPython 9.2.8 on 1; A with b\n")
    assert cause in cli("deploy", "--port", drive, "--board", "pico-w", code=2)
    assert [path.name for path in drive.iterdir()] == ["boot_out.txt"]


def test_circuitpythons_web_workflow_is_warned_of(cli, host, tmp_path):  # noqa: F811
    (tmp_path / "pixelwire.toml").write_text(WIFI + "[web]")
    drive = host.mount("CIRCUITPY", "boot_out.txt", "Adafruit CircuitPython 9.2.8 on 1; A with b\n")
    for line, warned in (("# %s = 'x'", False), ("A = 1\n%s='x'", True)):
        (drive / "settings.toml").write_text(line % "CIRCUITPY_WEB_API_PASSWORD")
        assert ("web workflow" in cli("deploy", "--port", drive, "--board", "pico2-w")) == warned


def test_the_server_comes_and_goes_and_presets_and_patterns_stay(new_board, tmp_path):  # noqa: F811
    saved = b'{"format": 1, "presets": {"1": {"seg": [{"fx": "plain"}]}}}'
    board = new_board({presets.FILE: saved})
    lay_out(tmp_path, {"pixelwire.toml": f"part = 'ws2811'\nleds = 1\n{WIFI}[web]".encode()})
    assert "needs Wi-Fi" in board.deploy(code=2)
    lay_out(tmp_path / "mine", PATTERNS)
    # The unix port has no radio, so deploy is told that it has.
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(probe, "hardware", lambda _: Hardware(202_000, True, lambda: 132_000))
        refusal = board.deploy("--board", "pico-w", code=2)
        assert "can spare 132 kB. It fits the Raspberry Pi Pico W, the Ras" in refusal
        patch.setattr(probe, "hardware", lambda _: Hardware(heap=202_000, wifi=True))
        said = board.deploy("--board", "pico-w", "--patterns", "mine")
    assert "http://pixelwire.local/, open to anyone" in said and "faulty, late, plain" in said
    assert PAGE in board.files()
    asking = "start(globals()); print(ask(prompt, http('/json/state', '{\"ps\":1}')))"
    imports = "\nnetwork.joined = False\nfrom pixelwire.console import prompt\n"
    assert board.boot(RIGGING + imports + asking).endswith('{"success":true}\'\n')

    (tmp_path / "pixelwire.toml").write_text("[web]\nenabled = false")
    board.deploy()
    files = board.files()
    assert not [name for name in files if "/web/" in name or name == PAGE or "saved" in name]
    assert files[presets.FILE] == saved and f"{site.PATTERNS}/plain.py" in files
    assert json.loads(files[catalogue.FILE].splitlines()[-1])["name"] == "plain"
    later = "preset(1); time.sleep_ms(1000); tick(); print(frames[-1])"
    assert board.boot(STILL_CLOCK + later).endswith("3\\x00\\x00')\n")


@pytest.mark.parametrize(
    "table, expected",
    [
        ({"name": "Desk lamp"}, "desk-lamp"),
        ({"name": "Große Küche"}, "grosse-kuche"),
        ({"name": "Ku\u0308che"}, "kuche"),
        ({"name": "Лампа"}, "pixelwire"),
        ({"name": "Лампа", "hostname": "Lampa.local"}, "lampa"),
    ],
)
def test_the_board_answers_to_the_host_name_that_deploy_prints(table, expected):
    stored = web.tidy(table)
    assert hostname(stored) == expected and web.describe(stored).startswith(f"http://{expected}.")
    assert web.tidy(stored) == stored


@pytest.mark.parametrize("wrong", ["", "my lamp", "küche", "a.b", "x" * 33])
def test_a_host_name_that_no_network_takes_is_refused(wrong):
    with pytest.raises(UsageError, match="hostname is up to 32"):
        web.tidy({"hostname": wrong})
