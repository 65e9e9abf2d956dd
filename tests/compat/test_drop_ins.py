"""The drop-ins send the bytes that the libraries they replace send, and read back the same."""

import random

import pytest

from pixelwire import Part
from pixelwire_tools.models import decode
from standins import platforms
from standins.platforms import CIRCUITPYTHON, ESP32, LINUX, PC, RP2350

# Reads any 800 kHz signal, to compare bytes whatever the timing.
WIDE = {"t0h": (150, 300, 500), "t0l": (500, 900, 1200), "t1h": (550, 800, 1000)}
ANY = Part("any", order="RGB", channel_ma=1, idle_ma=1, reset_us=280, t1l=(250, 450, 800), **WIDE)

PLAY = """
    def play(pixels, steps):
        for step in steps:
            exec(step, {"p": pixels})
        read = [tuple(round(value, 3) for value in pixels[i]) for i in range(len(pixels))]
        return read, pixels.n, pixels.bpp, pixels.byteorder, pixels.brightness
"""


def steps(seed, fourth, brightness=True):
    rng = random.Random(seed)

    def colour():
        rgb = tuple(rng.randbytes(3))
        forms = [rgb, list(rgb), rng.getrandbits(24), (rgb[0],) * 3]
        return rng.choice(forms + ([(*rgb, fourth(rng))] if fourth else []))

    choices = [
        lambda: f"p[{rng.randrange(-4, 4)}] = {colour()}",
        lambda: f"p.fill({colour()})",
        lambda: f"p[1::2] = {[colour(), colour()]}",
        lambda: f"p[::-1] = {[colour() for _ in range(4)]}",
        lambda: f"p[:2] = {tuple(rng.randbytes(3))}",
        lambda: f"p.auto_write = {rng.random() < 0.5}",
        lambda: "p.show()",
    ]
    if brightness:
        choices.append(lambda: f"p.brightness = {rng.choice([0, 0.25, 0.3, 1, 7])}")
    return [rng.choice(choices)() for _ in range(25)] + ["p.show()"]


def test_neopixel_matches_adafruits_on_linux():
    cases = [
        (options, steps(seed, white and (lambda rng: rng.randrange(256))))
        for seed, (options, white) in enumerate(
            [
                ({}, None),
                ({"bpp": 4}, True),
                ({"pixel_order": "RGB", "brightness": 0.4, "auto_write": False}, None),
                ({"pixel_order": (1, 0, 2, 3), "brightness": 0.7}, True),
            ]
        )
    ]
    real = """
    import sys
    from unittest.mock import MagicMock
    sent = []
    def write(pin, data):
        sent.append(bytes(data))
    sys.modules.update(digitalio=MagicMock(), neopixel_write=MagicMock(neopixel_write=write))
    import board, neopixel

    def case(options, steps):
        sent.clear()
        with neopixel.NeoPixel(board.MOSI, 4, **options) as pixels:
            state = play(pixels, steps)
        return state, sent
    """
    ours = """
    import board
    from pixelwire.compat import neopixel

    def case(options, steps):
        with neopixel.NeoPixel(board.MOSI, 4, **options) as pixels:
            return play(pixels, steps)
    """
    pairs = zip(LINUX.run(PLAY + real, cases), LINUX.run(PLAY + ours, cases), strict=True)
    for theirs, lines in pairs:
        state, sent = theirs.result
        part = "sk6812-rgbw" if state[2] == 4 else "sk6812"
        assert [frame.data for frame in lines.chain(part, 4).frames] == sent
        assert lines.result == state and len(sent) > 3


DOTSTAR_CASES = [
    # Setting `brightness` is left out: Adafruit's Python PixelBuf dims a DotStar's headers.
    (options, ["p.fill(0)", *steps(seed, lambda rng: rng.randrange(11) / 10, brightness=False)])
    for seed, options in enumerate(
        [{}, {"pixel_order": "PGRB", "auto_write": False}, {"brightness": 0.5, "baudrate": 10**6}]
    )
]
DOTSTAR = """
    def case(options, steps):
        with DotStar(*PINS, 4, **options) as pixels:
            return play(pixels, steps)
"""


@pytest.fixture(scope="module")
def adafruit_dotstar():
    start = """
    import board
    from adafruit_dotstar import DotStar
    PINS = board.SCK, board.MOSI
    """
    return LINUX.run(PLAY + start + DOTSTAR, DOTSTAR_CASES)


@pytest.mark.parametrize("platform", [LINUX, ESP32, RP2350], ids=lambda platform: platform.name)
def test_dotstar_matches_adafruits(platform, adafruit_dotstar):
    start = """
    from pixelwire.compat.dotstar import DotStar
    PINS = 11, 10
    """
    ours = platform.run(PLAY + start + DOTSTAR, DOTSTAR_CASES)
    for theirs, lines in zip(adafruit_dotstar, ours, strict=True):
        sent = [frame.data for frame in theirs.chain("apa102", 4).frames]
        # Four more zero bytes follow, which an SK9822 needs to show the frame.
        assert [frame.data for frame in lines.chain("sk9822", 4).frames] == [
            data + bytes(4) for data in sent
        ]
        assert lines.result == theirs.result and len(sent) > 3


