"""The library's files as one board needs them: only what it can use, compiled where that fits."""

import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

import mpy_cross

from pixelwire_tools import resources

# The format that our mpy-cross writes. Bytecode needs the first number, native code both.
MPY_VERSION = (6, 3)
# In the order of their numbers in `sys.implementation._mpy`.
_ARCHES = (
    "- x86 x64 armv6 armv6m armv7m armv7em armv7emsp armv7emdp xtensa xtensawin rv32imc".split()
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
    def script(self) -> str:
        return "code.py" if self.name == "circuitpython" else "main.py"


def mpy_number(arch: str, version: tuple[int, int] = MPY_VERSION) -> int:
    return _ARCHES.index(arch) << 10 | version[1] << 8 | version[0]


def library(runtime: Runtime, compiled: bool = True) -> dict[str, bytes]:
    """{path on the board: content}."""
    # CircuitPython has an .mpy format of its own, which this compiler cannot write.
    compiled = compiled and runtime.name == "micropython" and runtime.mpy & 255 == MPY_VERSION[0]
    native = runtime.mpy >> 8 & 3 == MPY_VERSION[1] and runtime.arch not in ("-", None)
    files = {}
    for name in resources.modules():
        if _usable(PurePosixPath(name), runtime):
            source = resources.LIBRARY.parent / name
            mpy = _compile(source, runtime.arch if native else None) if compiled else None
            files[f"lib/{name[:-2]}{'mpy' if mpy else 'py'}"] = mpy or source.read_bytes()
    return files


def for_any_micropython() -> list[str]:
    runtimes = [Runtime("micropython", "", port, "", mpy_number("armv6m")) for port in ("rp2", "")]
    names = resources.modules()
    return [name for name in names if any(_usable(PurePosixPath(name), r) for r in runtimes)]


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
    _, folder, *below = path.with_suffix("").parts
    choices = {"kernels": kernels, "transports": transports}.get(folder)
    return not choices or choices.get(below[0], True)


def _compile(source: Path, arch: str | None) -> bytes | None:
    """None where the file cannot be compiled here: the board then compiles it for itself."""
    with tempfile.TemporaryDirectory() as folder:
        made = Path(folder, "out.mpy")
        flags = ["-s", source.name, "-o", str(made), *([f"-march={arch}"] if arch else [])]
        try:
            done = mpy_cross.run(*flags, str(source), stderr=subprocess.DEVNULL).wait()
        except OSError:
            return None
        return made.read_bytes() if done == 0 else None
