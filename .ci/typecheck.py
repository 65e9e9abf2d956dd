"""Runs mypy on the host tools, and on the board code against each platform's own stubs."""

import os
import re
import subprocess
import sys
from pathlib import Path

BOARD_CODE = ("lib", "firmware", "bench/board")
MICROPYTHON_ONLY = ("viper/*.py", "_micropython.py", "firmware/main.py", "bench/board/*.py")
RP2_ONLY = ("transports/rp2/*.py", "light/overrun.py", "web/lwip.py", "firmware/packed.py")
ESP32_ONLY = ("transports/esp32/*.py", "support/idf_heap.py")
CIRCUITPYTHON_ONLY = (
    *("ulab/*.py", "transports/circuitpython/*.py", "transports/blinka.py"),
    *("compat/_adafruit.py", "firmware/code.py", "bench/board/adafruit.py"),
)
# Assembly language, and a build script whose names come from the firmware's build.
NOT_PYTHON = ("thumb/*.py", "firmware/manifest.py")
PROGRAMS = "firmware/examples/*/main.py"  # mypy takes one module of a name at a time
NOT_OURS = re.compile(
    r"^\.venv/"  # faults inside the stub packages
    r'|/viper/.*Name "(ptr8|ptr16|ptr32|uint)" is not'  # the compiler supplies these
    r"|/viper/.*missing a return type"  # and refuses `-> None`
    r"|^Found |^Success"
)


def board_files(*leave_out: str) -> list[str]:
    found = sorted(path for folder in BOARD_CODE for path in Path(folder).rglob("*.py"))
    left_out = *leave_out, *NOT_PYTHON, PROGRAMS
    return [str(path) for path in found if not any(map(path.match, left_out))]


def mypy(name: str, arguments: list[str], **environment: str) -> bool:
    command = [sys.executable, "-m", "mypy", f"--cache-dir=.mypy_cache/{name}", *arguments]
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True)
    lines = [line for line in done.stdout.splitlines() if not NOT_OURS.search(line)]
    passed = done.returncode < 2 and not any(": error: " in line for line in lines)
    print(*lines, f"{done.stderr}mypy, {name}: {'passed' if passed else 'FAILED'}", sep="\n")
    return passed


def main(stubs: Path) -> int:
    # A file that is left out is still imported for its types, but not judged.
    board = ["--follow-imports=silent", "--disallow-incomplete-defs", "--check-untyped-defs"]
    host = ["--strict", "--follow-imports=silent", "--allow-untyped-calls", "tools", ".ci", "bench"]
    passed = [mypy("host", [*host, "--exclude=bench/board"], MYPYPATH="lib:tools:tests")]
    for port, others in (("rp2", ESP32_ONLY), ("esp32", RP2_ONLY)):
        own = ["--no-site-packages", f"--custom-typeshed-dir={stubs / port}"]
        files = board_files(*others, *CIRCUITPYTHON_ONLY)
        passed.append(mypy(port, board + own + files, MYPYPATH=str(stubs / port)))
    for program in sorted(Path().glob(PROGRAMS)):
        own = ["--no-site-packages", f"--custom-typeshed-dir={stubs / 'rp2'}", str(program)]
        passed.append(mypy(program.parent.name, board + own, MYPYPATH=f"lib:{stubs / 'rp2'}"))
    files = board_files(*MICROPYTHON_ONLY, *RP2_ONLY, *ESP32_ONLY) + ["bench/board/adafruit.py"]
    passed.append(mypy("circuitpython", board + files, PYTHONPATH=str(stubs / "circuitpython")))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
