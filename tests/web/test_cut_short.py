"""Ctrl-C, or a lack of RAM, at each moment of `play`, a write and a save. All still works after."""

import contextlib
import itertools
import json

import pytest

from pixelwire.light import presets
from pixelwire_tools.models import decode
from rig.images import image
from rig.moments import ON_FIRMWARE, cut_short
from rig.pico import SLACK_NS, Pico
from rig.radio import deployed
from web.lights import BLUE, GREEN, LEDS, RED, STRIP, solid

ACTIONS = {
    "play": "play('chase', colour=0x0000FF)",
    "write": "light.write({'bri': 9, 'seg': [{'stop': 3}, {'start': 3, 'stop': 6, 'fx': 2}]})",
    "save": "light.write({'psave': 2, 'pdel': 3, 'n': 'Two'})",
}


@pytest.mark.parametrize("stride", [23, pytest.param(1, marks=pytest.mark.wide)])
@pytest.mark.parametrize("error", [KeyboardInterrupt, MemoryError])
@pytest.mark.parametrize("action", ACTIONS.values(), ids=ACTIONS)
def test_on_the_host(lamp, flash, action, error, stride):
    light = lamp.prompt.light
    names = lamp.names | {"light": light}
    lamp.write(solid(GREEN, psave=1, transition=0))
    for moment in itertools.count(0, stride):
        lamp.write(solid(RED, psave=3, pdel=2))
        with contextlib.suppress(ValueError):
            reached = cut_short(lambda: exec(action, names), moment, error)
        # CPython, unlike a board, can be interrupted as `__exit__` starts.
        lamp.prompt.scheduler.held = 0
        on_flash = json.loads((flash / presets.FILE).read_text())["presets"]
        assert list(on_flash) in (["1", "3"], ["1", "2"])
        assert lamp.get("/presets.json") == {"0": {}} | on_flash
        lamp.write({"ps": 1, "bri": 255})
        assert lamp.colours() == [GREEN] * LEDS, moment
        if not reached:
            break
    assert moment > 100


_SWEEP = """
from pixelwire.console import prompt
play("solid", colour=0x00FF00, fade_ms=0); save_preset("One")
light, scheduler, faults = prompt.light, prompt.scheduler, []
scheduler.ticker.rest(); scheduler.ticker.wake = lambda ms: None

def action():
    try:
        %(action)s
    except (ValueError, RuntimeError) as error:
        if "Ctrl-C" in str(error):  # the firmware's `import` has swallowed it
            raise CTRL_C
        raise MemoryError if "RAM" in str(error) else error

action()
moment, reached = 0, True
while reached:
    light.write({"ps": 1, "psave": 3, "pdel": 2, "tt": 0})
    reached = cut_short(action, moment, %(out_of_ram)s)
    light.write({"ps": 1, "bri": 255, "tt": 0})
    with scheduler:
        scheduler.draw()
    held = sorted([light.presets[number]["n"] for number in light.presets.texts])
    if scheduler.held or strip[:] != [(0, 255, 0)] * len(strip) or len(held) != 2:
        faults.append(moment)
    moment += %(stride)d
print((faults, moment))
"""


@pytest.mark.wide
@pytest.mark.parametrize("out_of_ram", [False, True])
@pytest.mark.parametrize("action", ACTIONS.values(), ids=ACTIONS)
def test_on_stock_firmware(action, out_of_ram):
    pico = Pico(image("1.28"), deployed("1.28", {"format": 1, "strips": [STRIP]}))
    pico.read_until(b">>> ")
    pico.run(ON_FIRMWARE)
    sweep = _SWEEP % {"action": action, "out_of_ram": out_of_ram, "stride": 17}
    faults, moments = pico.value(sweep, timeout=3000)
    assert faults == [] and moments > 100
    with pico.watch(2) as edges:
        pico.run("play('solid', colour=255, fade_ms=0); scheduler.step(); strip.wait()")
    assert decode("ws2811", LEDS, edges[2], slack_ns=SLACK_NS).frames[-1].colours == [BLUE] * LEDS
