"""`spi=` and the drop-ins on stock firmware. The emulator gives SPI's bytes and rate, not edges."""

import contextlib

import pytest

from pixelwire_tools.models import decode
from rig.circuitpython import CircuitPico
from rig.images import image, source_for_circuitpython
from standins.lines import CLOCK, DATA, Lines

pytestmark = pytest.mark.wide

SHOW = """
    with Strip({part!r}, 2, spi=bus) as strip:
        strip[:] = [(1, 2, 3), (255, 85, 0)]
        strip.show()
        print({rate})
"""


@contextlib.contextmanager
def listening(board):
    bus, sent = board.mcu.spi[1], bytearray()
    before = bus.on_transmit
    bus.on_transmit = lambda value: (sent.append(value), bus.complete_transmit(0))
    try:
        yield sent
    finally:
        bus.on_transmit = before


def check(board, rate, parts):
    for part in parts:
        with listening(board) as sent:
            bit_ns = 1e9 / board.value(SHOW.format(part=part, rate=rate))
        lines = Lines(None, [("shift", 0, DATA, CLOCK, bit_ns, bit_ns / 2, 0, sent.hex())], 0)
        assert lines.chain(part, 2).colours == [(1, 2, 3), (255, 85, 0)]


def test_micropython(pico):
    pico.run("""
        from machine import SPI, Pin
        from pixelwire import Strip
        bus = SPI(1, sck=Pin(14), mosi=Pin(15))
    """)
    check(pico, 'repr(bus).split("=")[1].split(",")[0]', ["ws2812b", "apa102"])


def test_micropython_takes_its_pins_and_its_rate_back(pico):
    before, after, pins = pico.value("""
        import micropython
        from machine import SPI, Pin
        from pixelwire import Strip
        bus = SPI(1, sck=Pin(14), mosi=Pin(15))
        with Strip("apa102", 2, spi=bus) as strip:
            before = repr(bus)
            bus.init(baudrate=100_000, polarity=1, phase=1, bits=12)
            Pin(14, Pin.OUT), Pin(15, Pin.IN)
            micropython.heap_lock()
            try:
                strip.show()
            finally:
                micropython.heap_unlock()
        print((before, repr(bus), repr((Pin(14), Pin(15)))))
    """)
    assert before == after and pins.count("alt=SPI") == 2


def test_circuitpython():
    board = CircuitPico(image("circuitpython"), source_for_circuitpython())
    board.run("""
        import board, busio
        from pixelwire import Strip
        bus = busio.SPI(board.GP14, MOSI=board.GP15)
    """)
    check(board, "bus.frequency", ["sk6812", "apa102"])
    with listening(board) as sent:
        board.run("""
            from pixelwire.compat import dotstar, neopixel
            dots = dotstar.DotStar(None, None, 1, spi=bus)
            dots[0] = (1, 2, 3, 0.5)
        """)
    assert sent == bytes(4) + b"\xef\3\2\1" + bytes(5)
    with board.watch(2) as edges:
        state = board.value("""
            pixels = neopixel.NeoPixel(board.GP2, 2, brightness=0.5, auto_write=False)
            pixels[1] = (200, 100, 50)
            pixels.show()
            print((pixels.n, pixels[1], repr(pixels)))
        """)
    assert state == (2, (200, 100, 50), "[(0, 0, 0), (200, 100, 50)]")
    assert decode("sk6812", 2, edges[2]).colours == [(0, 0, 0), (100, 50, 25)]
