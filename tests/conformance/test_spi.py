"""Single wire over SPI: whole frames, real rates, and the limits of each kind of bus."""

import re

import pytest

from standins import platforms

LIMITED = {
    platforms.ESP32_SPI: 4092,
    platforms.CIRCUITPYTHON_SPI: 4092,
    platforms.LINUX: 4096,
}
FILL = """
    def case(part, count):
        with make(part, count) as strip:
            strip.fill((255, 255, 254))
            strip.show()
"""


@pytest.mark.parametrize("platform", LIMITED, ids=lambda platform: platform.name)
def test_a_frame_is_one_transfer_and_the_error_tells_the_true_limit(platform):
    code = """
        def case(part, count):
            before = claimed(), repr(bus), getattr(bus, "frequency", 0)
            error = wire.error(make, part, count)
            return error, before == (claimed(), repr(bus), getattr(bus, "frequency", 0))
    """
    parts = ["sk6812", "587-1024-147F", "ws2812b", "sk6812-rgbw"]
    most = {}
    for part, lines in zip(parts, platform.run(code, [(part, 1000) for part in parts])):
        error, unchanged = lines.result
        assert unchanged and len(lines.edges()) == 0
        assert ("SPI_BUFSIZE" if platform is platforms.LINUX else "two buses") in error
        most[part] = int(re.search(r"at most (\d+)", error)[1])
    assert most["sk6812"] > 330 and most["587-1024-147F"] > 440 and most["ws2812b"] > 260
    for part, lines in zip(parts, platform.run(FILL, most.items())):
        assert max(lines.transfers) <= LIMITED[platform]
        chain = lines.chain(part, most[part])
        assert len(chain.frames) == 1 and chain.colours[-1][:3] == (255, 255, 254)
    for lines in platform.run(code, [(part, count + 1) for part, count in most.items()]):
        assert "at most" in lines.result[0]


def test_an_rp2_bus_has_no_limit_and_follows_the_system_clock():
    lines = platforms.RP2_SPI.once("""
        with make("sk6812", 400) as strip:
            strip.fill(0x010203)
            strip.show()
            machine.freq(125_000_000, 125_000_000)
            strip.show()
    """)
    assert [frame.colours for frame in lines.chain("sk6812", 400).frames] == [[(1, 2, 3)] * 400] * 2


def test_a_bus_with_few_rates_is_used_where_one_fits():
    code = """
        def case(part):
            wire.apb_divisor = lambda rate: min([80] + [d for d in (10, 20, 40) if d * rate >= 8e7])
            error = wire.error(lambda: make(part, 2).deinit())
            if error == "no error":
                with make(part, 2) as strip:
                    strip.fill(0x55AA0F)
                    strip.show()
            return error
    """
    fits, narrow = platforms.ESP32_SPI.run(code, [("sk6812",), ("ws2812b",)])
    assert fits.chain("sk6812", 2).colours == [(0x55, 0xAA, 0x0F)] * 2
    assert "no rate of this SPI bus" in narrow.result


def test_a_software_bus_serves_dual_wire_only():
    lines = platforms.ESP32.once("""
        soft = machine.SoftSPI(sck=machine.Pin(11), mosi=machine.Pin(10), miso=machine.Pin(12))
        with Strip("apa102", 2, spi=soft) as strip:
            strip.fill(0x010203)
            strip.show()
        return wire.error(Strip, "sk6812", 2, spi=soft), wire.error(Strip, "apa102", 2, spi=1)
    """)
    assert lines.chain("apa102", 2).colours == [(1, 2, 3)] * 2
    assert "hardware SPI" in lines.result[0] and lines.result[1].startswith("TypeError: spi is")


def test_a_shared_busio_bus_is_set_up_for_each_frame_and_left_unlocked():
    lines = platforms.CIRCUITPYTHON_SPI.once("""
        with make("sk6812", 2) as strip:
            strip.fill(0x010203)
            assert bus.try_lock()
            bus.configure(baudrate=100_000, polarity=0, phase=0, bits=8)
            error = wire.error(strip.show)
            bus.unlock()
            strip.show()
        return error, bus.try_lock(), bus in busio.buses
    """)
    assert "locked" in lines.result[0] and lines.result[1:] == (True, True)
    assert [frame.colours for frame in lines.chain("sk6812", 2).frames] == [[(1, 2, 3)] * 2]
