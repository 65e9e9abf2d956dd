"""Changes of effect on a stock Pico W, with the page open and a second client polling.

The light has been set up from a phone, announces itself, asks for the time and has a schedule.
"""

import json
from collections.abc import Iterator

from bench import Row
from bench.web import FIRST_LIGHT_MS, LEDS, LOOK, MOST_PAUSE_MS, STRIP, ms_row
from pixelwire.console.settings import OWNER_FILE
from rig import time_server
from rig.clients import Exchange, ask
from rig.radio import WIFI, RadioPico
from web import on_air

CHANGES, PLAYLIST = 200, 20
_MOST_ANSWER_MS = 500
# Guards on a miss: a large effect is late if it meets other work, or is tried twice for RAM.
_SLOWEST_MS, _MOST_SLOW = 850, 3
_POLL_MS, _ENTRY_TENTHS = 2000, 4
_TIMED = {
    "wifi": None,
    "clock": {"zone": "UTC", "latitude": 50, "longitude": 0, "server": time_server.NAME},
    "schedule": [{"at": "12:01", "do": "on"}, {"at": "sunset", "do": "off"}],
}
_BEFORE_THE_ENTRY = 2_000_030_430  # seconds from 1970, so that it fires amid the changes
_MOST_OUT_S = 2
_ORDER = on_air.shuffled_effects(seed=1, count=CHANGES + PLAYLIST)


def rows() -> Iterator[Row]:
    files = on_air.files_for("pico-w", LEDS, LOOK, more=_TIMED, **STRIP)
    pico = booted(files | {OWNER_FILE: json.dumps({"format": 1, "name": "Gift"} | WIFI).encode()})
    server = time_server.TimeServer(pico, _BEFORE_THE_ENTRY)
    yield ms_row("the stored look is lit", [pico.frames[0].ms], FIRST_LIGHT_MS)
    yield from rows_on(pico)
    told = ask(pico, "/schedule.json").json
    behind = abs(server.now - (told["now"] or 0))
    yield "its clock is out by", f"{behind:.1f} s", f"{_MOST_OUT_S} s", behind <= _MOST_OUT_S


def booted(files: dict[str, bytes]) -> RadioPico:
    presets = {"pixelwire-presets.json": _presets(_ORDER[CHANGES:])}
    pico: RadioPico = on_air.serving("pico-w", files | presets)
    return pico


def rows_on(pico: RadioPico) -> Iterator[Row]:
    yield "free RAM at first", "{} B, at most {} in one piece".format(*pico.heap()), "", None
    page = on_air.open_page(pico)
    polls: list[Exchange] = []
    stop_polling = pico.every(_POLL_MS, lambda: polls.append(Exchange(pico, "/json")))
    waits, pauses, refused = [], [], []
    for fx in _ORDER[:CHANGES]:
        asked = pico.ms
        told = on_air.answer_to(pico, page, {"seg": {"fx": fx}})
        if told is None:
            yield f"the change to effect {fx}", pico.said[-200:], "an answer", False
            return
        waits.append(pico.ms - asked)
        pauses.append(pico.longest_pause(asked))
        if "state" not in told or told["state"]["seg"][0]["fx"] != fx:
            refused.append(fx)
            pico.wait(300)  # or the state that follows a refusal would pass for the next answer
    yield f"of {CHANGES} changes, refused", f"{len(refused)} {refused or ''}", "0", not refused
    slow = sum(wait > _MOST_ANSWER_MS for wait in waits)
    yield f"answers over {_MOST_ANSWER_MS} ms", f"{slow}", f"{_MOST_SLOW}", slow <= _MOST_SLOW
    yield ms_row("a change is answered", waits, _SLOWEST_MS)
    yield ms_row("and the LEDs pause", pauses, MOST_PAUSE_MS)

    seen = len(page.messages)
    entries = list(range(1, PLAYLIST + 1))
    page.send({"playlist": {"ps": entries, "dur": _ENTRY_TENTHS, "repeat": 1}})
    pico.until(lambda: PLAYLIST in _presets_in(page.messages[seen:]), 1000 * PLAYLIST)
    played = len(_presets_in(page.messages[seen:]))
    yield "of a playlist, played", f"{played}", f"{PLAYLIST}", played >= PLAYLIST

    stop_polling()
    unanswered = sum(poll.finish().status != 200 for poll in polls)
    yield f"of {len(polls)} polls, failed", f"{unanswered}", "0", not unanswered
    yield "restarts", f"{pico.boots - 1}", "0", pico.boots == 1
    yield "free RAM after all that", "{} B, at most {} in one piece".format(*pico.heap()), "", None


def _presets(effects: list[int]) -> str:
    lines = [
        f'"{number}":' + json.dumps({"n": f"Look {number}", "on": True, "seg": [{"fx": fx}]})
        for number, fx in enumerate(effects, 1)
    ]
    return '{"format":1,"revision":1,"presets":{\n' + ",\n".join(lines) + "\n}}\n"


def _presets_in(messages: list[dict[str, dict[str, int]]]) -> set[int]:
    return {one["state"]["ps"] for one in messages if "state" in one} - {-1}
