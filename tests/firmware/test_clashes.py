"""Other code takes what a strip uses, or shows in the middle of its show(), on stock firmware."""

import pytest

from rig.circuitpython import CircuitPico
from rig.firmware import chain
from rig.images import image, library, source_for_circuitpython
from rig.pico import BoardError, Pico

PRELUDE = """
import machine, micropython, rp2, time
from machine import Pin, mem32
from pixelwire import Strip

@rp2.asm_pio(set_init=rp2.PIO.OUT_LOW)
def blink():
    set(pins, 1)[31]
    set(pins, 0)[31]

def take(number, start=True):
    theirs = rp2.StateMachine(number, blink, freq=200_000, set_base=Pin(20))
    theirs.active(start)
    return theirs

def three_frames(strip):
    for value in (1, 2, 3):
        strip.fill(value)
        strip.show()
    strip.deinit()
"""
THREE = [[(0, 0, value)] * 8 for value in (1, 2, 3)]
DMA0 = 0x50000000


@pytest.fixture(
    scope="module",
    params=["1.28", *(pytest.param(n, marks=pytest.mark.wide) for n in ("1.25", "pico2-w"))],
)
def booted(request):
    return Pico(image(request.param), library())


@pytest.fixture
def board(booted):
    """Reset, since a machine or a channel that was taken from a strip stays taken."""
    booted.run("pass")
    booted.soft_reset()
    booted.run(PRELUDE)
    return booted


def frames(edges, leds=8, part="sk6812", clock=None):
    return [frame.colours for frame in chain(part, leds, edges, 2, clock).frames]


@pytest.mark.parametrize(
    "clash",
    [
        "take(0)",
        "[take(number) for number in range(4)]",
        "rp2.StateMachine(3).active(0); take(0)",
        "Pin(2, Pin.OUT, value=0); take(0)",
        f"mem32[{DMA0 + 4}] = 0x20000000; mem32[{DMA0 + 0x10}] = 0x1F8019; take(0)",
    ],
)
def test_a_strip_recovers_and_the_other_machine_keeps_running(board, clash):
    with board.watch(2) as edges:
        board.run(f"strip = Strip('sk6812', 8, 2)\n{clash}\nthree_frames(strip)")
    assert frames(edges) == THREE
    with board.watch(20) as edges:
        board.advance(2)
    assert len(edges[20]) > 5


def test_a_machine_that_is_taken_but_not_yet_started_is_left_alone(board):
    with board.watch(2) as edges:
        board.run("strip = Strip('sk6812', 8, 2); theirs = take(3, False); three_frames(strip)")
    with board.watch(20) as blinks:
        board.run("theirs.active(1); time.sleep_ms(2)")
    assert frames(edges) == THREE and len(blinks[20]) > 5


@pytest.mark.parametrize(
    "clash, end",
    [
        ("take(3)", "strip.wait()"),
        ("rp2.StateMachine(3).active(0)", "strip.deinit()"),
        (f"mem32[{DMA0 + 0x10}] = 0", "while strip.busy: pass"),
    ],
)
def test_a_frame_that_is_cut_off_is_sent_again(board, clash, end):
    board.run("strip = Strip('sk6812', 150, 2); strip.fill(7); take(0)")
    with board.watch(2) as edges:
        board.run(f"strip.show()\n{clash}\n{end}")
    gaps = [i for i in range(1, len(edges[2])) if edges[2][i][0] - edges[2][i - 1][0] > 80_000]
    again = edges[2][gaps[-1] :]
    assert frames({2: again}, 150) == [[(0, 0, 7)] * 150]


def test_with_nothing_free_the_error_names_the_clash_and_deinit_returns(board):
    board.run("""
        strip = Strip('sk6812', 8, 2)
        for number in range(12):
            try:
                take(number)
            except ValueError:
                pass
    """)
    for _ in range(2):
        with pytest.raises(BoardError, match="RuntimeError: no free PIO state machine"):
            board.run("strip.show()")
    assert board.value("strip.wait(); strip.deinit(); print(strip.closed)")


def test_a_pin_that_another_peripheral_uses_is_named_and_left_to_it(board):
    board.run("strip = Strip('sk6812', 8, 2); pwm = machine.PWM(2, freq=9000, duty_u16=9000)")
    with pytest.raises(BoardError, match=r"other code has taken this strip's Pin\(GPIO2.*PWM"):
        board.run("strip.show()")
    assert "PWM" in board.run("strip.deinit(); print(Pin(2)); pwm.deinit()")


