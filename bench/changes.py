"""Changes of effect on a stock Pico W, with the page open and a second client polling."""

import json
from collections.abc import Iterator

from bench import Row
from bench.web import LEDS, LOOK, MOST_PAUSE_MS, STRIP, ms_row
from pixelwire.effects import NAMES
from rig.clients import Exchange
from web import on_air

CHANGES, PLAYLIST, MOST_ANSWER_MS = 200, 20, 500
_PATTERNS = [NAMES.index(name) + 1 for name in ("pendulums", "fairy_lights", "dissolve")]
_PATTERNS_GUARDS = 1500, 600  # they load their whole vocabulary, and play as plain Python
_POLL_MS, _ENTRY_TENTHS = 2000, 4


def rows() -> Iterator[Row]:
    order = on_air.shuffled_effects(seed=1, count=CHANGES + PLAYLIST)
    files = on_air.files_for("pico-w", LEDS, LOOK, **STRIP)
    pico = on_air.serving("pico-w", files | {"pixelwire-presets.json": _presets(order[CHANGES:])})
    yield "free RAM at first", "{} B, at most {} in one piece".format(*pico.heap()), "", None
    page = on_air.open_page(pico)
    polls: list[Exchange] = []
    stop_polling = pico.every(_POLL_MS, lambda: polls.append(Exchange(pico, "/json")))
    waits: dict[bool, list[float]] = {False: [], True: []}  # by whether it is a pattern
    pauses: dict[bool, list[float]] = {False: [], True: []}
    failed = []
    for fx in order[:CHANGES]:
        asked = pico.ms
        told = on_air.answer_to(pico, page, {"seg": {"fx": fx}}) or {}
        waits[fx in _PATTERNS].append(pico.ms - asked)
        pauses[fx in _PATTERNS].append(pico.longest_pause(asked))
        if "state" not in told or told["state"]["seg"][0]["fx"] != fx:
            failed.append(f"{fx}: {told.get('error')}")
            pico.wait(300)  # or the state that follows a refusal would pass for the next answer
    yield f"of {CHANGES} changes, failed", ", ".join(failed) or "none", "none", not failed
    for patterns, kind in enumerate(("an effect", "one of the three patterns")):
        most_wait, most_pause = _PATTERNS_GUARDS if patterns else (MOST_ANSWER_MS, MOST_PAUSE_MS)
        yield ms_row(f"a change to {kind} is answered", waits[bool(patterns)], most_wait)
        yield ms_row("and the LEDs pause", pauses[bool(patterns)], most_pause)

    seen = len(page.messages)
    entries = list(range(1, PLAYLIST + 1))
    page.send({"playlist": {"ps": entries, "dur": _ENTRY_TENTHS, "repeat": 1}})
    pico.until(lambda: PLAYLIST in _presets_in(page.messages[seen:]), 1000 * PLAYLIST)
    played = len(_presets_in(page.messages[seen:]))
    yield "of a playlist, played", f"{played}", f"{PLAYLIST}", played == PLAYLIST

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
