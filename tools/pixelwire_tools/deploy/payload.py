"""The library's files as one board needs them: only what it can use, compiled where that fits."""

import json
import re
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

import mpy_cross

from pixelwire_tools import resources
from pixelwire_tools.deploy import names, pack, subsets, texts
from pixelwire_tools.deploy.short_names import shortened
from pixelwire_tools.deploy.terse import only, terse
from pixelwire_tools.patterns.ahead import Leds
from pixelwire_tools.patterns.boards import Target
from pixelwire_tools.settings import clock, layouts, setup, strips
from pixelwire_tools.toml_file import Table
from pixelwire_tools.web import pictures, site

# The format that our mpy-cross writes. Bytecode needs the first number, native code both.
MPY_VERSION = (6, 3)
# In the order of their numbers in `sys.implementation._mpy`.
_ARCHES = (
    "- x86 x64 armv6 armv6m armv7m armv7em armv7emsp armv7emdp xtensa xtensawin rv32imc".split()
)
_INIT = "lib/pixelwire/__init__.py"
# Most of its boards have 2 MB of flash, of which loose modules at 4 kB each would take nearly all.
_PACKED_CHIP = "RP2040"
_CONVERTED_FOR = ("9.", "10.")  # the versions of CircuitPython on which such an .mpy has run
_CONVERTED_FOR_ROOM = tuple(
    f"lib/pixelwire/{package}/" for package in ("console", "light", "schedule", "stream", "web")
)
# What plain patterns use of these files.
_WITH_NO_COMPILER = {
    "lib/pixelwire/compiled.py": {"Course"},
    "lib/pixelwire/pixels/levels.py": {"levels_of", "step"},
    "lib/pixelwire/pattern/compiler/__init__.py": {"Faulty", "Unknown", "setback_from"},
}
_OF_THE_WEB = (
    "pixelwire/web/",
    "pixelwire/console/setup/",
    "pixelwire/console/announcement.",
    "pixelwire/console/beacon.",
)
_FOR_CIRCUITPYTHON = ("_adafruit", "radio")
_FOR_MICROPYTHON = (
    "_bitstream",
    "_micropython",
    "idf_heap",
    "lwip",
    "mounted_file",
    "mounts",
    "overrun",
)


@dataclass(frozen=True)
class Runtime:
    """What a board's firmware says of itself."""

    name: str  # micropython or circuitpython
    version: str
    platform: str
    machine: str
    mpy: int = 0  # sys.implementation._mpy

    @property
    def arch(self) -> str | None:
        """What mpy-cross calls its processor: "-" with no native code, None for one unknown."""
        number = self.mpy >> 10 & 15
        return _ARCHES[number] if number < len(_ARCHES) else None

    @property
    def is_pico_w(self) -> bool:
        return self.machine.startswith("Raspberry Pi Pico W")

    @property
    def has_small_drive(self) -> bool:
        """A Pico W's CIRCUITPY drive is smaller than the source."""
        return self.name == "circuitpython" and self.is_pico_w

    @property
    def takes_converted_mpy(self) -> bool:
        return self.name == "circuitpython" and self.version.startswith(_CONVERTED_FOR)

    @property
    def script(self) -> str:
        return "code.py" if self.name == "circuitpython" else "main.py"


def mpy_number(arch: str, version: tuple[int, int] = MPY_VERSION) -> int:
    return _ARCHES.index(arch) << 10 | version[1] << 8 | version[0]


def for_settings(
    runtime: Runtime, settings_file: bytes, patterns: Mapping[str, bytes], compiled: bool = True
) -> dict[str, bytes]:
    """The library, with what its light needs. The server and its page go only with [web]."""
    settings = json.loads(settings_file)
    web = "web" in settings
    files = library(runtime, compiled, web)
    files |= for_light(runtime, settings_file, patterns, compiled)
    if web and runtime.has_small_drive:
        unused = tuple(f"lib/pixelwire/{start}" for start in _unused(settings, patterns))
        files = {path: text for path, text in files.items() if not path.startswith(unused)}
    return files


def _unused(settings: Table, own_files: Mapping[str, bytes]) -> Iterator[str]:
    """How the paths start of what these settings can do without."""
    yield "site/setup."
    if not settings.keys() & {"button", "knob", "lamp"}:
        yield from ("controls/", "indicators.")
    if not any(map(layouts.is_shaped, settings.get("strips", ()))):
        yield from ("console/mapped.", "console/shape.")
    if not any("places" in strip for strip in settings.get("strips", ())):
        yield "effects/scatter."
    if not any(map(pictures.is_one, own_files)):
        yield "effects/picture"


