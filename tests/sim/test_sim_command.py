import itertools
import re
import signal
import subprocess
import sys

import pytest
from PIL import Image

from pixelwire import parts
from pixelwire_tools.cli import main
from pixelwire_tools.sim.state_machine import FedMachine

FIVE = ["587-1024-147F", "sk6812", "587-2056-247F", "587-2086-247F", "0808-ic"]
RED_THEN_BLUE = """
    import time
    while True:
        for colour in (0xFF0000, 0x0000FF):
            strip.fill(colour)
            strip.show()
            time.sleep_ms(100)
"""


def test_the_demo_draws_and_judges_all_five_parts(sim):
    code, out = sim("--frames 3 --leds 6 " + " ".join(f"--part {name}" for name in FIVE))
    assert code == 0
    for name in FIVE:
        assert re.search(rf"^{name} +R Y G C B M$", out, re.M)
        assert f"\n{name}: 6 LEDs" in out
    assert out.count("3 frames") == out.count("No violations") == 5
    assert re.search(r"T1H +450 to 750 ns +600 ns +600 ns +600 ns +\d+ +ok", out)


def test_a_terminal_gets_each_frame_in_colour(sim, monkeypatch):
    for name, value in {"FORCE_COLOR": "1", "COLORTERM": "truecolor", "TERM": "xterm"}.items():
        monkeypatch.setenv(name, value)
    _, out = sim("--leds 2 --frames 2", RED_THEN_BLUE)
    assert 0 <= out.find("\x1b[38;2;255;0;0m") < out.find("\x1b[38;2;0;0;255m")


def test_a_script_makes_its_own_strips(sim):
    script = """
        import micropython
        from machine import Pin
        from pixelwire import Strip

        COUNT = micropython.const(3)
        strip = Strip("0808-ic", COUNT, data=Pin(7), clock=Pin(6, Pin.OUT))
        strip[1] = (1, 2, 3)
        strip.show()
    """
    code, out = sim("", script)
    assert code == 0
    assert "0808-ic: 3 LEDs, data GP7, clock GP6\n1 frame," in out
    assert "#000000 #010203 #000000" in out


def test_part_and_leds_say_what_is_on_the_wire(sim):
    script = "s = Strip('587-1024-147F', 1, data=5); s.fill(0x0F0F0F); s.show()"
    code, out = sim("--part sk6812 --leds 2", script)
    assert code == 1
    assert "Violation T1H" in out
    assert "#0f0f0f #000000\n" in out


@pytest.mark.parametrize(
    "script",
    [
        RED_THEN_BLUE,
        """
        try:
            while True:
                try:
                    strip.fill(0xFF)
                    strip.show()
                except Exception:
                    pass
        finally:
            strip.fill(0)
            strip.show()
            strip.deinit()
        """,
        """
        import uasyncio as asyncio
        async def draw():
            while True:
                strip.fill(0xFF)
                await strip.ashow()
        async def main():
            asyncio.create_task(draw())
            while True:
                await asyncio.sleep_ms(5)
        asyncio.run(main())
        """,
        """
        from machine import Timer
        strip.fill(0xFF)
        Timer(freq=50, callback=lambda timer: strip.show())
        """,
    ],
    ids=["sleep", "finally", "asyncio", "timer"],
)
def test_frames_ends_an_endless_script(sim, script, caplog):
    code, out = sim("--part 587-2056-247F --leds 1 --frames 4", script)
    assert (code, caplog.text) == (0, "")
    assert "\n4 frames" in out
    assert "Last frame: #0000ff\n" in out


def test_ctrl_c_in_mid_frame_reaches_the_script_and_breaks_no_frame(sim, monkeypatch):
    refill, calls = FedMachine._refill, itertools.count()

    def interrupted(machine):
        if next(calls) == 9:
            signal.raise_signal(signal.SIGINT)
        refill(machine)

    monkeypatch.setattr(FedMachine, "_refill", interrupted)
    script = """
        try:
            while True:
                strip.show()
        except KeyboardInterrupt:
            print("caught")
    """
    code, out = sim("--leds 8", script)
    assert (code, "caught" in out, "No violations" in out) == (0, True, True)


