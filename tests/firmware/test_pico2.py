"""Stock MicroPython and CircuitPython on the emulated Pico 2, down to the decoded LEDs."""

import functools
import random

import pytest

from pixelwire_tools.models import decode
from rig import kernels
from rig.circuitpython import CircuitPico
from rig.firmware import run_the_five_parts
from rig.images import image, library, source_for_circuitpython
from rig.pico import Pico
from rig.strips import FIVE, SINGLE, Wired, colours

wide = pytest.mark.wide
CIRCUITPYTHON = "pico2-circuitpython"
CYCLE_NS = 1e9 / 150e6
PIN_CONTROL = 0x40028004  # GPIO0_CTRL, whose low bits give the pin's function
PIO2 = 8


def boot(name):
    if name == CIRCUITPYTHON:
        return CircuitPico(image(name), source_for_circuitpython())
    return Pico(image(name), library())


@pytest.fixture(scope="module")
def boards():
    """Boots each firmware once."""

    @functools.cache
    def shared(name):
        board = boot(name)
        board.run("from pixelwire import Strip")
        return board

    return shared


@pytest.fixture
def board(boards, name):
    return boards(name)


def exact(part, leds, edges, data, clock=None):
    """The LEDs on these pins, allowed no slack: this emulator's edges are exact."""
    chain = decode(part, leds, edges[data], clock and edges[clock])
    assert chain.violations == []
    return chain


def pictures(*wiring):
    return [frame.colours for frame in exact(*wiring).frames]


@pytest.mark.parametrize("name", ["pico2", CIRCUITPYTHON, pytest.param("pico2-w", marks=wide)])
def test_the_five_parts_run_at_once_with_their_datasheets_widths(board):
    edges = run_the_five_parts(board)
    for part, data, one_ns in [(FIVE[0], 2, 900), (FIVE[1], 3, 600)]:
        timing = exact(part, 4, edges, data).timing
        widths = timing["T0H"].median, timing["T1H"].median
        assert widths == pytest.approx((300, one_ns), abs=CYCLE_NS)


@pytest.mark.parametrize(
    ("name", "part", "lanes"),
    [
        ("pico2", "sk6812", 16),
        ("pico2", "0808-ic", 3),
        (CIRCUITPYTHON, "sk6812", 8),
        pytest.param(CIRCUITPYTHON, "0808-ic", 3, marks=wide),
        pytest.param("pico2", "sk6812", 8, marks=wide),
        pytest.param("pico2-w", "sk6812", 3, marks=wide),
        pytest.param("pico2-w", "0808-ic", 11, marks=wide),
    ],
)
def test_lanes(board, part, lanes):
    picture = colours(random.Random(lanes), 2 * lanes)
    clock = None if part in SINGLE else 21
    with board.watch(*range(1, 22)) as edges:
        board.run(f"""
            with Strip({part!r}, 2, range(2, {2 + lanes}), {clock}) as strip:
                strip[:] = {picture}
                strip.show()
                strip.show()
        """)
    for lane in range(lanes):
        assert pictures(part, 2, edges, 2 + lane, clock) == [picture[2 * lane : 2 * lane + 2]] * 2
    assert edges[1] == edges[2 + lanes] == []


@pytest.mark.parametrize("name", ["pico2", pytest.param(CIRCUITPYTHON, marks=wide)])
def test_gamma_brightness_and_the_budget_match_the_simulator(board):
    options = {"gamma": 2.2, "brightness": 0.6, "max_ma": 40}
    picture = colours(random.Random(2), 8)
    with Wired("sk6812", 8, **options) as reference:
        reference.strip[:] = picture
        expected = reference.shown().colours
    with board.watch(2) as edges:
        board.run(f"""
            with Strip("sk6812", 8, 2, **{options}) as strip:
                strip[:] = {picture}
                strip.show()
        """)
    assert pictures("sk6812", 8, edges, 2) == [expected]


# The Pico 2's image is MicroPython 1.25, which cannot load a program into that block.
@pytest.mark.parametrize("name", ["pico2-w", pytest.param(CIRCUITPYTHON, marks=wide)])
def test_nine_strips_need_the_third_pio_block_and_get_it(board):
    pins = range(2, 11)
    with board.watch(*pins) as edges:
        board.run(f"""
            strips = [Strip("sk6812", 2, pin) for pin in {pins}]
            for number, strip in enumerate(strips):
                strip.fill((number, 1, 2))
                strip.show()
        """)
        functions = [board.mcu.read_word(PIN_CONTROL + 8 * pin) & 31 for pin in pins]
        board.run("for strip in strips: strip.deinit()")
    assert PIO2 in functions
    for number, pin in enumerate(pins):
        assert pictures("sk6812", 2, edges, pin) == [[(number, 1, 2)] * 2]


@pytest.mark.parametrize(
    ("name", "suffix", "rounds", "most_lanes"),
    [
        ("pico2", "_thumb", 8, 16),
        pytest.param("pico2", "_viper", 12, 16, marks=wide),
        pytest.param("pico2-w", "_thumb", 16, 16, marks=wide),
        pytest.param("pico2-w", "_viper", 12, 16, marks=wide),
        pytest.param(CIRCUITPYTHON, "_ulab", 16, 8, marks=wide),
    ],
)
def test_the_kernels_equal_the_portable_ones(name, suffix, rounds, most_lanes):
    kernels.compare(boot(name).value, suffix, rounds, most_lanes)
