"""What differs between RP2040, RP2350 and firmware versions, replayed on the cycle-stepped PIO."""

import pytest

from pixelwire.parts import PARTS
from standins.platforms import RP2350, rp2

SINGLE = [part.name for part in PARTS if not part.max_freq]
RP2350B = rp2(gpios=48)


@pytest.mark.parametrize(
    ("chip", "version", "machines"),
    [
        ("RP2040", (1, 25), 8),
        ("RP2040", (1, 28), 8),
        ("RP2350", (1, 25), 8),
        ("RP2350", (1, 26), 12),
    ],
)
def test_every_machine_gets_its_own_frames(chip, version, machines):
    lines = rp2(chip, version).once(f"""
        before = claimed()
        strips = [Strip("sk6812", 1, pin) for pin in range({machines})]
        full = claimed()
        error = wire.error(Strip, "sk6812", 1, 20)
        unchanged = full == claimed()
        for pin, strip in enumerate(strips):
            strip[0] = (pin, 2, 3)
            strip.show()
        for strip in strips:
            strip.deinit()
        return full[1], error, unchanged and before == claimed()
    """)
    running, error, clean = lines.result
    assert running == list(range(machines)) and clean
    assert error.startswith("RuntimeError: no free")
    for pin in range(machines):
        assert lines.chain("sk6812", 1, pin).colours == [(pin, 2, 3)]


@pytest.mark.parametrize(("chip", "free"), [("RP2040", 6), ("RP2350", 10)])
def test_wifi_and_other_programs_keep_what_is_theirs(chip, free):
    lines = rp2(chip).once(f"""
        from array import array

        rp2.start_wifi()
        theirs = [array("H", [0x80A0] * 3), -1, -1, -1, 2 << 12, 0, (2,), None, None]
        rp2.StateMachine(0, theirs, 1_000_000, out_base=machine.Pin(29)).active(1)
        before = claimed()
        strips = [Strip("sk6812", 1, pin) for pin in range({free})]
        error = wire.error(Strip, "sk6812", 1, 20)
        strips[-1][0] = 0x010203
        strips[-1].show()
        for strip in strips:
            strip.deinit()
        return error, before == claimed()
    """)
    assert "no free" in lines.result[0] and lines.result[1]
    assert lines.chain("sk6812", 1, free - 1).colours == [(1, 2, 3)]


def test_pins_above_31_move_an_empty_block():
    lines = RP2350B.once("""
        strips = [Strip("sk6812", 1, 2), Strip("apa102", 1, 47, 16)]
        strips.append(Strip("sk6812", 1, range(30, 34)))
        for strip in strips:
            strip.fill(0x010203)
            strip.show()
        for strip in strips:
            strip.deinit()
        low = [Strip("sk6812", 1, pin) for pin in range(3, 15)]  # the block moves back
        low[5][0] = 0x040506
        low[5].show()
        return wire.error(Strip, "apa102", 1, 40, 15)
    """)
    assert "0 to 31 or 16 to 47" in lines.result
    assert lines.chain("apa102", 1, 47, 16).colours == [(1, 2, 3)]
    for pin in (2, 30, 31, 32, 33):
        assert lines.chain("sk6812", 1, pin).colours == [(1, 2, 3)]
    assert lines.chain("sk6812", 1, 8).colours == [(4, 5, 6)]


def test_pins_that_the_chip_or_firmware_lacks():
    code = 'return wire.error(Strip, "sk6812", 1, 40)'
    assert "1.27" in rp2(version=(1, 26), gpios=48).once(code).result
    assert "not a GPIO pin" in RP2350.once(code).result


@pytest.mark.parametrize(("part", "lanes", "clock"), [("sk6812", 16, None), ("0808-ic", 3, 20)])
def test_lanes_at_150_mhz(part, lanes, clock):
    lines = RP2350.once(f"""
        with Strip({part!r}, 2, range({lanes}), {clock}) as strip:
            strip[:] = [(i, 255 - i, 7) for i in range(2 * {lanes})]
            strip.show()
    """)
    for lane in range(lanes):
        expected = [(i, 255 - i, 7) for i in (2 * lane, 2 * lane + 1)]
        assert lines.chain(part, 2, lane, clock).colours == expected


def test_a_change_of_system_clock_retimes_or_raises():
    code = """
        def case(part):
            machine.freq(150_000_000)
            shown = []
            with make(part, 1) as strip:
                for mhz in (48, 125, 133, 150, 200, 250, 2, 125):
                    machine.freq(mhz * 1_000_000)
                    strip[0] = (mhz, 85, 170)
                    if wire.error(strip.show) == "no error":
                        shown.append(mhz)
                    strip.wait()
            return shown
    """
    names = [*SINGLE, "587-2056-247F"]
    for part, lines in zip(names, RP2350.run(code, [(name,) for name in names]), strict=True):
        assert [frame.colours[0][0] for frame in lines.chain(part, 1).frames] == lines.result
        assert [mhz for mhz in lines.result if mhz != 2] == [48, 125, 133, 150, 200, 250, 125], part
        assert (2 in lines.result) == (part not in SINGLE) or part == "ws2811-400khz"


def test_a_retiming_with_no_room_leaves_the_strip_usable():
    lines = RP2350.once("""
        before = claimed()
        strip, twin = make("ws2812b", 1), Strip("ws2812b", 1, 2)
        used = [rp2.PIO(block).used for block in range(3)]
        for block in range(3):
            rp2.PIO(block).used = (1 << 32) - 1
        machine.freq(48_000_000)
        error = wire.error(strip.show)
        machine.freq(150_000_000)
        strip[0] = 0x010203
        strip.show()
        for block in range(3):
            rp2.PIO(block).used = used[block]
        strip.deinit()
        twin.deinit()
        return error, before == claimed()
    """)
    assert "no free" in lines.result[0] and lines.result[1]
    assert [frame.colours for frame in lines.chain("ws2812b", 1).frames] == [[(1, 2, 3)]]


def test_a_build_without_thumb_runs_on_viper():
    lines = rp2("RP2350-RISCV").once("""
        from pixelwire import kernels

        with Strip("sk6812", 1, range(10, 12), gamma=2, max_ma=500) as strip:
            strip.fill((255, 128, 0))
            strip.show()
        return [module.__name__ for module in kernels.chosen.values()]
    """)
    assert len(lines.result) >= 4 and all(".viper." in name for name in lines.result)
    assert lines.chain("sk6812", 1, 11).colours == [(255, 64, 0)]


@pytest.mark.parametrize(("chip", "last"), [("RP2040", 11), ("RP2350", 15)])
def test_a_channel_left_running_by_a_soft_reset_is_stopped(chip, last):
    lines = rp2(chip, (1, 26)).once(f"""
        rp2.strays.update({{{last}: 0x5020001C, 5: 0x50300010}})
        make("sk6812", 1).deinit()
        return list(rp2.strays)
    """)
    assert lines.result == [5]  # it feeds a machine that is not ours
