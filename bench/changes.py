"""Changes of effect on a stock Pico W, with the page open and a second client polling."""

import json
from collections.abc import Iterator

from bench import Row
from bench.web import LEDS, LOOK, MOST_PAUSE_MS, STRIP, ms_row
from rig.clients import Exchange
from web import on_air

CHANGES, PLAYLIST = 200, 20
_MOST_ANSWER_MS = 500
_POLL_MS, _ENTRY_TENTHS = 2000, 4


def rows() -> Iterator[Row]:
    yield from rows_on(on_air.files_for("pico-w", LEDS, LOOK, **STRIP))


def rows_on(
    files: dict[str, bytes],
    most_refused: int = 0,
    most_answer_ms: int = _MOST_ANSWER_MS,
    least_played: int = PLAYLIST,
) -> Iterator[Row]:
    order = on_air.shuffled_effects(seed=1, count=CHANGES + PLAYLIST)
    pico = on_air.serving("pico-w", files | {"pixelwire-presets.json": _presets(order[CHANGES:])})
    yield "free RAM at first", "{} B, at most {} in one piece".format(*pico.heap()), "", None
    page = on_air.open_page(pico)
    polls: list[Exchange] = []
    stop_polling = pico.every(_POLL_MS, lambda: polls.append(Exchange(pico, "/json")))
    waits, pauses, refused = [], [], []
    for fx in order[:CHANGES]:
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
    yield (
        f"of {CHANGES} changes, refused",
        f"{len(refused)}",
        f"{most_refused}",
        len(refused) <= most_refused,
    )
    yield ms_row("a change is answered", waits, most_answer_ms)
    yield ms_row("and the LEDs pause", pauses, MOST_PAUSE_MS)

    seen = len(page.messages)
    entries = list(range(1, PLAYLIST + 1))
    page.send({"playlist": {"ps": entries, "dur": _ENTRY_TENTHS, "repeat": 1}})
    pico.until(lambda: PLAYLIST in _presets_in(page.messages[seen:]), 1000 * PLAYLIST)
    played = len(_presets_in(page.messages[seen:]))
    yield "of a playlist, played", f"{played}", f"{least_played}", played >= least_played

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