def for_light(
    runtime: Runtime, settings_file: bytes, patterns: Mapping[str, bytes], compiled: bool
) -> dict[str, bytes]:
    """The catalogue, the page, and the patterns as they are compiled for the settings' strips."""
    settings = json.loads(settings_file)
    listed = settings.get("strips", [])
    canvases = [strips.unwired(one).canvas for one in setup.at_its_longest(settings)]
    sizes = [Leds(one.bpp, one.width, one.height, bool(one.scatter)) for one in canvases]
    # A segment may not be whole rows.
    sizes += [Leds(one.bpp, one.count, 1, bool(one.scatter)) for one in canvases]
    target = pattern_target(runtime, sizes * compiled)
    files = site.files(patterns, "web" in settings, target, strips.shapes(listed))
    return (
        files
        | clock.files(settings)
        | (setup.files(settings) if "web" in settings and listed else {})
    )


def pattern_target(runtime: Runtime, sizes: list[Leds]) -> Target | None:
    """None for a board that cannot load our machine code, and so compiles for itself."""
    takes_ours = (runtime.mpy & 255, runtime.mpy >> 8 & 3) == MPY_VERSION
    arch = runtime.arch if runtime.name == "micropython" and takes_ours else None
    if not (arch and sizes) or arch in ("-", "x64"):
        return None
    largest: dict[str, Leds] = {}
    for leds in sizes:
        other = largest.get(leds.kind, leds)
        width, height = max(leds.width, other.width), max(leds.height, other.height)
        largest[leds.kind] = Leds(leds.bpp, width, height, leds.placed)
    overlaid, watched = runtime.platform == "esp32", runtime.platform == "rp2"
    return Target(arch, tuple(largest.values()), overlaid, watched)


def library(runtime: Runtime, compiled: bool = True, web: bool = False) -> dict[str, bytes]:
    """{path on the board: content}."""
    sources = {
        f"lib/{name}": (resources.LIBRARY.parent / name).read_bytes()
        for name in resources.modules()
        if _usable(PurePosixPath(name), runtime) and (web or not name.startswith(_OF_THE_WEB))
    }
    return _installable(sources, runtime, compiled, web)


def driver(runtime: Runtime, compiled: bool = True) -> dict[str, bytes]:
    """As `library`, with only `Strip`, the layouts, the indicators and the drop-ins."""
    usable = [name for name in resources.modules() if _usable(PurePosixPath(name), runtime)]
    wanted = sorted(subsets.driver(usable) | subsets.indicators(usable))
    paths = {name: resources.LIBRARY.parent / name for name in wanted}
    paths |= dict.fromkeys(subsets.stand_ins(), resources.folder("firmware") / subsets.STAND_IN)
    sources = {f"lib/{name}": path.read_bytes() for name, path in paths.items()}
    return _installable(sources, runtime, compiled, web=False)


def _installable(
    sources: dict[str, bytes], runtime: Runtime, compiled: bool, web: bool
) -> dict[str, bytes]:
    line_numbers = not web  # they take RAM that a board which serves cannot spare
    packed = runtime.name == "micropython" and _PACKED_CHIP in runtime.machine
    for path, wanted in _WITH_NO_COMPILER.items():
        if runtime.has_small_drive and path in sources:
            sources[path] = only(sources[path], wanted)
    too_long = runtime.has_small_drive or runtime.is_pico_w and not compiled
    if too_long or compiled and runtime.name == "micropython" and not line_numbers:
        sources |= {path: terse(text) for path, text in sources.items() if "/viper/" not in path}
        if (
            packed and compiled or runtime.has_small_drive
        ):  # the compiler finds its methods by their names
            sources |= {p: text for p, text in shortened(sources).items() if "/compiler/" not in p}
    # The compiler of patterns is loaded for each compile, and shows no traceback.
    sources |= {path: terse(text) for path, text in sources.items() if "/compiler/" in path}
    init, messages = sources.pop(_INIT), b""
    if packed and web and compiled:
        plain = {p: text for p, text in sources.items() if not re.search("/(viper|compiler)/", p)}
        plain, messages = texts.set_aside(plain)
        sources |= plain
    if packed:
        init = (resources.folder("firmware") / "packed.py").read_bytes() + init
    files: dict[str, bytes] = {}
    for path, source in sources.items():
        numbered = line_numbers and "/compiler/" not in path
        ((path, content),) = _module(path, source, runtime, compiled, numbered).items()
        files[path] = names.with_its_texts(path, source, content) if packed and web else content
    empty = _module(f"{names.FILE}.py", b"", runtime, compiled, line_numbers)
    if packed and web and (path := f"{names.FILE}.mpy") in empty:
        files[path] = names.late(empty[path], files)
    if packed:
        files = {pack.FILE: pack.content(files, messages)}
    return _module(_INIT, init, runtime, compiled, line_numbers) | files


