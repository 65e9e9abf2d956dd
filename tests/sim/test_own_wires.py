"""Programs that drive the wire themselves: through an SPI bus, or a PIO program of their own."""

import random

import pytest
from adafruit_pioasm import assemble

from pixelwire_tools.sim.standins.pio_assembler import asm_pio

WHITE = (255, 255, 255)
MACHINE_BUS = "from machine import *\nspi = SPI(1, 2_000_000, sck=Pin(10), mosi=Pin(11))\n"
BUSIO_BUS = "import board, busio\nspi = busio.SPI(board.SCK, MOSI=board.MOSI)\n"


def apa102(colours, end):
    return bytes(4) + b"".join(bytes([255, *colour[::-1]]) for colour in colours) + end


@pytest.mark.parametrize("bus", [MACHINE_BUS, BUSIO_BUS + "spi.try_lock()\n"])
@pytest.mark.parametrize("end", [b"\xff" * 4, b"\xff", bytes(4), bytes(8)])
@pytest.mark.parametrize("piece", [1, 4, 1000])
def test_frames_may_be_written_in_any_pieces(frames, bus, end, piece):
    dice = random.Random(piece)
    colours = [(0, 0, 0), WHITE, (1, 2, 3), (0, 0, 255), (255, 0, 0)]
    sent = [dice.choices(colours, k=5) for _ in range(4)]
    stream = b"".join(apa102(frame, end) for frame in sent)
    script = f"for at in range(0, {len(stream)}, {piece}): spi.write({stream}[at : at + {piece}])"
    assert frames(bus + script) == sent


def test_a_frame_shows_when_it_is_written_and_the_chain_grows(frames):
    first, second = apa102([(1, 2, 3)], b"\xff"), apa102([WHITE] * 3, b"\xff" * 4)
    seen = frames(
        f"{MACHINE_BUS}import time\nspi.write({first})\ntime.sleep(1)\nspi.write({second})"
    )
    assert (seen, seen.seconds) == ([[(1, 2, 3)], [WHITE] * 3], [0, 1])


@pytest.mark.parametrize(
    ("options", "end", "violation"),
    [("", b"", "tail"), ("phase=1", b"\xff", "TSETUP"), ("baudrate=60_000_000", b"\xff", "period")],
)
def test_what_is_written_is_judged(sim, options, end, violation):
    script = f"{MACHINE_BUS}spi.init({options})\nspi.write({apa102([(1, 2, 3)], end)})"
    code, out = sim("", script)
    assert (code, f"Violation {violation}" in out) == (1, True)


def test_micropython_dotstar(frames):
    script = """
from micropython_dotstar import DotStar, RGB
dots = DotStar(spi, 2, brightness=0.5)
dots[0] = (10, 20, 30, 0.5)
dots[1] = dots[0]
DotStar(spi, 2, pixel_order=RGB).fill(0x010203)
"""
    seen = frames(MACHINE_BUS + script)
    assert seen == [[(5, 10, 15), (0, 0, 0)], [(5, 10, 15)] * 2, [(3, 2, 1)] * 2]
    assert seen.dimming == [[16, 31], [16, 31], [31, 31]]


@pytest.mark.parametrize("bus", [MACHINE_BUS, BUSIO_BUS])
@pytest.mark.parametrize("part", ["apa102", "sk9822", "sk6812"])
def test_a_strip_may_be_given_a_bus(frames, bus, part):
    script = (
        f"s = Strip('{part}', 3, spi=spi)\nfor level in (1, 255): s.fill([level] * 3); s.show()"
    )
    assert frames(bus + script) == [[(1, 1, 1)] * 3, [WHITE] * 3]


SIDE_SET = """
@rp2.asm_pio(sideset_init=rp2.PIO.OUT_LOW, autopull=True, pull_thresh=BITS)
def pulses():
    label("next")
    out(y, 1).side(0)[3]
    jmp(not_y, "short").side(1)[2]
    jmp("next").side(1)[2]
    label("short")
    nop().side(0)[2]
sender = rp2.StateMachine(0, pulses, freq=8_000_000, sideset_base=machine.Pin(22))
"""
OUT = """
@rp2.asm_pio(out_init=rp2.PIO.OUT_LOW, autopull=True, pull_thresh=BITS)
def pulses():
    out(x, 1)
    mov(pins, invert(null))[2]
    mov(pins, x).delay(2)
    mov(pins, null)[2]
sender = rp2.StateMachine(0, pulses, 8_000_000, out_base=machine.Pin(22))
"""


@pytest.mark.parametrize("program", [SIDE_SET, OUT])
@pytest.mark.parametrize("channels", [3, 4])
def test_a_pio_program_lights_leds(frames, program, channels):
    dice = random.Random(channels)
    sent = [[tuple(dice.randbytes(channels)) for _ in range(7)] for _ in range(2)]
    words = [[int.from_bytes([g, r, *rest]) for r, g, *rest in frame] for frame in sent]
    script = f"""import array, rp2, time\nBITS = {8 * channels}\n{program}
sender.active(1)
sender.put(array.array("L", {words[0]}), 32 - BITS)
time.sleep_ms(10)
for word in {words[1]}:
    sender.put(word, 32 - BITS)
"""
    assert frames(script) == sent


def test_a_pio_program_for_something_else_is_named(sim):
    code, out = sim("", "import rp2\nBITS = 8" + OUT.replace("autopull=True", "autopull=False"))
    assert (code, "has no PIO program other than" in out) == (1, True)


def test_the_assembler_agrees_with_adafruits():
    body = """
def program():
    pull()
    pull(ifempty, noblock).side(1)
    label("back")
    set(x, 23)[7]
    out(isr, 32).side(0)[2]
    in_(osr, 5)
    mov(y, reverse(x))
    jmp(x_dec, "back")
    jmp(not_osre, "back")
    jmp(x_not_y, "back")
    nop()
"""
    text = """.side_set 1 opt; pull; pull ifempty noblock side 1; back:; set x, 23 [7]
    out isr, 32 side 0 [2]; in osr, 5; mov y, ::x
    jmp x-- back; jmp !osre back; jmp x!=y back; nop"""
    names = {}
    exec(body, names)
    ours = asm_pio(sideset_init=2)(names["program"]).code
    assert ours == list(assemble(text.replace(";", "\n")))
