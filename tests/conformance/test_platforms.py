"""What is particular to ESP32, other MicroPython ports, CircuitPython without PIO, and Linux."""

import re

from pixelwire.parts import PARTS
from rig import ROOT, unix
from standins.platforms import CIRCUITPYTHON, ESP32, LINUX, PC, RP2350

SINGLE = [part.name for part in PARTS if not part.max_freq]


def test_esp32_refuses_a_slow_cpu_and_goes_on_afterwards():
    code = """
        def case(part):
            with make(part, 1) as strip:
                strip[0] = 0x010203
                machine.freq(40_000_000)
                errors = [wire.error(strip.show), wire.error(strip.show)]
                for mhz in (80, 240):
                    machine.freq(mhz * 1_000_000)
                    strip.show()
            return errors
    """
    for part, lines in zip(("sk6812", "apa102"), ESP32.run(code, [("sk6812",), ("apa102",)])):
        assert all("80 MHz" in error for error in lines.result)
        assert [frame.colours for frame in lines.chain(part, 1).frames] == [[(1, 2, 3)]] * 2


def test_esp32_needs_no_memory_per_bit_and_no_wait_after_a_long_rest():
    lines = ESP32.once("""
        import gc

        used = []
        for count in (100, 100, 1100):
            gc.collect()
            before = gc.mem_alloc()
            strip = make("sk6812", count)
            gc.collect()
            used.append(gc.mem_alloc() - before)
            strip.deinit()
            del strip
        with make("sk6812", 1) as strip:
            strip.show()
            busy = strip.busy
            stall(600_000_000)  # the difference in ticks is now negative
            return (used[2] - used[1]) / 1000, busy, strip.busy
    """)
    per_led, busy, later = lines.result
    assert per_led < 10 and busy and not later


def test_esp32_shares_out_its_buses_and_names_bad_pins():
    lines = ESP32.once("""
        own = machine.SPI(1, sck=machine.Pin(3), mosi=machine.Pin(2))
        strips = [Strip("apa102", 1, spi=own), Strip("apa102", 1, machine.Pin(10), 11)]
        errors = [
            wire.error(Strip, "apa102", 1, 4, 5),
            wire.error(Strip, "apa102", 1, 10, 35),
            wire.error(Strip, "sk6812", 1, 24),
            wire.error(Strip, "apa102", 1, machine.Pin(4), 4),
        ]
        for red, strip in enumerate(strips):
            strip[0] = (red, 2, 3)
            strip.show()
        Strip("apa102", 1, 10, machine.Pin(11)).deinit()
        return errors, claimed()
    """)
    errors, buses = lines.result
    for error, cause in zip(errors, ("no free", "input", "not a GPIO", "of their own")):
        assert cause in error
    assert buses == [1]
    assert lines.chain("apa102", 1, 2, 3).colours == [(0, 2, 3)]
    assert lines.chain("apa102", 1).colours == [(1, 2, 3)]


def test_a_port_without_the_calls_says_what_to_do():
    output = unix.run("""
        from pixelwire import Strip
        for clock, part in ((None, "sk6812"), (3, "apa102")):
            try:
                Strip(part, 1, 2, clock)
            except RuntimeError as error:
                print(error)
    """)
    assert output.count("spi=BUS") == output.count("pixelwire sim") == 2


def test_circuitpython_uses_neopixel_write_only_where_it_fits():
    code = """
        def case(part):
            def show():
                with Strip(part, 1, microcontroller.pin.GPIO5) as strip:
                    strip[0] = 0x55AA0F
                    strip.show()
            return wire.error(show)
    """
    for part, lines in zip(SINGLE, CIRCUITPYTHON.run(code, [(part,) for part in SINGLE])):
        if part in ("sk6812", "sk6812-rgbw", "ws2812b", "ws2814", "sk6805"):
            assert lines.chain(part, 1, 5).colours[0][:3] == (0x55, 0xAA, 0x0F)
        else:
            assert "spi=busio.SPI" in lines.result and len(lines.edges(5)) == 0


def test_circuitpython_clocks_in_software_once_the_buses_run_out():
    lines = CIRCUITPYTHON.once("""
        strips = [Strip("0808-ic", 1, pin, pin + 1) for pin in (0, 2, 4)]
        strips[2][0] = 0x010203
        strips[2].show()
        return wire.error(Strip, "sk6812", 1, 40)
    """)
    assert lines.chain("0808-ic", 1, 4, 5).colours == [(1, 2, 3)]
    assert "not a GPIO pin" in lines.result


def test_linux_takes_longer_frames_once_both_limits_are_raised():
    lines = LINUX.once("""
        import os, pathlib, board

        os.environ["SPI_BUFSIZE"] = "65536"
        pathlib.Path("bufsiz").write_text("4096\\n")
        error = wire.error(make, "sk6812", 500)
        pathlib.Path("bufsiz").write_text("65536\\n")
        kernel.bufsiz = 65536
        with Strip("sk6812", 500, board.MOSI) as strip:
            strip.fill(0x010203)
            strip.show()
        return error
    """)
    assert "spidev.bufsiz" in lines.result
    assert lines.chain("sk6812", 500).colours == [(1, 2, 3)] * 500


def test_linux_names_the_pins_of_its_buses_and_a_missing_bus():
    wrong, missing = LINUX.once("""
        wrong = wire.error(Strip, "apa102", 1, 18, 11)
        kernel.present = False
        return wrong, wire.error(make, "apa102", 1)
    """).result
    assert "data=10, clock=11" in wrong
    assert "/dev/spidev0.0" in missing and "pixelwire sim" in missing


def test_a_pc_points_to_the_simulator_with_or_without_blinka():
    errors = PC.once("""
        import os, sys

        os.environ.update(BLINKA_FORCEBOARD="GENERIC_LINUX_PC", BLINKA_FORCECHIP="GENERIC_X86")
        errors = [wire.error(make, "sk6812", 1)]
        sys.modules["board"] = None
        return errors + [wire.error(make, "apa102", 1)]
    """).result
    assert all(error.startswith("RuntimeError") and "pixelwire sim" in error for error in errors)


def test_the_docs_examples_light_leds_on_their_platforms():
    platforms = {"ESP32": ESP32, "RP2350": RP2350, "CircuitPython": CIRCUITPYTHON, "Linux": LINUX}
    ran = 0
    for page in ("platforms", "esp32", "parts", "drop-ins"):
        text = (ROOT / f"docs/{page}.md").read_text()
        for name, block in re.findall(r"```python\n# On (\w+)[^\n]*\n(.*?)```", text, re.DOTALL):
            lines = platforms[name].once(f"exec({block!r}, {{}})")
            assert sum(len(lines.edges(pin)) for pin in range(30)) > 48, block
            ran += 1
    assert ran >= 6
