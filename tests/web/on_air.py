"""A deployed light on its emulated radio, and what clients do to it there."""

import json
import random

from pixelwire.effects import NAMES
from pixelwire_tools.send.packets import Packer
from rig.clients import BROWSER, Exchange, Socket, ask
from rig.images import image
from rig.radio import DATA_PIN, WIFI, RadioPico, deployed

DDP_PORT, BUTTON = 4048, 15


def files_for(board, leds, look=None, patterns=None, more=None, **strip):
    """With a `look`, as the light's stored state: a segment's keys. `more` are other settings."""
    strip = {"part": "sk6812", "leds": leds, "data": DATA_PIN, "effect": "none"} | strip
    stored = {"format": 1, "strips": [strip], "wifi": WIFI, "web": {"name": "Desk lamp"}}
    stored = {key: value for key, value in (stored | (more or {})).items() if value}
    files = deployed(board, stored, patterns)
    if look:
        night = {"on": False, "dur": 60, "mode": 1, "tbri": 0}
        state = {"on": True, "bri": 255, "transition": 7, "nl": night, "ps": -1, "pl": -1, "lor": 0}
        state["seg"] = [{"id": 0, "start": 0, "stop": leds} | look]
        start = json.dumps([(leds, strip["effect"], [])])
        files["pixelwire-state.json"] = json.dumps({"format": 1, "start": start, "state": state})
    return files


def serving(board, files):
    pico = RadioPico(image(board), files)
    pico.mcu.set_pin(BUTTON, True)  # the emulated chip has no pull-ups
    assert pico.until(lambda: "The light is at" in pico.said, 10_000), pico.said
    pico.wait(20)
    return pico


def open_page(pico):
    """As a browser does: the page, its WebSocket with the picture, and the presets."""
    assert ask(pico, "/", headers=BROWSER).status == 200
    page = Socket(pico, BROWSER)
    page.send({"lv": "raw"})
    assert ask(pico, "/presets.json", headers=BROWSER).status == 200
    return page


def answer_to(pico, page, write):
    """The state or the error that the page is told, or None if it is told nothing."""
    seen = len(page.messages)
    page.send(write)

    def told():
        return [message for message in page.messages[seen:] if "pwr" not in message]

    return told()[0] if pico.until(told, 3000) else None


def shuffled_effects(seed, count):
    """Their ids, in rounds of all of them."""
    rng, ids = random.Random(seed), []
    while len(ids) < count:
        ids += rng.sample(range(1, len(NAMES) + 1), len(NAMES))
    return ids[:count]


def stream(pico, leds, frames, every_ms=25):
    """Send DDP, and say of each frame whether it reached the wire. The strip must be plain."""
    packer, first = Packer("ddp"), len(pico.frames)
    levels = range(1, frames + 1)
    for level in levels:
        for packet in packer.frame(bytes([level]) * 3 * leds):
            pico.send_udp(DDP_PORT, packet)
        pico.wait(every_ms)
    pico.wait(4 * every_ms)
    shown = {frame.wire for frame in pico.frames[first:]}
    return [bytes([level]) * 3 * leds in shown for level in levels]


def a_phone_leaves(pico):
    page = open_page(pico)
    pico.until(lambda: page.pictures > 1)
    page.vanish()
    pico.wait(1200)
    return [page]


def downloads_stall(pico):
    """One reads nothing, and the other goes in the middle of the page."""
    deaf, gone = Exchange(pico, "/"), Exchange(pico, "/")
    pico.until(lambda: deaf.data, 1000)
    deaf.stop_reading()
    pico.until(lambda: len(gone.data) > 1000, 300)
    gone.vanish()
    pico.wait(300)
    return [deaf, gone]


def a_socket_floods_and_never_reads(pico):
    flooder = Socket(pico)
    flooder.stop_reading()
    for _ in range(40):
        flooder.send({"v": True})
    pico.wait(600)
    return [flooder]


def heavy_writes(pico):
    """As much as a body may hold, of what takes longest."""
    segments = [{"id": 0, "fx": number, "sx": 9} for number in range(1, 33)]
    for write in ({"seg": segments}, {"seg": {"i": ["FF0000"] * 300}}, {"x": [[0]] * 500}):
        assert ask(pico, "/json/state", write).status in (200, 400, 503)
    assert ask(pico, "/json/state", {"seg": {"fx": "rainbow", "frz": False}}).status == 200
    return []


def a_crowd(pico):
    crowd = [Exchange(pico, "/json", headers=BROWSER) for _ in range(8)]
    pico.until(lambda: all(one.status or not one.open for one in crowd), 4000)
    return crowd


MISCHIEF = (a_phone_leaves, downloads_stall, a_socket_floods_and_never_reads, heavy_writes, a_crowd)
