"""Programs that were written for a board, and not for this library."""

import importlib.metadata
import sys

import pytest

from pixelwire.compat import _adafruit, neopixel
from rig import unix

OFF, RED, GREEN = (0, 0, 0), (200, 0, 0), (0, 200, 0)
WRITE_ONCE = """
import neopixel
row = neopixel.NeoPixel(2, 2)
row[0] = (200, 0, 0)
row.write()
row[1] = (0, 200, 0)
"""
AS_MICROPYTHON = [[RED, OFF]]
AS_CIRCUITPYTHON = [[RED, OFF], [RED, OFF], [RED, GREEN]]


@pytest.mark.parametrize(
    ("start", "runtime", "expected"),
    [
        ("from machine import Pin", None, AS_MICROPYTHON),
        ("import utime", None, AS_MICROPYTHON),
        ("machine.Pin(2)", None, AS_MICROPYTHON),
        ("import wiring", None, AS_MICROPYTHON),
        ("import board", None, AS_CIRCUITPYTHON),
        ("machine = 3", None, AS_CIRCUITPYTHON),
        ("try: import machine\nexcept ImportError: pass\nimport board", None, AS_CIRCUITPYTHON),
        ("", "micropython", AS_MICROPYTHON),
        ("import machine", "circuitpython", AS_CIRCUITPYTHON),
    ],
)
@pytest.mark.parametrize("way", ["import neopixel", "from pixelwire.compat import neopixel"])
def test_a_program_gets_its_own_runtimes_neopixel(frames, tmp_path, way, start, runtime, expected):
    (tmp_path / "wiring.py").write_text("from machine import Pin\nCOUNT = const(2)")
    assert frames(start + WRITE_ONCE.replace("import neopixel", way), runtime=runtime) == expected
    assert neopixel.NeoPixel is _adafruit.NeoPixel
    assert "wiring" not in sys.modules


@pytest.mark.parametrize(("runtime", "colour"), [(None, RED), ("circuitpython", GREEN)])
def test_a_program_for_both_runtimes_finds_the_one_that_it_has(sim, runtime, colour):
    script = """
        import neopixel
        try:
            from machine import Pin
            pin, colour = Pin(2), (200, 0, 0)
        except ImportError:
            import board
            pin, colour = board.D2, (0, 200, 0)
        row = neopixel.NeoPixel(pin, 1)
        row.fill(colour)
        row.write()
    """
    assert f"#{bytes(colour).hex()}" in sim(f"--runtime {runtime}" * bool(runtime), script)[1]


def test_numbers_are_stored_as_micropython_stores_them(frames):
    arrays = """
import array
words = array.array("L", [0, 0])
words[0], words[1] = 0x101020304, -2
"""
    real = unix.value(f"{arrays}b = bytearray(3)\nb[0], b[1], b[2] = 256, -1, 300\nprint(tuple(b))")
    script = """
import machine, neopixel
row = neopixel.NeoPixel(machine.Pin(48), 2, 3, timing=1)
row.fill((256, -1, 300))
row.write()
row[0], row[1] = bytes(words)[:3], bytes(words)[4:]
row.write()
"""
    assert frames(arrays + script) == [[real, real], [(4, 3, 2), (254, 255, 255)]]


@pytest.mark.parametrize(
    ("pins", "report"),
    [
        ("board.NEOPIXEL", "data NEOPIXEL"),
        ("board.D18", "data GP18"),
        ("board.IO54", "data GP54"),
        ("machine.Pin('PA5')", "data PA5"),
        ("machine.Pin.board.X1", "data X1"),
        ("microcontroller.pin.GPIO7", "data GP7"),
    ],
)
def test_any_pin_will_do(sim, pins, report):
    script = f"import board, microcontroller, neopixel\nneopixel.NeoPixel({pins}, 1).write()"
    code, out = sim("--vcd out.vcd", script)
    assert (code, f"{report}\n" in out) == (0, True)


@pytest.mark.parametrize(
    "script",
    [
        "import machine; machine.bitstream(2, 0, (400, 850, 800, 450), bytes([2, 1, 3]))",
        "import esp; esp.neopixel_write(machine.Pin(2), bytes([2, 1, 3]), True)",
        """
        import board, digitalio, neopixel_write
        neopixel_write.neopixel_write(digitalio.DigitalInOut(board.A1), bytes([2, 1, 3]))
        """,
        "import board, neopixel_spi; neopixel_spi.NeoPixel_SPI(board.SPI(), 1).fill(0x010203)",
        "from board import *; import adafruit_dotstar as d; d.DotStar(SCK, MOSI, 1)[0] = 0x010203",
        "from adafruit_circuitplayground.express import cpx; cpx.pixels[0] = (1, 2, 3)",
    ],
)
def test_every_driver_lights_its_leds(frames, script):
    assert [frame[0] for frame in frames(script)] == [(1, 2, 3)]


