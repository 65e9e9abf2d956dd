"""The hot loops, by job.

`<job>.py` is the portable reference. `<job>_thumb.py`, `<job>_viper.py` and `<job>_ulab.py` have
the same functions and are tested equal to it. Only the jobs in use are loaded. A module that
needs scratch space has the functions as methods of a class `Kernels`.

A *plan* tells a kernel where each byte goes. It is an `array("i")` of the LED count, the source
step, the frame step and the number of runs, then for each run a source offset, a frame offset
and a channel. One run carries one channel of one lane.

The *light* is an `array("H")`: four channel gains (16384 is 1), the first dither offset and its
step (in 256ths), two spare entries, then the gamma curve (65280 is full).
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The module in use for each job so far.
chosen: "dict[str, Any]" = {}


def load(job: str) -> "Any":
    """The fastest functions for `job` that this runtime can load. Call it once and keep them."""
    if job not in chosen:
        runtime = sys.implementation.name
        fast = {"micropython": ("_thumb", "_viper"), "circuitpython": ("_ulab",)}.get(runtime, ())
        for suffix in fast + ("",):
            try:
                chosen[job] = __import__(__name__ + "." + job + suffix, None, None, ("",))
                break
            except (ImportError, SyntaxError, ValueError):
                # Absent, no such emitter in this firmware, or a .mpy for another processor.
                if not suffix:
                    raise
    module = chosen[job]
    return module.Kernels() if hasattr(module, "Kernels") else module
