"""The night light, playlists, fades, streams, deletions and power cuts, meeting in any order."""

import json
import random
from types import SimpleNamespace

import pytest

from pixelwire.console import settings
from pixelwire.light import presets, streams
from pixelwire_tools.send.packets import Packer
from web.lights import BLACK, BLUE, GREEN, LEDS, RED, WARM, http, solid, stored

WHITE = (255, 255, 255)


@pytest.fixture
def three(lamp):
    for number, (colour, bri) in enumerate(((RED, 255), (GREEN, 120), (BLUE, 30)), 1):
        lamp.write(solid(colour, bri=bri, psave=number, n=f"Look {number}", transition=0))
    return lamp


class Sender:
    """In place of the light's UDP sockets."""

    def __init__(self, monkeypatch):
        self.waiting = waiting = {port: [] for port in streams.PORTS.values()}

        def inbox(socket):
            queue = waiting[socket.port]
            return SimpleNamespace(receive_from=lambda _: queue and (queue.pop(0), "127.0.0.1"))

        def bound(_address, port):
            return SimpleNamespace(port=port, close=lambda: None)

        monkeypatch.setattr(streams, "bound", bound)
        monkeypatch.setattr(streams, "Inbox", inbox)

    def connect(self, lamp):
        service = next(s for s in lamp.prompt.scheduler._services if isinstance(s, streams.Streams))
        service._network = SimpleNamespace(address="127.0.0.1")
        lamp.wait(20)

    def send(self, colour):
        self.waiting[streams.PORTS["ddp"]] += Packer("ddp").frame(bytes(colour) * LEDS)

    def send_for_ever(self, colour):
        self.waiting[streams.PORTS["wled"]].append(bytes([2, 255, *colour * LEDS]))


@pytest.fixture
def sender(three, monkeypatch):
    sender = Sender(monkeypatch)
    sender.connect(three)
    return sender


def test_the_night_light_ends_on_time_over_a_playlist(three):
    three.write({"playlist": {"ps": [1, 2, 3], "dur": 70}, "nl": {"on": True, "dur": 1}})
    three.wait(59_000, 59)
    assert three.get("/json/state")["on"]
    three.wait(1500, 3)
    assert not three.get("/json/state")["on"]
    three.wait(20_000, 20)
    assert three.colours() == [BLACK] * LEDS


def test_an_entry_that_was_saved_as_off_is_dark_and_the_playlist_goes_on(three):
    three.write({"on": False, "psave": 4})
    three.write({"playlist": {"ps": [1, 4], "dur": 10}})
    seen = []
    for _ in range(4):
        seen.append(three.colours()[0])
        three.wait(1000)
    assert seen == [RED, BLACK, RED, BLACK]


def test_a_deleted_preset_leaves_its_playlists_and_no_other_takes_its_place(three):
    three.write({"psave": 9, "playlist": {"ps": [1, 2], "dur": [10, 20], "end": 1}})
    three.write({"ps": 9})
    three.write({"pdel": 1})
    assert three.get("/presets.json")["9"]["playlist"] == {
        "ps": [2],
        "dur": [20],
        "repeat": 0,
        "end": 0,
        "r": False,
    }
    three.write({"psave": True, "n": "New"})
    assert three.boot().get("/json/state")["pl"] == 9
    three.wait(5000, 5)
    assert three.colours()[0] == (0, 120, 0)


def test_a_playlist_of_an_earlier_release_may_name_a_preset_that_has_gone(lamp, flash):
    look = {"n": "Green", "on": True, "seg": solid(GREEN)["seg"]}
    held = {"2": look, "3": {"n": "Both", "playlist": {"ps": [1, 2], "dur": 10}}}
    (flash / presets.FILE).write_text(json.dumps({"format": 1, "presets": held}))
    assert lamp.boot().write({"ps": 3, "transition": 0})["ps"] == 2
    assert lamp.write({"psave": True, "n": "New"})["ps"] == 4


