"""Whether a board has the RAM and the radio that its settings need."""

import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from pixelwire.console.settings import effect_of, uses_wifi
from pixelwire.stream import PORTS
from pixelwire_tools import boards
from pixelwire_tools.boards import Board
from pixelwire_tools.errors import UsageError
from pixelwire_tools.settings import layouts, strips
from pixelwire_tools.toml_file import Table

# The console takes about 70 kB, and loading it leaves some more in pieces too small for a frame.
_RESERVED_BYTES = 100_000
# This near the limit, it depends on how the heap happens to be cut up.
_DOUBTFUL_SHARE = 0.75
_MOST_BYTES_PER_LED = 64
# On the emulated Pico W: the light with its server and room for requests, and the largest effect.
_LIGHT_BYTES, _LIGHT_BYTES_PER_LED = 153_000, 15
_EFFECT_BYTES, _EFFECT_BYTES_PER_LED = 28_000, 10
_CONTROLS_BYTES, _SHAPE_BYTES, _SOUND_BYTES = 5500, 4000, 13_000
_SCHEDULE_BYTES, _OVER_BYTES = 3500, 6000


@dataclass(frozen=True)
class Hardware:
    """None stands for unknown, and refuses nothing."""

    heap: int | None = None  # bytes, at the most
    wifi: bool | None = None
    beside_wifi: Callable[[], int] | None = None  # the heap, where Wi-Fi takes some of it
    knows_the_time: bool = False  # as the simulator does

    @classmethod
    def presumed(cls, machine: str) -> "Hardware":
        """What a firmware's name for its board tells, where the board cannot be asked."""
        board, chip = boards.identify(machine), boards.chip_named(machine)
        most_heap = chip.most_heap if chip else None
        return cls(board.heap or most_heap, board.wifi) if board else cls(most_heap)


def check(settings: Table, board: Board | None, hardware: Hardware) -> list[str]:
    """Refuse what cannot start, and return warnings of what may not."""
    heap = hardware.heap
    if heap is not None and uses_wifi(settings) and hardware.beside_wifi:
        heap = hardware.beside_wifi()
    light = []
    if heap is not None and "web" in settings:
        light = _check_light(settings, heap, shared=bool(hardware.beside_wifi))
    return [*_check_wifi(settings, board, hardware), *light, *_check_ram(settings["strips"], heap)]


def _check_light(settings: Table, heap: int, shared: bool) -> list[str]:
    """A heap that is `shared` with the network must never run out, or the light goes deaf."""
    all_strips = settings["strips"]
    buffers = sum(_buffer_bytes(strip | {"effect": "none"}) for strip in all_strips)
    leds = sum(strip["leds"] * len(strips.pins(strip, "data")) for strip in all_strips)
    fixed = _LIGHT_BYTES + _extra_bytes(settings)
    by_length = buffers + _LIGHT_BYTES_PER_LED * leds
    if fixed + _EFFECT_BYTES + by_length + _EFFECT_BYTES_PER_LED * leds <= heap:
        return []
    if shared:
        fixed, by_length = fixed + _EFFECT_BYTES, by_length + _EFFECT_BYTES_PER_LED * leds
    needed = fixed + by_length
    if needed <= heap:
        return [f"beside [web] and {leds} LEDs, the larger effects may not fit in the RAM."]
    larger = [one.name for one in boards.known() if one.wifi and (one.heap or 0) >= needed]
    most = leds * (heap - fixed) // by_length
    raise UsageError(
        f"not enough RAM: [web] on {leds} LEDs needs {needed // 1000} kB, and this board can "
        f"spare {heap // 1000} kB{f', which holds {most}' if most > 0 else ''}. It fits "
        f"{''.join(f'the {name}, ' for name in larger)}an ESP32 with PSRAM and its SPIRAM "
        "firmware, or firmware with the library frozen in. A [stream] needs far less"
    )


def _extra_bytes(settings: Table) -> int:
    controls = bool(settings.keys() & {"button", "knob"})
    shaped = any(layouts.is_shaped(strip) or "places" in strip for strip in settings["strips"])
    timed = bool(settings.keys() & {"clock", "schedule"})
    overlaid = "lamp" in settings or any("over" in strip for strip in settings["strips"])
    fitted = _CONTROLS_BYTES * controls + _SHAPE_BYTES * shaped + _OVER_BYTES * overlaid
    return fitted + _SCHEDULE_BYTES * timed + _SOUND_BYTES * ("microphone" in settings)


def _check_wifi(settings: Table, board: Board | None, hardware: Hardware) -> Iterator[str]:
    if board and board.wifi is False:
        lack, remedy = f"the {board.name} has no Wi-Fi", "Name a --board that has it"
    elif hardware.wifi is False:
        lack, remedy = "this firmware has no Wi-Fi", "Use the firmware of a board that has it"
    else:
        return
    protocol = settings.get("stream", {}).get("protocol")
    if protocol in PORTS:
        raise UsageError(
            f"{protocol} comes over Wi-Fi, and {lack}. {remedy}, or stream over USB "
            "(--stream adalight)"
        )
    if "server" in settings.get("clock", ()):
        raise UsageError(f"[clock] server is reached over Wi-Fi, and {lack}. {remedy}")
    if "wifi" in settings:
        yield f"{lack}, so [wifi] does nothing."


def _check_ram(all_strips: list[Table], heap: int | None) -> Iterator[str]:
    leds = sum(strip["leds"] * len(strips.pins(strip, "data")) for strip in all_strips)
    if heap is None:
        return
    room = max(heap - _RESERVED_BYTES, heap // 4)  # a small heap is tidied more often
    if leds * _MOST_BYTES_PER_LED < room:
        return
    needed = sum(map(_buffer_bytes, all_strips))
    figures = f"{leds} LEDs need {needed // 1000} kB, and this board can spare {room // 1000} kB"
    if needed > room:
        raise UsageError(f"not enough RAM: {figures}, which holds {leds * room // needed}")
    if needed > room * _DOUBTFUL_SHARE:
        yield f"{figures} of RAM at best. They may not fit."


def _buffer_bytes(strip: Table) -> int:
    """Buffers are as large here as on a board. Other objects are not, and cancel out."""
    one_led = {key: strip[key] for key in strip.keys() - layouts.SCHEMA.keys()} | {"leds": 1}
    _allocated(strip)  # so that the modules of its layout, which load once, are not counted
    return max(_allocated(strip) - _allocated(one_led), 0)


def _allocated(settings: Table) -> int:
    was_tracing = tracemalloc.is_tracing()
    tracemalloc.start()
    try:
        before, _ = tracemalloc.get_traced_memory()
        strip = strips.unwired(settings)
        _effect = strips.effect_on(strip, settings)  # held until it has been counted
        after, _ = tracemalloc.get_traced_memory()
    finally:
        if not was_tracing:
            tracemalloc.stop()
    console_copy = 0 if effect_of(settings)[0] == "none" else len(strip.buf)
    return after - before + console_copy
