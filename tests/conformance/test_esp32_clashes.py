"""Other code re-initialises a strip's pin or bus: the strip takes it back, or names the clash."""

import pytest

from standins.platforms import (
    BACKGROUND,
    CIRCUITPYTHON_SPI,
    ESP32,
    ESP32_BACKGROUND,
    ESP32_SPI,
    OTHER_PORT,
    esp32,
)

AFTER = """
    from machine import SPI, Pin

    def case(part, deed):
        with make(part, 2) as strip:
            strip.fill(0x010203)
            strip.show()
            strip.wait()
            exec(deed)
            for _ in range(2):
                strip.show()
"""
THREE_FRAMES = [[(1, 2, 3)] * 2] * 3


def on(*chosen):
    return pytest.mark.parametrize("platform", chosen, ids=lambda platform: platform.name)


def frames(lines, part, *pins):
    return [frame.colours for frame in lines.chain(part, 2, *pins).frames]


@on(ESP32, ESP32_SPI, ESP32_BACKGROUND, OTHER_PORT)
def test_a_pin_or_a_bus_is_taken_back(platform):
    deeds = ["Pin(10, Pin.OUT)", "Pin(10, Pin.IN); Pin(11, Pin.IN)"]
    cases = [("sk6812", deed) for deed in deeds]
    if platform is not OTHER_PORT:
        deeds += [
            "SPI(2).deinit()",
            "SPI(1, 100_000, phase=1, bits=16, sck=11, mosi=10, miso=None)",
        ]
        deeds += ["SPI(1, sck=11, mosi=10, miso=None).deinit()"]
        cases += [("apa102", deed) for deed in deeds]
    if platform is ESP32_SPI:
        cases += [("sk6812", "bus.init(baudrate=100_000)"), ("sk6812", "bus.deinit()")]
    for (part, deed), lines in zip(cases, platform.run(AFTER, cases)):
        assert frames(lines, part) == THREE_FRAMES, deed


@on(ESP32, ESP32_SPI, ESP32_BACKGROUND, OTHER_PORT)
def test_a_line_that_was_left_high_gets_a_reset_first(platform):
    (lines,) = platform.run(AFTER, [("sk6812", "Pin(10, Pin.OUT, value=1); stall(500)")])
    fall, rise = lines.edges()[2 * 48 + 1 : 2 * 48 + 3, 0]
    assert rise - fall >= 80_000 and len(lines.edges()) == 3 * 2 * 48 + 2


@on(ESP32, ESP32_BACKGROUND)
def test_pins_that_bypass_the_matrix_are_taken_back_too(platform):
    lines = platform.once("""
        with Strip("apa102", 2, 13, 14, **defaults) as strip:
            strip.fill(0x010203)
            for pin in (13, 14, 13):
                strip.wait()
                machine.Pin(pin, machine.Pin.OUT)
                strip.show()
    """)
    assert frames(lines, "apa102", 13, 14) == THREE_FRAMES


@on(ESP32, ESP32_BACKGROUND)
def test_a_strip_makes_way_for_the_users_buses_while_there_is_a_spare_one(platform):
    lines = platform.once("""
        with make("apa102", 2) as strip:
            strip.fill(0x010203)
            display = machine.SPI(1, 1_000_000)
            strip.show()
            strip.wait()
            card = machine.SPI(2)
            errors = [wire.error(strip.show), wire.error(strip.show)]
            card.deinit()
            strip.show()
            strip.show()
        display.write(b"hello")
        with make("apa102", 2):
            return errors, claimed(), repr(display)
    """)
    errors, claimed, display = lines.result
    assert all("other code has moved SPI(2)" in error for error in errors)
    assert claimed == [1, 2] and "baudrate=1000000" in display
    assert frames(lines, "apa102") == THREE_FRAMES and len(lines.edges(14)) == 2 * 8 * 5


def test_the_users_bus_on_other_pins_is_named_and_left_alone():
    lines = ESP32_SPI.once("""
        strip = make("0808-ic", 2)
        strip.show()
        machine.SPI(1, 1_000_000, sck=4, mosi=5)
        error = wire.error(strip.show)
        strip.deinit()
        return error, repr(bus), strip.closed
    """)
    error, bus, closed = lines.result
    assert "other code has moved SPI(1)" in error and "baudrate=1000000" in bus and closed
    assert len(lines.edges(4)) == 0


def test_deinit_returns_though_the_bus_stays_locked():
    lines = CIRCUITPYTHON_SPI.once("""
        strip = make("0808-ic", 2)
        strip.show()
        bus.try_lock()
        return wire.error(strip.deinit), strip.closed
    """)
    assert lines.result == ("no error", True)


@on(ESP32, ESP32_BACKGROUND)
def test_transports_take_turns_on_one_pin(platform):
    code = """
        from pixelwire.transports.esp32 import connect, connect_background

        def case(part, frame):
            wiring = (11, 1_000_000) if find(part).max_freq else (None, 0)
            ways = connect_background if defaults else connect, connect
            turns = [way(find(part), len(frame), (10,), *wiring) for way in ways]
            for transport in (turns + turns)[:3]:
                transport.open()
                transport.send(bytearray(frame))
                transport.wait()
                transport.close()
                transport.close()
            return claimed()
    """
    cases = [("sk6812", b"\2\1\3" * 2), ("apa102", bytes(4) + b"\xff\3\2\1" * 2 + bytes(5))]
    for (part, _), lines in zip(cases, platform.run(code, cases)):
        assert frames(lines, part) == THREE_FRAMES and lines.result == []


@on(*(esp32(chip, setup=BACKGROUND) for chip in ("ESP32C3", "ESP32C6")))
def test_a_bus_whose_pins_are_inverted_is_seen_to_be_in_use(platform):
    lines = platform.once("""
        theirs = machine.SPI(1, sck=4, mosi=5, miso=None)
        for pin in (4, 5):
            soc.registers[soc.facts["selects"] + 4 * pin] |= 1 << 8
        return wire.error(make, "sk6812", 2), theirs.pins
    """)
    assert "needs a free hardware SPI bus" in lines.result[0] and lines.result[1] == (4, 5, -1)