def test_two_clients_save_at_once(lamp):
    clients = [lamp.connect(http("/json/state", {"psave": True, "n": n})) for n in ("A", "B", "a")]
    lamp.wait(60, 3)
    assert [one.get("n") for one in lamp.get("/presets.json").values()] == [None, "a", "B"]
    for client in clients:
        client.close()


def test_a_pattern_that_has_gone_is_named(lamp, flash, capsys):
    lamp.write({"on": True, "bri": 51, "seg": {"fx": "plain"}, "psave": 1, "n": "Mine"})
    lamp.wait(3000)
    for path in (flash / presets.FILE, flash / settings.STATE_FILE):
        path.write_text(path.read_text().replace("plain", "gone"))
    lamp.boot(stored())
    assert "'gone' is not on this light" in lamp.get("/json/info")["fault"]
    cause = lamp.write({"ps": 1}, 400)["error"]
    assert cause == "preset 1, \"Mine\", cannot be shown: its effect 'gone' is not on this light"
    lamp.write({"on": True, "tt": 0})
    assert lamp.colours()[0] == tuple(round(level / 5) for level in WARM)


def test_a_pattern_that_fails_later_is_named_to_clients(lamp):
    lamp.write({"on": True, "seg": {"fx": "late"}})
    version = lamp.prompt.light.version
    lamp.wait(1500, 5)
    assert lamp.get("/json/info")["fault"].startswith("late stopped: NameError")
    assert lamp.prompt.light.version > version
    lamp.write(solid(RED))
    assert lamp.get("/json/info")["fault"] == ""


def test_files_that_it_cannot_use_are_kept_and_the_server_starts(lamp, flash):
    files = {
        settings.STATE_FILE: '{"format": 2, "anything": 1}',
        presets.FILE: '{"format": 1, "presets": {"1": ' + "[" * 3000 + "]" * 3000 + "}}",
    }
    for name, text in files.items():
        (flash / name).write_text(text)
    lamp.boot().write(solid(RED))
    lamp.wait(20_000, 4)
    lamp.prompt.stop()
    assert {name: (flash / name).read_text() for name in files} == files


def test_lor_1_lasts_for_this_stream_and_2_until_a_restart(three, sender):
    def streamed(seconds):
        for _ in range(seconds):
            sender.send(WHITE)
            colours = three.colours()
            three.wait(1000)
        return colours[0] == WHITE

    three.write({"ps": 1})
    assert streamed(1)
    three.write({"lor": 1})
    assert not streamed(6)
    three.wait(3000, 3)
    assert three.get("/json/state")["lor"] == 0 and streamed(1)
    three.write({"lor": 2})
    three.wait(30_000, 3)
    assert not streamed(1)
    sender.connect(three.boot())
    assert streamed(1)


def test_the_pages_switch_keeps_streams_out_for_good_as_a_stored_lor_2_did(three, sender, flash):
    three.write({"ps": 1, "streams": False})
    three.wait(11_000)
    assert json.loads((flash / settings.STATE_FILE).read_text())["state"]["lor"] == 2
    sender.connect(three.boot())
    sender.send(WHITE)
    assert three.colours()[0] == RED and not three.get("/json/state")["streams"]


def test_live_false_ends_a_stream_that_was_sent_for_ever(three, sender):
    three.write({"ps": 1})
    sender.send_for_ever(GREEN)
    three.wait(60_000, 3)
    assert three.colours()[0] == GREEN
    three.write({"live": False})
    assert three.colours()[0] == RED


class Expected:
    """What a user expects of the light, with no thought for how it is done."""

    def __init__(self, lamp):
        self.looks = dict(lamp.get("/presets.json").items())
        self.now = 0
        self.off = False  # whether the user, or the night light, has switched it off
        self.off_at = self.sleeps_at = None
        self.ceiling, self.ceiling_at = 255, 0  # the most that may shine, and since when
        self.playlist = set()  # the names in the one that is saved
        self.streamed_at = -10_000

    def dark(self):
        return self.off and self.now - max(self.off_at, self.streamed_at + 2500) > 2500

    def most(self):
        """The night light takes the level down in a straight line, from full at the most."""
        if self.sleeps_at is None:
            return 255
        left = max(self.sleeps_at - self.now + 2200, 0)  # a fade may lag by its own length
        return 255 * left / (self.sleeps_at - self.ceiling_at) + 2


