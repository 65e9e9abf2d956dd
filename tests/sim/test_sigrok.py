"""sigrok's decoders, which owe nothing to our models, read the simulator's VCD."""

import random
import re
import shutil
import subprocess

import pytest

from pixelwire_tools.cli import main
from rig.signals import START, random_colours, words

pytestmark = pytest.mark.skipif(not shutil.which("sigrok-cli"), reason="no sigrok-cli")

COLOURS = random_colours(random.Random(1), 6)
HEX = [bytes(colour).hex() for colour in COLOURS]


def sigrok(sim, part, *flags):
    script = f"strip[:] = {COLOURS}; strip.show(); strip.show()"
    assert sim(f"--part {part} --leds 6 --vcd out.vcd", script)[0] == 0
    command = ["sigrok-cli", "-I", "vcd:downsample=8", "-i", "out.vcd", *flags]
    return subprocess.check_output(command, text=True)


@pytest.mark.parametrize("part", ["587-1024-147F", "ws2812b"])
def test_rgb_led_ws281x_reads_the_colours(sim, part):
    out = sigrok(sim, part, "-P", "rgb_led_ws281x:din=data", "-A", "rgb_led_ws281x=rgb")
    assert re.findall(r"#(\w{6})", out) == HEX * 2


def test_pwm_reads_sk6812(sim):
    # rgb_led_ws281x takes a one to be high for more than half its period, and SK6812's is half.
    out = sigrok(sim, "sk6812", "-P", "pwm:data=data", "-A", "pwm=duty-cycle")
    bits = "".join("01"[float(duty) > 37.5] for duty in re.findall(r"([\d.]+)%", out))
    sent = "".join(f"{green:08b}{red:08b}{blue:08b}" for red, green, blue in COLOURS)
    assert bits[: len(sent) - 1] == sent[:-1]


@pytest.mark.parametrize(
    ("part", "end"), [("587-2056-247F", 0), ("587-2086-247F", 0), ("0808-ic", 255)]
)
def test_rgb_led_spi_reads_the_bytes(sim, part, end):
    # It knows no headers, and gives the bytes in threes.
    out = sigrok(sim, part, "-P", "spi:clk=clock:mosi=data,rgb_led_spi", "-A", "rgb_led_spi")
    sent = (START + words(COLOURS) + bytes([end] * 4)) * 2
    assert "".join(re.findall(r"#(\w{6})", out)) == sent[: len(sent) // 3 * 3].hex()


@pytest.mark.parametrize("part", ["sk6812", "0808-ic"])
@pytest.mark.parametrize("form", ["srzip", "vcd", "csv", "csv:time=true:label=channel"])
def test_check_reads_what_sigrok_saves(sim, capsys, part, form):
    sigrok(sim, part, "-O", form, "-o", "saved")
    assert main(["check", "saved", "--part", part]) == 0
    assert " #".join(HEX) in capsys.readouterr().out