def test_dotstar_brightness_dims_the_colours():
    lines = ESP32.once("""
        from pixelwire.compat.dotstar import DotStar

        pixels = DotStar(11, 10, 2, baudrate=32_000_000)
        pixels[0] = (200, 100, 50, 0.5)
        pixels.brightness = 0.5
    """)
    chain = lines.chain("apa102", 2)
    assert (chain.colours, chain.dimming) == ([(100, 50, 25), (0, 0, 0)], [15, 31])


def test_neopixel_falls_back_on_a_pin_without_spi_and_powers_the_boards_own_led():
    lines = LINUX.once("""
        import sys, types, board
        from unittest.mock import MagicMock

        sent = []
        write = types.SimpleNamespace(neopixel_write=lambda line, data: sent.append(bytes(data)))
        sys.modules.update(digitalio=MagicMock(), neopixel_write=write)
        from pixelwire.compat.neopixel import NeoPixel

        NeoPixel(board.D18, 1)[0] = 0x010203
        return sent, wire.error(NeoPixel, board.D18, 1, part="sk6812")
    """)
    assert lines.result[0] == [b"\2\1\3"] and "data=10" in lines.result[1]
    lines = CIRCUITPYTHON.once("""
        from pixelwire.compat.neopixel import NeoPixel

        before = claimed()
        with NeoPixel(board.NEOPIXEL, 1) as pixels:
            pixels[0] = 0x010203
        pixels.deinit()
        return before == claimed()
    """)
    frames = [frame.colours for frame in lines.chain("ws2812b", 1, 20).frames]
    assert frames == [[(1, 2, 3)], [(0, 0, 0)], [(0, 0, 0)]] and lines.result
    assert lines.edges(21)[:, 1].tolist() == [1, 0]


def test_on_a_pc_the_drop_ins_point_to_the_simulator():
    errors = PC.once("""
        import os

        os.environ.update(BLINKA_FORCEBOARD="GENERIC_LINUX_PC", BLINKA_FORCECHIP="GENERIC_X86")
        from pixelwire.compat import dotstar, neopixel

        return wire.error(neopixel.NeoPixel, 2, 1), wire.error(dotstar.DotStar, 2, 3, 1)
    """).result
    assert all("pixelwire sim" in error for error in errors)


@pytest.mark.parametrize(
    "platform", [ESP32, platforms.ESP32_SPI, RP2350], ids=lambda platform: platform.name
)
def test_micropythons_interface_keeps_its_timing_or_takes_a_parts(platform):
    code = """
        from pixelwire.compat.neopixel import NeoPixel

        import sys

        esp32 = sys.platform == "esp32"

        def case(options, later):
            pixels = NeoPixel(machine.Pin(10), 2, spi=bus, background=not esp32, **options)
            pixels.timing = later or pixels.timing
            pixels.fill((1, 2, 3))
            pixels.write()
            pixels.buf = bytearray(b"abcdef")
            pixels.write()
            pixels.buf = bytearray(7)
            error = wire.error(pixels.write)
            pixels.deinit()
            return pixels.timing, error
    """
    slow = (500, 2000, 1200, 1300)
    cases = [({"part": "sk6812"}, None), ({"part": "ws2811"}, slow), ({"timing": slow}, None)]
    cases = cases[: 2 if platform is ESP32 else 3]  # there, the last is the built-in way to send
    expected = [("sk6812", (300, 900, 600, 600))] + [("ws2811-400khz", slow)] * (len(cases) - 1)
    for (part, timing), lines in zip(expected, platform.run(code, cases), strict=True):
        assert [frame.data for frame in lines.chain(part, 2).frames] == [b"\2\1\3" * 2, b"abcdef"]
        assert lines.result[0] == timing and "6 bytes" in lines.result[1]


BUILT_IN = """
        import time, machine, {module} as module

        class Swapped(module.NeoPixel):
            ORDER = (2, 1, 0, 3)

        seen = []
        for kind, bpp in ((module.NeoPixel, 3), (Swapped, 4)):
            p = kind(machine.Pin(10), 3, bpp)
            p.fill((1, 2, 3, 4))
            p[-1] = (255, 0, 170, 85)
            p.buf[0] = 77
            p.write()
            time.sleep_us(1000)
            try:
                p[3] = (0, 0, 0, 0)
            except IndexError:
                seen.append((len(p), p.n, p.bpp, p.timing, p.ORDER, bytes(p.buf), list(p)))
        getattr(p, "deinit", int)()
"""
OURS = BUILT_IN.format(module="pixelwire.compat.neopixel")


def on_stock_firmware(pico, code):
    with pico.watch(10) as edges:
        seen = pico.value(code + "        print(seen)")
    sent = [frame.data for frame in decode(ANY, 4, edges[10]).frames]
    assert sent == [state[5] for state in seen] and len(sent) == 2
    return seen, sent


def test_neopixel_matches_micropythons_built_in_module(pico):
    expected = on_stock_firmware(pico, BUILT_IN.format(module="neopixel"))
    for platform in (ESP32, RP2350):
        lines = platform.once(OURS + "        return seen")
        frames = decode(ANY, 4, lines.edges()).frames
        assert (lines.result, [frame.data for frame in frames]) == expected


@pytest.mark.wide
def test_it_does_so_on_stock_firmware_too(pico):
    expected = on_stock_firmware(pico, BUILT_IN.format(module="neopixel"))
    assert on_stock_firmware(pico, OURS) == expected
