"""Real MicroPython on the host: the unix port, viper included."""

import ast
import os
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

import pytest

from rig import LIB

NO_UNIX_PORT = "no MicroPython unix port"


def binary():
    """Its path. Skips the calling test where it has no wheel."""
    found = shutil.which("micropython", path=Path(sys.executable).parent)
    if not found:
        pytest.skip(NO_UNIX_PORT)
    return found


def environment(*paths):
    return os.environ | {"MICROPYPATH": ":".join([*map(str, paths), str(LIB), ".frozen"])}


def run(code, *paths, timeout=120):
    """Run `code` with `paths` and the library importable, and return what it printed."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "script.py")
        script.write_text(textwrap.dedent(code))
        done = subprocess.run(
            [binary(), "-X", "heapsize=64M", script],
            env=environment(*paths),
            cwd=folder,
            capture_output=True,
            text=True,
            timeout=timeout,
        )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr
    return done.stdout


def value(code, *paths, timeout=120):
    """Run `code` and return the Python literal on the last line that it printed."""
    return ast.literal_eval(run(code, *paths, timeout=timeout).splitlines()[-1])
