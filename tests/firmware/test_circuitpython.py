"""Stock CircuitPython on the emulated Pico, from `Strip` down to the decoded LEDs."""

import random

import pytest

from rig import kernels
from rig.circuitpython import CircuitPico
from rig.firmware import chain, run_the_five_parts
from rig.images import image, source_for_circuitpython
from rig.pico import BoardError
from rig.strips import FIVE, Wired, colours


@pytest.fixture(scope="module")
def board():
    board = CircuitPico(image("circuitpython"), source_for_circuitpython())
    board.run("import board, gc\nfrom pixelwire import Strip")
    return board


@pytest.fixture(autouse=True)
def forget_strips(request):
    """The tests share a heap."""
    if "board" in request.fixturenames:
        request.getfixturevalue("board").run("strip = strips = None; gc.collect()")


def frames(*wiring):
    return chain(*wiring).frames


@pytest.mark.wide
def test_the_ulab_kernels_equal_the_portable_ones():
    board = CircuitPico(image("circuitpython"), source_for_circuitpython())  # it needs a whole heap
    kernels.compare(board.value, "_ulab", rounds=16, most_lanes=8)


def test_the_five_parts_run_at_once(board):
    run_the_five_parts(board)


def test_frames_go_out_in_the_background_and_keep_their_reset(board):
    with board.watch(2) as edges:
        busy = board.value("""
            Strip("sk6812", 1, 2)
            with Strip("sk6812", 100, board.GP2) as strip:
                busy = [strip.busy]
                for value in (1, 2, 3):
                    strip.fill(value)
                    strip.show()
                strip.fill(9)
                print(busy + [strip.busy])
        """)
    assert busy == [False, True]
    seen = [frame.colours for frame in frames("sk6812", 100, edges, 2)]
    assert seen == [[(0, 0, value)] * 100 for value in (1, 2, 3)]


@pytest.mark.parametrize(
    ("part", "lanes", "options"),
    [
        ("sk6812", 8, {"gamma": 2.2, "brightness": 0.3, "max_ma": 120}),
        pytest.param("sk6812-rgbw", 1, {"white_balance": (1, 0.5, 0.2)}, marks=pytest.mark.wide),
        ("0808-ic", 3, {"hd": True, "max_ma": 90}),
        (FIVE[2], 1, {"dither": True, "auto_sleep": True}),
    ],
)
def test_light_and_lanes_match_the_portable_code(board, part, lanes, options):
    with Wired(part, 5, lanes, **options) as reference:
        picture = colours(random.Random(lanes), 5 * lanes, reference.strip.bpp)
        reference.strip[:] = picture
        for brightness in (0.5, 0.25):
            reference.strip.show()
            reference.strip.brightness = brightness
        reference.strip.show()
        expected = [[frame.data for frame in reference.chain(n).frames] for n in range(lanes)]
        current = reference.strip.current_ma
    with board.watch(*range(2, 21)) as edges:
        estimate = board.value(f"""
            with Strip({part!r}, 5, range(2, {2 + lanes}), {reference.clock}, **{options}) as strip:
                strip[:] = {picture}
                for brightness in (0.5, 0.25):
                    strip.show()
                    strip.brightness = brightness
                strip.show()
                print(strip.current_ma)
        """)
    seen = [frames(part, 5, edges, 2 + lane, reference.clock) for lane in range(lanes)]
    assert [[frame.data for frame in lane] for lane in seen] == expected
    assert estimate == pytest.approx(current, rel=1e-4)


def test_the_wake_pause_is_kept(board):
    with board.watch(2, 3) as edges:
        board.run("""
            with Strip("587-2056-247F", 2, 2, 3) as strip:
                strip.fill(7)
                strip.sleep(1)
                strip.wake()
        """)
    first, *_, last = frames(FIVE[2], 2, edges, 2, 3)
    assert (first.asleep, last.asleep, last.colours) == (
        [False, True],
        [False] * 2,
        [(0, 0, 7)] * 2,
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [("range(2, 11)", "up to 8 lanes"), ("[2, 3, 5]", "consecutive"), ("77", "not a GPIO")],
)
def test_bad_pins(board, arguments, cause):
    with pytest.raises(BoardError, match=cause):
        board.run(f"Strip('sk6812', 1, {arguments})")


@pytest.mark.wide
def test_a_stalled_frame_raises_and_the_next_one_is_sent(board):
    with pytest.raises(BoardError, match="RuntimeError: other code has stopped"):
        board.run("""
            import memorymap
            strip = Strip("sk6812", 30, 2)
            for block in (0x50200000, 0x50300000):
                memorymap.AddressRange(start=block, length=4)[0:4] = bytes(4)  # CTRL
            strip.show()
            strip.wait()
        """)
    with board.watch(2) as edges:
        board.run("strip.fill(5); strip.show(); strip.deinit()")
    assert [frame.colours for frame in frames("sk6812", 30, edges, 2)] == [[(0, 0, 5)] * 30]


def test_an_effect_draws_on_a_strip_with_auto_write(board):
    assert board.value("""
        from pixelwire.player import Player
        strip = Strip("sk6812", 2, 2, auto_write=True)
        player = Player(strip)
        player.play("solid", colour=255, fade_ms=0); player.draw()
        print((strip[:], strip.auto_write)); strip.deinit(); del player
    """) == ([(0, 0, 255)] * 2, True)
