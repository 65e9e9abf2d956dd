"""Ctrl-C, or a full heap, at each jump of a call on stock firmware."""

import pytest

from rig.firmware import ALL_FREE, RESOURCES, chain
from rig.images import image, library
from rig.moments import ON_FIRMWARE
from rig.pico import Pico

# After each moment the object, or a new one if it is closed, shows the next shade of red.
SWEEP = """
from pixelwire import Strip
from pixelwire.compat import dotstar, neopixel

def sweep(make, prepare, call, out_of_ram, step):
    moment, reached, turns = 0, True, 0
    while reached:
        strip = make()
        show = getattr(strip, "write", None) or strip.show
        prepare(strip)
        try:
            reached = cut_short(lambda: call(strip), moment, out_of_ram)
        except ValueError as error:
            assert out_of_ram and "not enough RAM" in str(error)
        if getattr(strip, "closed", False):
            strip = make()
            show = strip.show
        turns += 1
        strip.fill((turns % 200 + 1, 0, 0))
        show()
        strip.deinit()
        assert not machine.mem32[0x50200000] & 15, moment
        moment += step
    return turns
"""
SLEEPER = "587-2056-247F"
PLAIN, DUAL = "Strip('sk6812', 1, 2)", f"Strip('{SLEEPER}', 1, 2, 9)"
DOZING = f"Strip('{SLEEPER}', 1, 2, 9, auto_sleep=True)"
LANES = "Strip('sk6812', 1, range(2, 5), dither=True, max_ma=500)"
DROP_IN = "neopixel.NeoPixel(2, 1, part='sk6812')"
DOTSTAR = f"dotstar.DotStar(9, 2, 1, auto_write=False, part='{SLEEPER}')"
# How to make it, what comes first, the call, and how many jumps the usual run takes at a time,
# or 0 to leave it out.
CASES = {
    "show": (PLAIN, "strip.show()", "strip.show()", 3),
    "show with options": (LANES, "None", "strip.show()", 0),
    "show after a clash": (DUAL, "machine.Pin(2, machine.Pin.OUT)", "strip.show()", 0),
    "wake": (DOZING, "strip.show()", "(strip.fill(9), strip.show())", 0),
    "deinit": (DUAL, "None", "strip.deinit()", 5),
    "Strip": (DUAL, "strip.deinit()", DUAL, 0),
    "Strip on an older one's pins": (DUAL, "None", DUAL, 23),
    "an option": (DUAL, "None", "setattr(strip, 'max_ma', 500)", 0),
    "write": (DROP_IN, "None", "strip.write()", 0),
    "write after another": (DOTSTAR, DOTSTAR, "strip.show()", 0),
}
RUNS = [pytest.param(case, step, id=case) for case, (*_, step) in CASES.items() if step]
RUNS += [pytest.param(case, 1, id=f"{case}, every jump", marks=pytest.mark.wide) for case in CASES]


@pytest.fixture(scope="module")
def board():
    board = Pico(image("1.28"), library())
    board.run(ON_FIRMWARE + RESOURCES + SWEEP)
    return board


@pytest.mark.parametrize("out_of_ram", [False, True], ids=["ctrl-c", "full heap"])
@pytest.mark.parametrize(("case", "step"), RUNS)
def test_the_next_frame_is_right_and_nothing_is_lost(board, case, step, out_of_ram):
    make, prepare, call, _ = CASES[case]
    part, clock = (SLEEPER, 9) if SLEEPER in make else ("sk6812", None)
    actions = f"lambda: {make}, lambda strip: {prepare}, lambda strip: {call}"
    board.run(f"sweep({actions}, False, 100_000)")  # so that no import is counted
    with board.watch(2, 9) as edges:
        turns = board.value(f"print(sweep({actions}, {out_of_ram}, {step}))", 1800)
    reds = [frame.colours[0][0] for frame in chain(part, 1, edges, 2, clock).frames]
    assert turns > 4 and list(filter(None, reds)) == [
        turn % 200 + 1 for turn in range(1, turns + 1)
    ]
    assert board.value("print(resources())") == ALL_FREE
    assert "alt=PIO" not in board.run("print(machine.Pin(2), machine.Pin(9))")
