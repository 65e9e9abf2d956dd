"""The hot loops, by job. `from .kernels import core` gives the fastest `core` that runs here.

`portable/<job>.py` is the reference, and the one to read. The same file in `thumb/`, `viper/` and
`ulab/` has the same functions. Only the jobs in use are loaded.
"""

import sys

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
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
        spi_bits,
        spots,
        store,
        swarm,
        sweep,
        wheel,
    )

_FASTEST_FIRST = {"micropython": ("thumb", "viper"), "circuitpython": ("ulab",)}

# The module in use for each job so far.
chosen: "dict[str, object]" = {}


def own(kernel: "Kernel") -> "Kernel":
    """A kernel for one user to keep. One that is a class has scratch space, and is made here."""
    return kernel().run if isinstance(kernel, type) else kernel


def __getattr__(job: str) -> object:
    if job not in chosen:
        chosen[job] = _load(job)
    return chosen[job]


def _load(job: str) -> object:
    no_room = None
    for flavour in _FASTEST_FIRST.get(sys.implementation.name, ()):
        try:
            return _import(flavour, job)
        except (ImportError, SyntaxError, ValueError):
            pass  # in turn: absent; no such compiler in this firmware; a .mpy for another processor
        except MemoryError as error:
            no_room = error  # an ESP32 may lack only executable RAM
    try:
        return _import("portable", job)
    except ImportError as error:
        raise no_room or AttributeError(str(error))  # an RP2 may do without the portable ones


def _import(flavour: str, job: str) -> object:
    return __import__("%s.%s.%s" % (__name__, flavour, job), None, None, ("",))
