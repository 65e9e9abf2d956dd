"""The machine code of the Thumb kernels, taken out of the pack that deploy puts on a Pico."""

import ast
import functools
import io
import re

from pixelwire.pattern.compiler.cpython import read_number, read_tables
from pixelwire_tools.deploy import pack, payload
from rig import LIB

_PICO = payload.Runtime(
    "micropython", "1.28.0", "rp2", "Raspberry Pi Pico with RP2040", payload.mpy_number("armv6m")
)
_ASSEMBLY = 3  # among the kinds of function in a .mpy file


def _functions(path):
    return [node.name for node in ast.parse(path.read_text()).body if type(node) is ast.FunctionDef]


# {job: its kernels' names, in the order of the source}
KERNELS = {
    path.stem: _functions(path)
    for path in sorted((LIB / "pixelwire/kernels/thumb").glob("[!_]*.py"))
}


@functools.cache
def shipped(web=False):
    """{(job, kernel): machine code}. With `web`, deploy rewrites the source before it compiles."""
    packed = payload.library(_PICO, web=web)[pack.FILE]
    found = {}
    for job, names in KERNELS.items():
        entry = re.search(rb"\n/kernels/thumb/%s\.mpy (\d+) (\d+)\n" % job.encode(), packed)
        start, size = map(int, entry.groups())
        for name, code in zip(names, _codes(packed[start : start + size]), strict=True):
            found[job, name] = code
    return found


def _codes(mpy):
    file = io.BytesIO(mpy)
    read_tables(file)
    file.read(read_number(file) >> 3)  # the module's own bytecode
    for _ in range(read_number(file)):
        head = read_number(file)
        assert head & 7 == _ASSEMBLY
        yield file.read(head >> 3)
        for _ in ("scope", "arguments", "types"):
            read_number(file)