@pytest.mark.parametrize("seed", range(6))
def test_any_sequence_does_what_a_user_expects(three, sender, capsys, seed):
    rng, lamp = random.Random(seed), three
    lamp.write({"psave": 9, "n": "All", "playlist": {"ps": [1, 2, 3], "dur": 30}})
    expected = Expected(lamp)
    expected.playlist = {"Look 1", "Look 2", "Look 3"}

    def looks():
        return [int(key) for key, entry in expected.looks.items() if "seg" in entry]

    def write(change, switches_on=False):
        state = lamp.write(change | {"transition": rng.choice([0, 7, 20])})
        if switches_on and expected.off:
            expected.off, expected.sleeps_at = False, None
        return state

    def sleep():
        if not expected.off and expected.sleeps_at is None:
            write({"nl": {"on": True, "dur": 1, "mode": 1, "tbri": 0}})
            expected.sleeps_at, expected.ceiling_at = expected.now + 60_000, expected.now

    def switch_off():
        write({"on": False})
        if not expected.off:
            expected.off, expected.off_at = True, expected.now

    def save():
        name = f"Saved at {expected.now}"
        if not expected.off:
            state = write({"psave": True, "n": name})
            saved = lamp.get("/presets.json")[str(state["ps"])]
            assert str(state["ps"]) not in expected.looks and saved["n"] == name
            expected.looks[str(state["ps"])] = saved

    def delete():
        if len(expected.playlist) > 1:
            number = rng.choice(looks())
            write({"pdel": number})
            expected.playlist.discard(expected.looks.pop(str(number))["n"])

    def stream():
        if expected.sleeps_at is None or not expected.off:
            sender.send(WHITE)
            expected.streamed_at = expected.now

    def cut_power():
        pass_time(12_500)  # the manual gives the state so long to be written
        before = lamp.get("/json/state")
        after = lamp.boot().get("/json/state")
        sender.connect(lamp)
        assert after["pl"] == before["pl"] and after["on"] == before["on"]
        assert before["pl"] > 0 or after["seg"] == before["seg"]
        expected.sleeps_at = None

    def pass_time(ms):
        for _ in range(ms // 500):
            lamp.wait(460)
            expected.now += 500
            level = max(lamp.colours()[0])
            if expected.sleeps_at and not expected.off:
                assert level <= expected.most(), "no flash"
                if expected.now > expected.sleeps_at:
                    expected.off, expected.off_at = True, expected.now
                    assert not lamp.get("/json/state")["on"], "off on time"
                    expected.sleeps_at = None
            assert level == 0 or not expected.dark()

    actions = [
        *(sleep, sleep, switch_off, save, delete, stream, cut_power),
        lambda: write({"on": True}, switches_on=True),
        lambda: write({"ps": 9}, switches_on=True),
        lambda: write({"ps": rng.choice(looks())}, switches_on=True),
        lambda: write({"seg": {"col": [rng.choice([RED, WHITE])]}}),
    ]
    for _ in range(30):
        rng.choice(actions)()
        pass_time(rng.choice([500, 2000, 9000, 20_000]))
        stored_now = lamp.get("/presets.json")
        entries = stored_now.pop("9")["playlist"]["ps"]
        assert stored_now == {key: one for key, one in expected.looks.items() if key != "9"}
        assert {stored_now[str(number)]["n"] for number in entries} == expected.playlist
        state = lamp.get("/json/state")
        assert state["on"] != expected.off
        assert state["pl"] != 9 or state["ps"] in (*entries, -1) or "Saved" in str(stored_now)
    assert capsys.readouterr().out == ""
