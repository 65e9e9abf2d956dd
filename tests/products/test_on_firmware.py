"""A product from its settings alone, on stock firmware, through the emulated chip's own pins."""

import json

import pytest

from pixelwire_tools.deploy import payload, settings_toml
from pixelwire_tools.deploy.drive import DriveFiles
from pixelwire_tools.models import decode
from products.boards import RGB, stored_for
from rig.circuitpython import CircuitPico
from rig.images import image
from rig.pico import SLACK_NS
from rig.radio import RadioPico, deployed
from web.lights import BLACK, BLUE, GREEN, RED

BUTTON, KNOB, A, B, DOOR = 15, 26, 10, 11, 14
SETTINGS = f"""{RGB}width = 2
height = 2
serpentine = true
effect = "none"
[[button]]
pin = {BUTTON}
press = "toggle"
double = {{ colour = "red" }}
hold = {{ effect = "solid", colour = "blue" }}
[[knob]]
pin = {KNOB}
turn = "brightness"
[[knob]]
pin = [{A}, {B}]
turn = "effect"
[[lamp]]
name = "door"
leds = 2
colour = 0x00FF00
pin = {DOOR}
"""


def shown(pico, after_ms=1100):
    pico.advance(after_ms)
    with pico.watch(2) as edges:
        pico.advance(150)
    frames = decode("ws2811", 4, edges[2], slack_ns=SLACK_NS).frames
    assert frames, pico.received
    return [frame.colours for frame in frames if frame.addressed == 4][-1]


def booted(firmware, settings, folder):
    stored = stored_for(settings, "pico")
    if "circuitpython" in firmware:
        runtime = payload.Runtime("circuitpython", "", "", "")
        content = json.dumps(stored).encode()
        files = payload.for_settings(runtime, content, {}) | payload.script(runtime)
        files |= settings_toml.for_settings(DriveFiles(folder), stored)
        pico = CircuitPico(image(firmware), files | {"pixelwire.json": content})
    else:
        pico = RadioPico(image(firmware), deployed(firmware, stored))
    for pin in (BUTTON, A, B, DOOR):
        pico.mcu.set_pin(pin, True)
    pico.read_until(b"this list", timeout=120)
    pico.advance(100)
    return pico


@pytest.mark.wide
@pytest.mark.parametrize("firmware", ["1.25", "pico2", "circuitpython"])
def test_one_button_steps_through_effects(firmware, tmp_path):
    button = f'[[button]]\npin = {BUTTON}\npress = "next_effect"'
    pico = booted(firmware, f'{RGB}leds = 4\neffect = "none"\n{button}', tmp_path)
    pictures = []
    for _ in range(4):
        pico.push(BUTTON, 150)
        pictures.append(tuple(shown(pico, 3000)))
    assert len(set(pictures)) == 4 and b"Error" not in pico.received, pico.received


@pytest.mark.parametrize(
    "firmware", ["1.28", pytest.param("pico2-circuitpython", marks=pytest.mark.wide)]
)
def test_a_matrix_with_a_button_two_knobs_and_a_lamp(firmware, tmp_path):
    pico = booted(firmware, SETTINGS, tmp_path)
    pico.push(BUTTON, 700)
    assert shown(pico) == [BLUE, BLUE, BLUE, BLACK]
    pico.mcu.set_pin(DOOR, False)
    pico.push(BUTTON)
    pico.advance(100)
    pico.push(BUTTON)
    assert shown(pico) == [RED, RED, RED, GREEN]
    pico.click(A, B)
    assert len(set(shown(pico, 2500))) > 2, "the rainbow"
    pico.click(B, A)
    pico.advance(400)
    pico.mcu.set_knob(KNOB, 0.5)
    assert shown(pico) == [(65, 0, 0)] * 3 + [(0, 65, 0)]
    pico.push(BUTTON)
    assert shown(pico)[:3] == [BLACK] * 3 and b"Error" not in pico.received
