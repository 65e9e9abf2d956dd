"""A timer's frame may come between any two lines of a change, as it does at the board's prompt."""

import sys

import pytest


@pytest.mark.parametrize(
    "change",
    [
        "strip.max_ma = 40",
        "strip.max_ma = None",
        "strip.gamma = 2.2",
        "strip.hd = True",
        "strip.dither = True",
        "strip.order = 'RGB'",
        "strip.brightness = 0.01",
        "strip.auto_sleep = True",
        "strip.sleep(0, 1)",
    ],
)
@pytest.mark.parametrize("options", [{}, {"max_ma": 60}])
def test_frames_in_the_middle_of_a_change_are_sound(wired, change, options):
    leds = wired("587-2056-247F", 4, 2, **options)
    leds.strip.fill((200, 200, 200))
    seen = set()

    def interrupt(frame, event, _):
        place = frame.f_code.co_filename, frame.f_lineno
        if "pixelwire/" in place[0] and "kernels" not in place[0] and place not in seen:
            seen.add(place)
            leds.strip.show()
        return interrupt

    before = sys.gettrace()
    sys.settrace(interrupt)
    try:
        exec(change, {"strip": leds.strip})
    finally:
        sys.settrace(before)
    frames = list(zip(leds.chain(0).frames, leds.chain(1).frames))
    assert len(frames) > 5
    if options and leds.strip.max_ma:
        assert max(one.current_ma + two.current_ma for one, two in frames) <= 60