def test_a_programs_own_driver_is_the_one_that_it_gets(frames, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/neopixel.py").write_text(
        "import esp\ndef red(): esp.neopixel_write(2, b'012')"
    )
    assert frames("import neopixel; neopixel.red()") == [[(49, 48, 50)]]


def test_tasks_may_be_made_before_the_loop_runs(frames):
    script = """
        import uasyncio as asyncio, neopixel
        row = neopixel.NeoPixel(2, 1)
        async def show(level):
            await asyncio.sleep_ms(level * 10)
            row.fill((level, 0, 0))
            row.write()
        asyncio.create_task(show(20))
        asyncio.run(show(10))
        loop = asyncio.get_event_loop()
        loop.create_task(show(30))
        loop.run_forever()
    """
    seen = frames(script, most=3)
    assert (seen, seen.seconds) == ([[(10, 0, 0)], [(20, 0, 0)], [(30, 0, 0)]], [0.1, 0.2, 0.4])


@pytest.mark.parametrize(
    "loop",
    ["while True: pass", "while True:\n try: utime.sleep(1)\n except: pass"],
    ids=["idle", "bare except"],
)
def test_timers_run_and_the_run_ends_whatever_the_loop(frames, loop):
    script = "import neopixel, utime\nrow = neopixel.NeoPixel(2, 1)\n"
    script += "machine.Timer(period=100, callback=lambda _: row.write())\n"
    assert frames(script + loop, most=3).seconds == [0.1, 0.2, 0.3]


def test_source_that_only_a_board_would_take(frames, tmp_path):
    (tmp_path / "lazy").mkdir()
    (tmp_path / "lazy/__init__.py").write_text("RED = __import__('red', None, None, True, 1).RED")
    (tmp_path / "lazy/red.py").write_text("RED = const(9)  # é", encoding="utf-16")
    script = (
        "import neopixel, utime, lazy\n"
        "@micropython.native\n"
        "def draw(row: Undefined):\n"
        "\trow[0] = (lazy.RED, len(utime.localtime()), 0)\n"
        "        row.write()\n"
        "draw(neopixel.NeoPixel(2, 1))"
    )
    assert frames(script) == [[(9, 8, 0)]]


@pytest.mark.parametrize(("encoding", "warned"), [("utf-8-sig", False), ("gbk", True)])
def test_text_in_a_guessed_encoding_is_pointed_out(sim, tmp_path, encoding, warned):
    (tmp_path / "main.py").write_text("# 灯\nprint('红')\nstrip.show()", encoding=encoding)
    code, out = sim("--leds 1 main.py")
    assert (code, "line 2: " in out and "save it as UTF-8" in out) == (0, warned)
    assert ("红" in out) != warned


def test_colorwheel_is_circuitpythons(frames):
    script = """
        import neopixel, rainbowio
        places = (0, 1, 84.5, 85, 170, 255, 255.9, 257, -1)
        neopixel.NeoPixel(2, 9)[:] = [rainbowio.colorwheel(place) for place in places]
    """
    red, almost_red = (255, 0, 0), (252, 3, 0)
    wheel = [red, almost_red, (2, 253, 0), (0, 255, 0), (0, 0, 255), red, red, almost_red, red]
    assert frames(script) == [wheel]


@pytest.mark.parametrize(
    ("script", "missing"),
    [
        (
            "import network\nimport urequests, utime\nfrom umqtt.simple import X\nnetwork.WLAN()",
            "network, urequests, umqtt",
        ),
        ("from machine import Pin, I2C\nI2C(0)", "machine.I2C"),
        ("machine.mem32[0] = 1", "machine.mem32"),
        ("import board; board.DISPLAY", "board.DISPLAY"),
        ("from neopixel import Neopixel", "neopixel.Neopixel"),
        ("import _thread; _thread.start_new_thread(print, ())", "_thread.start_new_thread"),
        ("from adafruit_circuitplayground import cp; cp.light", "cp.light"),
        ("import adafruit_ssd1306 as oled; oled.SSD1306_I2C()", "adafruit_ssd1306"),
        ("import usocket; usocket.socket()", "usocket"),
        ("import uselect, ussl; uselect.poll()", "uselect, ussl"),
        ("import socketpool, wifi; socketpool.SocketPool(wifi.radio)", "socketpool, wifi"),
        ("import uos; uos.remove", "uos.remove"),
        ("import uio; uio.open", "uio.open"),
        ("import RPi.GPIO", "RPi"),
        ("import netwrok", "netwrok"),
        ("from usb_hid import *", "usb_hid"),
        ("import wifi\nif wifi.radio.connected: pass", "wifi"),
        ("import usb_hid\nfor device in usb_hid.devices: pass", "usb_hid"),
        ("from machine import I2S\nI2S(0, mode=I2S.RX, format=I2S.MONO)", "machine.I2S"),
        ("from machine import UART\nboth = UART.INV_TX | UART.INV_RX", "machine.UART"),
        ("import esp32\nclass Mine(esp32.RMT): pass\nMine(0)", "esp32.RMT"),
        ("machine.Pin(2, drive=machine.Pin.DRIVE_3)", "Pin.DRIVE_3"),
        ("machine.ADC(0).block()", "ADC.block"),
        ("@micropython.asm_thumb\ndef f(): nop()\nf()", "micropython.asm_thumb"),
        (
            "@micropython.viper\ndef f(): ptr32(0xD0000014)[0] = 1\nf()",
            "memory or register at 0xd0000014",
        ),
        ("from microbit import *\naccelerometer.get_x()", "microbit.accelerometer"),
        (
            "import uasyncio; uasyncio.open_connection('127.0.0.1', 9)",
            "network, which asyncio.open_connection needs",
        ),
        (
            "import asyncio; asyncio.start_server(print, '127.0.0.1', 0)",
            "network, which asyncio.start_server needs",
        ),
    ],
)
def test_what_is_missing_is_named_in_one_line(sim, script, missing):
    code, out = sim("", script)
    assert (code, out.count("\n")) == (1, 1)
    assert f"the simulated board has no {missing} (" in out