def test_a_script_imports_the_modules_beside_it(sim, tmp_path):
    (tmp_path / "my_colours.py").write_text("TEAL = 0x008080")
    _, out = sim("--leds 1", "from my_colours import TEAL; strip.fill(TEAL); strip.show()")
    assert "#008080" in out


def test_a_script_that_goes_quiet_is_ended(sim):
    code, out = sim("--frames 9", "import time\nstrip.show()\nwhile True: time.sleep(1)")
    assert (code, "with no frame" in out) == (0, True)


def test_play_works_as_at_the_prompt(tmp_path):
    (tmp_path / "main.py").write_text("play('rainbow')")
    flags = ["sim", "--leds", "6", "--frames", "3", tmp_path / "main.py"]
    out = subprocess.check_output([sys.executable, "-m", "pixelwire_tools", *flags], text=True)
    assert "\n3 frames" in out


def test_a_matrix_is_drawn_in_rows(sim):
    _, out = sim("--leds 5 --width 3 --serpentine", "strip[3] = 0xFF0000; strip.show()")
    assert out.startswith("sk6812  . . .\n          . R\n")
    assert sim("--width 4 --serpentine --frames 1")[0] == 0


def test_the_gif_has_the_frames_and_their_pace(sim):
    assert sim("--leds 1 --frames 3 --gif out.gif", RED_THEN_BLUE)[0] == 0
    seen = []
    with Image.open("out.gif") as gif:
        for index in range(gif.n_frames):
            gif.seek(index)
            red, _, blue = gif.convert("RGB").getpixel((gif.width // 2, 26))
            seen.append((red > 240, blue > 240, gif.info["duration"]))
    assert seen == [(True, False, 100), (False, True, 100), (True, False, 100)]


def test_the_waveform_picture_draws_data_and_clock(sim):
    assert sim("--part sk6812 --part 0808-ic --leds 1 --frames 1 --waveform out.png")[0] == 0
    with Image.open("out.png") as picture:
        colours = {colour for _, colour in picture.getcolors(1 << 20)}
    assert {(88, 166, 255), (240, 180, 70)} <= colours


@pytest.mark.parametrize(
    ("flags", "script", "code", "cause"),
    [
        ("--part sk6821", None, 2, "sk6812"),
        ("--leds 0", None, 2, "from 1 to"),
        ("--fps nan", None, 2, "from 0.1 to"),
        ("--effect rainbo", None, 2, "rainbow"),
        ("--leds 10 --width 3", None, 2, "whole rows"),
        ("--system-mhz 2", None, 2, "cannot make the pulses"),
        ("--gif nowhere/out.gif", None, 2, "folder that exists"),
        ("--waveform out.svg", None, 2, "PNG"),
        ("missing.py", None, 2, "cannot read missing.py"),
        ("--vcd script.py", "pass", 2, "a file of their own"),
        ("", "\nif", 2, "script.py, line 2"),
        ("--part 0808-ic", "Strip('sk6812', 1, data=2).show()", 2, "clock line"),
        ("", "\nstrip[99] = 0", 1, "script.py, line 2: IndexError"),
        ("", "strip.fill(1)", 1, "strip.show()"),
        ("", "from machine import mem32; mem32[0]", 1, "simulated board has no machine.mem32"),
    ],
)
def test_a_failure_names_its_cause(sim, flags, script, code, cause):
    result, out = sim(flags, script)
    assert result == code
    assert cause in out


def test_parts_lists_every_part_and_describes_one(capsys):
    assert main(["parts"]) == 0
    out = capsys.readouterr().out
    assert all(part.name in out for part in parts.PARTS)
    assert main(["parts", "587-1024-147f"]) == 0
    out = capsys.readouterr().out
    assert re.search(r"T1H +750 to 1050 ns", out)
    assert "our assumption" in out
