"""What the simulator runs: a built-in effect, or a user's script."""

import sys
import time
from collections.abc import Callable
from pathlib import Path
from types import CodeType
from typing import Any

from pixelwire import Part, Strip, effects
from pixelwire.layout import Matrix
from pixelwire.stream.base import Receiver
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.sim import script_errors, source
from pixelwire_tools.sim.bench import Stop
from pixelwire_tools.sim.board import Setup, run_script
from pixelwire_tools.sim.simulator import Simulator, current


def make_strips(parts: list[Part], leds: int, **options: Any) -> list[Strip]:
    """A strip of each part, on pins from GP2 up."""
    try:
        return [
            Strip(part, leds, data=pin + 1, clock=pin, **options)
            if part.max_freq
            else Strip(part, leds, data=pin, **options)
            for pin, part in zip(range(2, 2 * len(parts) + 2, 2), parts, strict=True)
        ]
    except ValueError as error:
        raise UsageError(error) from None


def canvas(strip: Strip, width: int | None, serpentine: bool) -> Strip | Matrix:
    """The strip itself, or a matrix of that width on it."""
    if not width:
        return strip
    if len(strip) % width:
        raise UsageError(f"{len(strip)} LEDs do not make whole rows of {width}")
    return Matrix(strip, width, len(strip) // width, serpentine=serpentine)


def play_effect(
    simulator: Simulator, name: str, canvases: list[Strip | Matrix], fps: float
) -> None:
    """Draw and show until stopped. A canvas is a strip or a view of one."""
    try:
        players = [effects.create(name, view) for view in canvases]
    except (ValueError, TypeError) as error:
        raise UsageError(error) from None
    due_ns = 0.0
    while True:
        for player, view in zip(players, canvases, strict=True):
            player.draw(round(due_ns / 1e6))
            view.show()
        due_ns = max(due_ns + 1e9 / fps, simulator.now_ns)
        simulator.advance(due_ns - simulator.now_ns)


def play_stream(simulator: Simulator, receiver: Receiver) -> None:
    """Show what arrives until stopped, with simulated time keeping up with the sender's."""
    began = time.monotonic()
    while True:
        if not receiver.poll():
            time.sleep(0.002)
        simulator.advance((time.monotonic() - began) * 1e9 - simulator.now_ns)


def load_script(path: Path) -> CodeType:
    return source.load(path)


def play_script(
    code: CodeType, make_strip: Callable[[], Strip], setup: Setup | None = None
) -> None:
    """Run a script to its end. Modules beside it can be imported, as on a board."""
    try:
        run_script(code, make_strip, linger=True, setup=setup)
    except (Stop, KeyboardInterrupt):
        _mention_unread_inputs()
        raise
    except (Failure, BrokenPipeError):
        raise
    except SystemExit as exit:
        if exit.code:
            raise Failure(f"{code.co_filename} exited with {exit.code!r}") from None
    except Exception as error:
        raise Failure(script_errors.describe(error, code)) from None
    _mention_unread_inputs()


def _mention_unread_inputs() -> None:
    if warning := current().inputs.unread():
        print(warning, file=sys.stderr)
