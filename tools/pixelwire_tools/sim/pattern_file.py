"""Plays a pattern's file on simulated LEDs, and again whenever it is saved."""

import ast
import importlib
import linecache
import sys
import tempfile
import traceback
from collections.abc import Callable
from pathlib import Path

from pixelwire import Strip
from pixelwire.layout import Matrix
from pixelwire.pattern.effect import Pattern
from pixelwire_tools.errors import Failure, UsageError
from pixelwire_tools.patterns import boards, editing
from pixelwire_tools.patterns.ahead import Leds
from pixelwire_tools.sim import source
from pixelwire_tools.sim.bench import Stop
from pixelwire_tools.sim.board import Setup, run_script
from pixelwire_tools.sim.simulator import Simulator
from pixelwire_tools.web import effects

# A file with any of these drives LEDs by itself, and so is a script.
_OF_A_SCRIPT = {"Strip", "strip", "strips", "NeoPixel", "DotStar", "play", "show", "write"}
_PICO = "armv6m"


def is_one(path: Path) -> bool:
    nodes = list(ast.walk(source.parse(path)))
    if _OF_A_SCRIPT & {getattr(node, "id", getattr(node, "attr", "")) for node in nodes}:
        return False
    return bool(effects.names({path.name: path.read_bytes()}, reserved=False))


def _no_strip() -> Strip:
    raise NameError("a pattern's file has no strip")


class Session:
    """With `watching`, a fault in the file is told, and the next save may mend it."""

    def __init__(self, simulator: Simulator, path: Path, fps: float, watching: bool) -> None:
        self._simulator, self._edited = simulator, editing.Edited(path)
        self._frame_ns, self._watching = 1e9 / fps, watching

    def run(self, views: list[Strip | Matrix], setup: Setup) -> None:
        while True:
            try:
                self._run_saved(views, setup)
            except (Stop, BrokenPipeError):
                raise
            except Exception as error:
                if not self._watching:
                    raise Failure(self._told(error)) from None
                print(self._told(error), flush=True)
                self._until_saved(views, lambda _: None)

    def _run_saved(self, views: list[Strip | Matrix], setup: Setup) -> None:
        entry, files = self._edited.parsed()
        canvas = views[0].canvas
        target = boards.Target(_PICO, (Leds(canvas.bpp, canvas.width, canvas.height),))
        editing.compiled(entry, files, target)
        with tempfile.TemporaryDirectory() as folder:
            package = Path(folder, editing.PACKAGE)
            package.mkdir()
            for name, content in (files | {"__init__.py": b""}).items():
                (package / name).write_bytes(content)
            # A script of one import gives the file the board's modules, as any script has them.
            script = Path(folder, "main.py")
            module = f"{editing.PACKAGE}.{self._edited.path.stem}"
            script.write_text(f"import {module}\n", encoding="utf-8")
            importlib.invalidate_caches()
            linecache.checkcache()

            def show() -> None:
                function = getattr(sys.modules[module], entry["name"])
                patterns = [Pattern(view, function) for view in views]

                def draw(ms: int) -> None:
                    for pattern in patterns:
                        pattern.draw(ms)

                self._until_saved(views, draw)

            run_script(source.load(script), _no_strip, setup=setup, then=show)

    def _until_saved(self, views: list[Strip | Matrix], draw: Callable[[int], object]) -> None:
        began = due_ns = self._simulator.now_ns
        while not self._edited.was_saved():
            draw(round((due_ns - began) / 1e6))
            for view in views:
                view.show()
            due_ns = max(due_ns + self._frame_ns, self._simulator.now_ns)
            self._simulator.advance(due_ns - self._simulator.now_ns)

    def _told(self, error: Exception) -> str:
        if isinstance(error, UsageError):
            return str(error)
        frames = traceback.extract_tb(error.__traceback__)
        own = [frame for frame in frames if editing.PACKAGE in frame.filename]
        where = (
            f"{Path(own[-1].filename).name}, line {own[-1].lineno}" if own else self._edited.path
        )
        return f"{where}: {type(error).__name__}: {error}"
