"""Seeded programs, run on stock firmware with the original module and then with the drop-in."""

import importlib.metadata
import random
from pathlib import Path

import pytest

from pixelwire import Part
from pixelwire_tools.models import decode
from rig.circuitpython import CircuitPico
from rig.images import image, library, source_for_circuitpython
from rig.pico import Pico

PINS = range(2, 13)
# Reads any 800 kHz signal, to compare bytes whatever the timing.
WIDE = {"t0h": (150, 300, 550), "t0l": (500, 900, 1500), "t1h": (551, 800, 1000)}
ANY = Part("any", order="RGB", channel_ma=1, idle_ma=1, reset_us=280, t1l=(250, 450, 1200), **WIDE)

MICROPYTHON = """
import machine, rp2, time
from machine import Pin
from {module} import NeoPixel

@rp2.asm_pio()
def alarm():
    pull()
    irq(rel(0))

def interrupt(_):
    target.fill(colour)
    target.write()

bell = rp2.StateMachine(0, alarm, freq=1_000_000)
bell.irq(interrupt, hard=True)
bell.active(1)
p = {{}}
"""


def sent(edges):
    return {pin: [frame.data for frame in decode(ANY, 8, edges[pin]).frames] for pin in PINS}


def micropython_program(seed, options, interrupts):
    """More objects than the chip has state machines, some of them on one pin."""
    rng = random.Random(seed)
    pins = [*PINS, *rng.choices(PINS, k=3)]
    lines = [
        f"p[{i}] = NeoPixel(Pin({pin}), 4, {rng.choice((3, 4))}{options})"
        for i, pin in enumerate(pins)
    ]
    # Pauses are in microseconds: sleep_ms(1) may return at once, which merges two frames.
    for _ in range(30):
        i, colour = rng.randrange(len(pins)), tuple(rng.randbytes(4))
        steps = [
            f"p[{i}][{rng.randrange(-4, 4)}] = {colour}; p[{i}].write()",
            f"p[{i}].fill({list(colour)}); p[{i}].write()",
            f"p[{i}].buf[{rng.randrange(12)}] = {colour[0]}; p[{i}].write()",
            f"Pin({pins[i]}, Pin.OUT, value=0); p[{i}].write()",
            f"p[{i}] = NeoPixel(Pin({pins[i]}), 2{options}); p[{i}].write()\n"
            f"time.sleep_us(1000); p[{i}] = NeoPixel(Pin({pins[i]}), 4{options})",
        ]
        if interrupts:
            steps.append(f"target, colour = p[{i}], {colour}; bell.put(0); time.sleep_us(1000)")
        lines += [rng.choice(steps), "time.sleep_us(1000)"]
    return "\n".join([*lines, "p[0].write(); machine.soft_reset()"])


@pytest.fixture(scope="module")
def board():
    return Pico(image("1.28"), library())


@pytest.mark.parametrize(
    "seed, options",
    [
        (1, ""),
        pytest.param(2, ", part='ws2812b'", marks=pytest.mark.wide),
        *(pytest.param(seed, "", marks=pytest.mark.wide) for seed in range(3, 9)),
    ],
)
def test_on_micropython(board, seed, options):
    wires = []
    for module, given in (("neopixel", ""), ("pixelwire.compat.neopixel", options)):
        board.run(MICROPYTHON.format(module=module))
        with board.watch(*PINS) as edges:
            board.write(micropython_program(seed, given, not options).encode() + b"\x04")
            said = board.read_until(b"raw REPL; CTRL-B to exit\r\n>")
        assert b"Error" not in said, said
        wires.append(sent(edges))
    assert wires[0] == wires[1] and sum(map(len, wires[0].values())) == 31


@pytest.mark.parametrize("options, early", [("", False), (", background=True", True)])
def test_only_a_write_in_the_background_returns_before_the_leds_have_it(board, options, early):
    with board.watch(2, 3) as edges:
        board.run(f"""
            from machine import Pin
            from pixelwire.compat.neopixel import NeoPixel
            done, pixels = Pin(3, Pin.OUT, value=0), NeoPixel(Pin(2), 100{options})
            pixels.fill((1, 2, 3))
            pixels.write()
            done.on()
            pixels.deinit()
            done.off()
        """)
    assert decode(ANY, 100, edges[2]).colours == [(2, 1, 3)] * 100
    assert (edges[3][0][0] < edges[2][-1][0] + 280_000) == early


def test_a_drop_in_and_a_strip_take_turns_on_a_pin(board):
    with board.watch(2) as edges:
        closed = board.value("""
            from machine import Pin
            import time
            from pixelwire import Strip
            from pixelwire.compat.neopixel import NeoPixel
            older = Strip("sk6812", 1, 2)
            pixels = NeoPixel(Pin(2), 1)
            with Strip("sk6812", 1, 2) as newer:
                for value in (1, 2):
                    pixels[0] = (value, value, 0)
                    pixels.write()
                    newer[0] = value
                    newer.show()
                    newer.wait()
                    time.sleep_us(1000)
            print(older.closed)
        """)
    data = [frame.data for frame in decode(ANY, 1, edges[2]).frames]
    assert closed and data == [b"\1\1\0", b"\0\0\1", b"\2\2\0", b"\0\0\2"]


@pytest.mark.wide
def test_on_circuitpython():
    found = importlib.metadata.distribution("adafruit-circuitpython-neopixel")
    original = Path(found.locate_file("neopixel.py")).read_bytes()
    board = CircuitPico(
        image("circuitpython"), source_for_circuitpython() | {"lib/neopixel.py": original}
    )
    rng = random.Random(1)
    lines = [f"p = [NeoPixel(getattr(board, 'GP%d' % pin), 4) for pin in {PINS}]"]
    for _ in range(40):
        i, colour = rng.randrange(len(PINS)), tuple(rng.randbytes(3))
        steps = [f"[{rng.randrange(-4, 4)}] = {colour}", f".fill({colour})", ".show()"]
        steps += [f".brightness = {rng.random():.2}", f"[1:3] = [{colour}] * 2"]
        lines.append(f"p[{i}]{rng.choice(steps)}")
    wires = []
    for module in ("neopixel", "pixelwire.compat.neopixel"):
        board.run(f"import board\nfrom {module} import NeoPixel", 900)
        with board.watch(*PINS) as edges:
            board.run("\n".join([*lines, "for each in p: each.deinit()"]), 900)
        wires.append(sent(edges))
    assert wires[0] == wires[1] and all(wires[0].values())
