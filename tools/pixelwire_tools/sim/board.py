"""Runs a board's script on the host, with stand-ins for the modules that a board has built in."""

import ast
import builtins
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import CodeType, ModuleType
from unittest.mock import patch

from pixelwire import Strip, console
from pixelwire.compat import neopixel
from pixelwire_tools.sim import runtimes, source, standins, viper
from pixelwire_tools.sim.bench import Stop
from pixelwire_tools.sim.inputs import Change
from pixelwire_tools.sim.simulator import current
from pixelwire_tools.sim.standins import drivers, microbit, standard
from pixelwire_tools.sim.standins.absent import absent
from pixelwire_tools.sim.standins.words import Casts

# The compiler knows the first, and a Pico's or an ESP32's boot script leaves the others behind.
_NEED_NO_IMPORT = ("micropython", "machine", "rp2", "gc", "os")


@dataclass(frozen=True)
class Setup:
    """`runtime` overrules what the script's imports say."""

    runtime: str | None = None
    inputs: Sequence[Change] = ()


def own_folders(code: CodeType) -> list[Path]:
    """Where a script's own modules are."""
    path = Path(code.co_filename)
    return [path.resolve().parent, path.resolve().parent / "lib"] if path.is_file() else []


def imports_of(code: CodeType) -> list[runtimes.Import]:
    if folders := own_folders(code):
        return runtimes.imports_of(source.parse(Path(code.co_filename)), folders)
    return [runtimes.Import(name, False) for name in code.co_names]


@contextmanager
def _own_modules(folders: list[Path], built_in: dict[str, object]) -> Iterator[None]:
    finder = source.OwnModules(folders, built_in)
    paths = [*map(str, folders[:1]), *sys.path, *map(str, folders[1:])]
    finders = [*sys.meta_path[:2], finder, *sys.meta_path[2:]]  # built-in and frozen ones first
    try:
        with patch.multiple(sys, path=paths, meta_path=finders, dont_write_bytecode=True):
            yield
    finally:
        for name in finder.loaded:
            sys.modules.pop(name, None)


class _Builtins(dict[str, object]):
    """The built-in names, and those of a deployed board's prompt, made when first used."""

    def __init__(
        self,
        make_strip: Callable[[], Strip],
        names: dict[str, object],
        runtime: runtimes.ScriptRuntime,
        cleanup: ExitStack,
    ) -> None:
        super().__init__(vars(builtins), Strip=Strip, const=standins.unchanged)
        self.update({"__import__": self._import, source.LAP: current().lap, source.STOP: Stop})
        self[viper.CASTS] = Casts()
        self._make_strip, self._names, self._tried = make_strip, names, runtime.tried
        self._absent, self._standard = runtime.absent, standard.modules(runtime.name, cleanup)

    def _import(
        self,
        name: str,
        globals: Mapping[str, object] | None = None,
        locals: Mapping[str, object] | None = None,
        fromlist: Sequence[str] = (),
        level: int = 0,
    ) -> ModuleType | type:
        if not level and name in self._absent:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        if not level and name in self._standard:
            return self._standard[name]()
        if level and globals is None:  # MicroPython takes the caller's, and True for a list
            return __import__(name, sys._getframe(1).f_globals, None, (), level)
        try:
            return __import__(name, globals, locals, fromlist, level)
        except ModuleNotFoundError as error:
            top = name.partition(".")[0]
            is_this_one = not level and (error.name or "").partition(".")[0] == top
            needed_now = top in self._tried or "*" in (fromlist or ())
            if needed_now or not (is_this_one and standins.may_be_named(top)):
                raise
            return absent(top)

    def __missing__(self, name: str) -> object:
        if name in _NEED_NO_IMPORT:
            return self._standard[name]() if name in self._standard else __import__(name)
        if name not in ("strip", "strips", "play", "stop"):
            raise KeyError(name)
        if "strip" not in self._names:
            self._names["strip"] = self._make_strip()
        self._names.setdefault("strips", [self._names["strip"]])
        if name.startswith("strip"):
            return self._names[name]
        console.prompt.define(self._names)
        return self._names[name]


def run_script(
    code: str | CodeType,
    make_strip: Callable[[], Strip],
    linger: bool = False,
    setup: Setup | None = None,
    then: Callable[[], None] = lambda: None,
) -> None:
    """Run `code` inside the entered simulator. `make_strip` serves a script that expects `strip`.

    With `linger`, timers and interrupts that the script leaves go on, as at a board's prompt.
    `then` is called after the script, while its modules are still there.
    """
    setup = setup or Setup()
    if isinstance(code, str):
        imports = runtimes.imports_of(ast.parse(code), [])
        code = source.to_code(ast.parse(code), "<string>")
    else:
        imports = imports_of(code)
    runtime, folders = runtimes.choose(imports, setup.runtime), own_folders(code)
    current().inputs.plan(setup.inputs)

    modules: dict[str, ModuleType | None] = dict.fromkeys(standins.HOST_HARDWARE)
    modules.update(standins.modules())
    names: dict[str, object] = {"__name__": "__main__", "__file__": code.co_filename}
    with ExitStack() as stack:
        names["__builtins__"] = built_in = _Builtins(make_strip, names, runtime, stack)
        stack.enter_context(warnings.catch_warnings())
        warnings.filterwarnings("ignore", "coroutine .* was never awaited")
        stack.enter_context(standins.installed(modules))
        for name in standins.LIBRARIES:
            if source.find(name, folders):
                del sys.modules[name]
        stack.enter_context(_own_modules(folders, built_in))
        if runtime.name == runtimes.MICROPYTHON:
            on_microbit = any(found.module == "microbit" for found in imports)
            driver = microbit.MicrobitNeoPixel if on_microbit else drivers.LowByteNeoPixel
            stack.enter_context(patch.object(neopixel, "NeoPixel", driver))
        stack.callback(console.stop)
        stack.callback(current().alarms.clear)
        exec(code, names)
        then()
        while linger and current().alarms:
            current().advance(1e6)
