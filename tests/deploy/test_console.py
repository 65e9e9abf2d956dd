"""main.py and the prompt on the unix port, with a timer and a clock that the test moves by hand."""

import ast
import json
import textwrap

import pytest

from pixelwire import Strip
from pixelwire.effects.selftest import SelfTest
from pixelwire.transports import Transport
from rig import ROOT, unix
from rig.unix_board import HARDWARE
from web.still_clock import STILL_CLOCK

STRIP = {"part": "ws2811", "leds": 2, "data": 2}  # its wire order is RGB
RED, GREEN, BLUE, WHITE, DOT = (128, 0, 0), (0, 128, 0), (0, 0, 128), (128,) * 3, (64,) * 3
COUNTER = """
class Counter:
    def __init__(self, strip, pause_ms=0, error=None):
        self.strip, self.pause_ms, self.error = strip, pause_ms, error
    def draw(self, ms):
        time.sleep_ms(self.pause_ms)
        if self.error and len(frames) > 2:
            raise self.error
        self.strip.fill(len(frames))
"""


def boot(code, *strips, stored=None, before=""):
    """What main.py and then `code` print. The frames that main.py sends are in `first`."""
    if stored is None:
        stored = json.dumps({"format": 1, "strips": strips or [STRIP]})
    save = f"with open('pixelwire.json', 'w') as f:\n    f.write({stored!r})\n" if stored else ""
    main = (ROOT / "firmware/main.py").read_text() + "first = frames[:]; frames.clear()\n"
    return unix.run(save + HARDWARE + STILL_CLOCK + before + COUNTER + main + textwrap.dedent(code))


def last(output):
    return ast.literal_eval(output.splitlines()[-1])


def self_test(part, leds, ms, data=2):
    class Nowhere(Transport):
        pass

    strip = Strip(part, leds, data=data, transport=lambda *_: Nowhere())
    SelfTest(strip).draw(ms)
    return strip[:]


def test_the_self_test_shows_the_order_and_the_end_of_each_lane():
    assert self_test("sk6812", 6, 80, range(2, 4)) == [RED, GREEN, BLUE, (0, 0, 0), DOT, WHITE] * 2
    assert self_test("sk6812-rgbw", 5, 0)[2:] == [(*BLUE, 0), (0, 0, 0, 128), (*WHITE, 0)]
    assert [self_test("sk6812", 1, ms) for ms in (0, 1000, 2000)] == [[RED], [GREEN], [BLUE]]


@pytest.mark.parametrize("leds", [1, 2, 3, 4, 5, 60, 3000])
def test_the_self_test_stays_within_a_usb_ports_current(leds):
    for ms in range(0, 5000, 333):
        assert sum(map(sum, self_test("sk6812", leds, ms))) * 20 / 255 < 80


def test_every_strip_is_built_and_starts_its_own_effect():
    output = boot(
        "tick()\nprint(([pin for pin, _ in first + frames], strips[1].brightness, first[0][1]))",
        STRIP,
        STRIP | {"data": 5, "effect": "none", "brightness": 0.5},
        STRIP | {"data": 6, "effect": {"name": "rainbow"}},
    )
    assert "strip = <Strip of 2 ws2811>" in output and "play(" in output
    assert last(output) == ([5, 2, 6, 2, 6], 0.5, bytes(6))


@pytest.mark.parametrize(
    "typed",
    [
        "strip.fill(7); strip.show()",
        "strip.fill(7); tick(); tick(); strip.show()",
        "strip[0] = 7; tick(); strip[1] = 7; tick(); strip.show()",
        "strip.buf[:] = bytes([0, 0, 7] * 2); tick(); strip.show()",
        "import asyncio; strip.fill(7); asyncio.run(strip.ashow())",
        "strip.auto_write = True; strip.fill(7)",
        "strip = Strip('ws2811', 2, data=2); tick(); strip.fill(7); strip.show()",
    ],
)
def test_what_is_typed_takes_the_strip_from_the_effect(typed):
    output = boot(f"tick()\n{typed}\ntick(); tick()\nprint(frames[1:])")
    assert last(output) == [(2, bytes([0, 0, 7] * 2))] and "stopped" not in output


def test_a_change_of_brightness_leaves_the_effect_running():
    output = boot("strip.brightness = 0.5; tick()\nprint(max(frames[0][1]))")
    assert last(output) == 64


def test_stop_and_deinit_end_the_timer_quietly():
    for typed in ("stop(); stop()", "strip.deinit()"):
        output = boot(f"tick(); {typed}; tick()\nprint((machine.Timer.callback, len(frames)))")
        assert last(output) == (None, 1) and "pixelwire:" not in output