def _module(
    path: str, source: bytes, runtime: Runtime, compiled: bool, line_numbers: bool
) -> dict[str, bytes]:
    # CircuitPython's drive keeps the source. But a Pico has no RAM to parse the code of patterns,
    # and a Pico W has no room for the light's.
    if runtime.has_small_drive:
        converted = path.startswith(_CONVERTED_FOR_ROOM)
    else:
        converted = compiled and "/pattern/" in path
    if converted and runtime.takes_converted_mpy:
        if mpy := _compile(source, "-O3", "-s", PurePosixPath(path).stem):
            return {f"{path[:-2]}mpy": names.for_circuitpython(mpy)}
    if compiled and runtime.name == "micropython" and runtime.mpy & 255 == MPY_VERSION[0]:
        native = runtime.mpy >> 8 & 3 == MPY_VERSION[1] and runtime.arch not in ("-", None)
        # A board holds each name once, and has the module's already.
        flags = ["-s", PurePosixPath(path).name if line_numbers else PurePosixPath(path).stem]
        flags += [f"-march={runtime.arch}"] * native + ["-O3"] * (not line_numbers)
        if mpy := _compile(source, *flags):
            return {f"{path[:-2]}mpy": mpy}
    return {path: source}


def for_any_micropython() -> list[str]:
    runtimes = [Runtime("micropython", "", port, "", mpy_number("armv6m")) for port in ("rp2", "")]
    files = resources.modules()
    return [name for name in files if any(_usable(PurePosixPath(name), r) for r in runtimes)]


def script(runtime: Runtime) -> dict[str, bytes]:
    return {runtime.script: (resources.folder("firmware") / runtime.script).read_bytes()}


def _usable(path: PurePosixPath, runtime: Runtime) -> bool:
    micropython = runtime.name == "micropython"
    # Without `_mpy` there is no telling, and the loader skips a kernel that does not compile.
    native = micropython and (runtime.arch != "-" or not runtime.mpy)
    kernels = {
        "viper": native,
        "thumb": native and (runtime.arch or "").startswith(("armv6m", "armv7")),
        "ulab": not micropython,
    }
    transports = {
        "rp2": micropython and runtime.platform == "rp2",
        "esp32": micropython and runtime.platform != "rp2",  # it serves the other ports too
        "circuitpython": not micropython,
        "blinka": False,
    }
    if path.stem == "linux" or path.stem in (
        _FOR_CIRCUITPYTHON if micropython else _FOR_MICROPYTHON
    ):
        return False
    if not micropython and ("sound" in path.parts[1:2] or path.stem in ("listening", "spectrum")):
        return path.match("sound/__init__.py")  # a pattern that reads it then hears silence
    if "setup" in path.parts or path.stem in ("announcement", "beacon"):
        return micropython
    if path.stem == "plain_twin":
        return native
    if "compiler" in path.parts:
        if runtime.has_small_drive:
            return path.match("compiler/__init__.py")  # enough for a pattern to say why it is slow
        return path.stem != "cpython" and not (micropython and "arrays" in path.parts)
    _, folder, *below = path.with_suffix("").parts
    choices = {"kernels": kernels, "transports": transports}.get(folder)
    return not choices or choices.get(below[0], True)


def _compile(source: bytes, *flags: str) -> bytes | None:
    """None where the file cannot be compiled here: the board then compiles it for itself."""
    with tempfile.TemporaryDirectory() as folder:
        given, made = Path(folder, "in.py"), Path(folder, "out.mpy")
        given.write_bytes(source)
        try:
            arguments = *flags, "-o", str(made), str(given)
            done = mpy_cross.run(*arguments, stderr=subprocess.DEVNULL).wait()
        except OSError:
            return None
        return made.read_bytes() if done == 0 else None