def test_a_program_that_is_loaded_over_ours_keeps_running(board):
    with board.watch(2) as edges:
        board.run("""
            strip = Strip('sk6812', 8, 2)
            time.sleep_ms(1)
            rp2.PIO(0).remove_program()
            @rp2.asm_pio(set_init=rp2.PIO.OUT_LOW)
            def long_blink():
                label("top")
                for _ in range(6):
                    set(pins, 1)[31]
                    set(pins, 0)[31]
                jmp("top")
            rp2.StateMachine(0, long_blink, freq=200_000, set_base=Pin(20)).active(1)
            three_frames(strip)
        """)
    with board.watch(20) as blinks:
        board.advance(2)
    assert frames(edges) == THREE and len(blinks[20]) > 5


@pytest.mark.parametrize("hard", [False, True])
def test_the_show_of_an_interrupt_comes_last_wherever_it_lands(board, hard):
    # The interrupt comes later in the main program's show() each time. Red counts the turns.
    with board.watch(2) as edges:
        board.run(f"""
            strip = Strip('sk6812', 8, 2)
            def black(_):
                strip.fill(turn << 16)
                strip.show()
            @rp2.asm_pio()
            def alarm():
                pull()
                mov(x, osr)
                label("count")
                jmp(x_dec, "count")
                irq(rel(0))
            timer = rp2.StateMachine(4, alarm, freq=1_000_000)
            timer.irq(black, hard={hard})
            timer.active(1)
            for turn in range(40):
                strip.fill(turn << 16 | 9)
                timer.put(20 + 10 * turn)
                strip.show()
                time.sleep_ms(2)
            strip.deinit()
        """)
    last = {frame[0][0]: frame for frame in frames(edges)}
    assert last == {turn: [(turn, 0, 0)] * 8 for turn in range(40)}
    assert any(frame[0][2] for frame in frames(edges))


def test_a_deinit_from_a_timer_waits_for_the_show_that_it_interrupts(board):
    with board.watch(2) as edges:
        board.run("""
            strip = Strip('sk6812', 100, 2)
            def end(_):
                strip.fill(0)
                strip.show()
                strip.deinit()
            strip.fill(9)
            strip.show()
            machine.Timer(mode=machine.Timer.ONE_SHOT, period=1, callback=end)
            strip.show()
            assert strip.closed
        """)
    assert [frame[0][2] for frame in frames(edges, 100)] == [9, 9, 0]


def test_both_cores_show_and_no_frame_is_dropped_or_broken(board):
    with board.watch(2, 3) as edges:
        board.run("""
            import _thread
            strip, done = Strip('587-2056-247F', 8, 2, 3), []
            def count(led):
                for value in range(1, 21):
                    strip[led] = value
                    strip.show()
                done.append(led)
            _thread.start_new_thread(count, (1,))
            count(0)
            while len(done) < 2:
                pass
            strip.deinit()
        """)
    seen = [frame.colours for frame in chain("587-2056-247F", 8, edges, 2, 3).frames]
    assert len(seen) == 40
    for led in (0, 1):
        assert {frame[led][2] for frame in seen} >= set(range(1, 21))


@pytest.mark.parametrize(
    "name", ["circuitpython", pytest.param("pico2-circuitpython", marks=pytest.mark.wide)]
)
def test_the_last_frame_of_code_py_arrives(name):
    code = """
import time, board
from pixelwire import Strip
from pixelwire.compat import neopixel
strip = Strip("sk6812", 150, 2)
others = [neopixel.NeoPixel(getattr(board, "GP%d" % pin), 2) for pin in range(4, 14)]
pixels = neopixel.NeoPixel(board.GP4, 150, auto_write=False)
print("ready")
time.sleep(0.1)
others[0].fill(3)
others[-1].fill(5)
pixels.fill(6)
pixels.show()
strip.fill(7)
strip.show()
"""
    board = CircuitPico(image(name), source_for_circuitpython() | {"code.py": code})
    board.read_until(b"ready", 900)
    with board.watch(2, 4, 13) as edges:
        board.read_until(b"Code done running", 900)
    assert frames(edges, 150) == [[(0, 0, 7)] * 150]
    assert chain("sk6812", 2, edges, 13).colours == [(0, 0, 5)] * 2
    first, last = chain("sk6812", 150, edges, 4).frames
    assert (first.colours[:2], last.colours) == ([(0, 0, 3)] * 2, [(0, 0, 6)] * 150)