def test_no_module_of_blinkas_can_be_reached(sim):
    files = [path for path in importlib.metadata.files("adafruit-blinka") if path.suffix == ".py"]
    names = {path.parts[0].removesuffix(".py") for path in files} - {".."}
    assert {"board", "pulseio", "adafruit_blinka"} <= names
    script = f"""
        for name in {sorted(names)}:
            try:
                print(name, "real" * hasattr(__import__(name), "__file__"))
            except ImportError:
                print(name)
    """
    assert sim("", script)[1].split()[: len(names)] == sorted(names)


@pytest.mark.parametrize(
    "start",
    [
        "import usb_hid",
        "import network, ntptime\ndef never(): network.WLAN()",
        "import adafruit_hid.keyboard as k\nfrom adafruit_hid.keycode import Keycode\n[Keycode.A]",
        "from machine import I2S, mem32\nMODE = I2S.RX",
        "try: import wifi\nexcept ImportError: pass\nelse: raise SystemExit(1)",
        "gc.collect(); assert gc.mem_free() and rp2.PIO and os.urandom(1)",
        "class A:\n @micropython.native\n def f(self): pass\nA().f()",
        "import board\nfrom micropython import const\n@micropython.native\ndef f(): pass\nf()",
        "@micropython.asm_thumb\ndef unused(r0): nop()",
        pytest.param("total = " + " + ".join(["len('a')"] * 600), id="a long sum"),
    ],
)
def test_what_a_board_would_take_does_not_stop_a_program(frames, start):
    script = "\nimport neopixel\nrow = neopixel.NeoPixel(2, 1)\nrow.fill((200, 0, 0))\nrow.write()"
    assert frames(start + script)[-1] == [RED]


@pytest.mark.parametrize("terms", [2000, 30_000])
def test_a_script_too_deep_to_read_is_refused_in_one_line(sim, terms):
    code, out = sim("", "x = 1\ny = " + "+".join("x" * terms))
    assert (code, out.count("\n"), "too deeply nested" in out) == (2, 1, True)


def test_struct_takes_what_micropythons_takes(sim):
    script = """
import struct
def outcome(call, *arguments):
    try:
        return call(*arguments)
    except ValueError as error:
        return str(error)
buffer = bytearray(6)
struct.pack_into(">H", buffer, -3, 0x12345)
print([
    outcome(struct.unpack, "<HB", b"abcdef"), outcome(struct.unpack, "<I", b"abc"),
    outcome(struct.unpack_from, ">h", b"abcd", 1), outcome(struct.pack_into, "<I", buffer, 4, 1),
    struct.pack("<bB2h", 200, -1, 70000, 5, 6), struct.pack("<3sxBH", "ab", 1), bytes(buffer),
])
"""
    assert sim("", script)[1].splitlines()[0] == unix.run(script).strip()


def test_a_microbits_program(frames):
    script = """
        from microbit import *
        import neopixel
        row = neopixel.NeoPixel(pin0, 1)
        display.show(Image.HEART)
        while not button_a.was_pressed():
            sleep(300)
        row[0] = (pin1.read_analog() // 4, button_a.get_presses(), running_time() // 100)
        row.show()
        sleep(100)
        assert not button_a.was_pressed() and not button_b.is_pressed()
        row.clear()
    """
    assert frames(script, "BUTTON_A=press@0.35", "1=100%") == [[(255, 1, 6)], [OFF]]