def test_play_follows_a_new_strip_and_takes_one_strip_of_several():
    output = boot(
        """
        strip = Strip("ws2811", 3, data=2)
        play("rainbow"); tick()
        stop(strips[1]); tick()
        stop(); play("selftest", strips[1]); tick()
        print([(pin, len(frame)) for pin, frame in frames])
        """,
        STRIP,
        STRIP | {"data": 5},
    )
    frames = last(output)
    assert sorted(frames[:2]) == [(2, 9), (5, 6)] and frames[2:] == [(2, 9), (5, 6)]


def test_views_of_one_strip_play_side_by_side_in_one_frame():
    output = boot("""
        from pixelwire.layout import Segment
        left, right = Segment(strip, 0, 1), Segment(strip, 1, 2)
        for view in (left, right):
            play(Counter, view, fade_ms=0)
        tick(); tick(); stop(left); tick()
        right.fill(9); tick(); right.show(); tick()
        print([(frame[2], frame[5]) for _, frame in frames])
    """)
    assert last(output) == [(0, 0), (1, 1), (1, 2), (1, 9)]


def test_a_wrong_name_raises_and_the_old_effect_carries_on():
    output = boot("""
        play()
        try:
            play("fier")
        except ValueError as error:
            print(error)
        tick()
        print(frames)
    """)
    listed, refusal = output.splitlines()[-3:-1]
    assert "selftest" in listed and "rainbow" in listed and "fire" in refusal
    assert max(last(output)[0][1]) == 128


def test_a_slow_frame_leaves_the_prompt_as_much_time_as_it_took():
    output = boot("""
        play(Counter(strip, pause_ms=60), fade_ms=0); tick()
        ended = time.ticks_ms()
        while len(frames) == 1:
            time.sleep_ms(1)
            rested = time.ticks_ms() - ended
            machine.Timer.callback(None)
        print(rested)
    """)
    assert last(output) == 60


@pytest.mark.parametrize("soft, starts", [(True, 4), (False, 1)])
def test_the_timer_is_not_started_for_each_frame_and_a_hardware_one_only_once(soft, starts):
    output = boot(
        """
        for _ in range(3):
            play("rainbow"); tick(); play("fire"); tick(); tick(); stop(); tick()
        play("comet"); tick()
        print((machine.Timer.starts, len(frames)))
        """,
        before=f"machine.Timer.soft = {soft}\n",
    )
    assert last(output) == (starts, 10)


@pytest.mark.parametrize(
    "error, message",
    [("ZeroDivisionError('oops')", "ZeroDivisionError: oops"), ("KeyboardInterrupt", "again")],
)
def test_an_error_in_a_frame_is_printed_once_and_stops_the_effect(error, message):
    output = boot(f"""
        play(Counter(strip, error={error}), fade_ms=0)
        for _ in range(6):
            tick()
        strip.fill(1); strip.show()
        print((machine.Timer.callback, len(frames)))
    """)
    assert output.count(message) == 1 and last(output) == (None, 4)


def test_with_no_timer_play_runs_until_ctrl_c():
    output = boot(
        "play(Counter(strip, error=KeyboardInterrupt), fade_ms=0); print(len(frames))",
        STRIP | {"effect": "none"},
        before="del machine.Timer\n",
    )
    assert "Ctrl-C stops it" in output and last(output) == 3


@pytest.mark.parametrize(
    "stored, cause",
    [
        ("", "there is no pixelwire.json"),
        ('{"format": 1, "str', "not valid JSON"),
        ("[]", 'no "format"'),
        ('{"format": 2}', "newer pixelwire"),
        ('{"format": 1}', 'no "strips"'),
        ([{"leds": 3}], "part is missing"),
        ([STRIP | {"part": "sk6821"}], "unknown part"),
        ([STRIP | {"brihgtness": 1}], "brihgtness"),
        ([STRIP | {"leds": 10**6}], "RAM"),
        ([STRIP | {"effect": "fier"}], "fier"),
    ],
)
def test_broken_settings_print_the_cause_and_leave_a_prompt(stored, cause):
    if isinstance(stored, list):
        stored = json.dumps({"format": 1, "strips": stored})
    output = boot(
        "strip = Strip('ws2811', 1, data=2); play('selftest'); tick()\nprint(len(frames))",
        stored=stored,
    )
    assert output.startswith("pixelwire: ") and cause in output.splitlines()[0]
    assert last(output) == 1
