"""The hot loops, by job. `from .kernels import core` gives the fastest `core` that runs here.

`portable/<job>.py` is the reference, and the one to read. The same file in `thumb/`, `viper/` and
`ulab/` has the same functions. Only the jobs in use are loaded.
"""

import sys

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from types import ModuleType

    from .._types import Kernel
    from .portable import (  # noqa: F401
        cells,
        core,
        lanes,
        layers,
        light,
        load,
        marks,
        mix,
        noise,
        ordered,
        packets,
        picture,
        power,
        remap,
        shift,
        sleep,
        spectrum,
        spi_bits,
        spots,
        store,
        swarm,
        sweep,
        wheel,
    )

_FASTEST_FIRST = {"micropython": ("thumb", "viper"), "circuitpython": ("ulab",)}
_FLAVOURS = _FASTEST_FIRST.get(sys.implementation.name, ()) + ("portable",)

# The module in use for each job so far.
chosen: "dict[str, ModuleType]" = {}


def own(kernel: "Kernel") -> "Kernel":
    """A kernel for one user to keep. One that is a class has scratch space, and is made here."""
    return kernel().run if isinstance(kernel, type) else kernel


def __getattr__(job: str) -> "ModuleType":
    """In one piece, since a kernel is often loaded where the stack is at its deepest."""
    no_room = None
    for flavour in () if job in chosen else _FLAVOURS:
        try:
            chosen[job] = __import__("%s.%s.%s" % (__name__, flavour, job), None, None, ("",))
            break
        except (ImportError, SyntaxError, ValueError) as error:
            # In turn: absent; no such compiler in this firmware; a .mpy for another processor.
            if flavour == "portable":  # which an RP2 may do without
                raise no_room or AttributeError(str(error))
        except MemoryError as error:
            if flavour == "portable" or sys.platform == "rp2":
                raise
            no_room = error  # an ESP32 may lack only executable RAM
    return chosen[job]
