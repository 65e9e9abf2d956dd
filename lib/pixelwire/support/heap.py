"""A board's free RAM: how much there is, and keeping it in one piece."""

# Only MicroPython's `gc` has a threshold.
# mypy: disable-error-code="attr-defined"

import gc
import sys

_BETWEEN_COLLECTIONS = 8000  # bytes
_FOR_AN_EFFECT = 18_000
_AN_OPEN_FILE = 1160


def scarce(least: int) -> bool:
    """Whether fewer bytes than this are free. Garbage is collected only if that may matter."""
    if sys.platform == "esp32":
        from . import idf_heap

        return not idf_heap.leaves(least)
    if not hasattr(gc, "mem_free") or gc.mem_free() >= least:
        return False
    gc.collect()
    return gc.mem_free() < least


class Compact:
    """Collects garbage often inside `with`, around imports and compiles.

    Otherwise what they keep lies scattered over the whole heap, and no buffer fits between.
    """

    def __init__(self, needed: bool = True, every_bytes: int = _BETWEEN_COLLECTIONS) -> None:
        self._needed, self._every_bytes = needed and hasattr(gc, "threshold"), every_bytes

    def __enter__(self) -> None:
        if self._needed:
            gc.collect()
            self._before = gc.threshold()
            gc.threshold(self._every_bytes)

    def __exit__(self, _kind: object, _error: object, _trace: object) -> None:
        if self._needed:
            gc.threshold(self._before)


class Spare:
    """Keeps a block of RAM away from what is made inside `with`, or raises MemoryError.

    Afterwards it is free again, and in one piece, for a request or an open file.
    """

    def __init__(self, needed: bool) -> None:
        self._needed = needed
        self._block: "bytearray | None" = None

    def __enter__(self) -> "Spare":
        # An ESP32 takes its network's RAM before it fails, so there it must not come to that.
        if self._needed and sys.platform == "esp32" and scarce(_FOR_AN_EFFECT):
            raise MemoryError
        if self._needed and hasattr(gc, "mem_free"):
            self._block = bytearray(_AN_OPEN_FILE)
        return self

    def check(self) -> None:
        """Raise MemoryError if what has been made has taken an ESP32's network's RAM."""
        if self._needed and sys.platform == "esp32":
            from . import idf_heap

            gc.collect()
            idf_heap.check()

    def __exit__(self, _kind: object, _error: object, _trace: object) -> None:
        self._block = None


def prepare_for_source() -> None:
    """Where mip has installed source, collect as `Compact` does from now on.

    Each later import is then a compile, of which the console makes many. A threshold that the
    user's program has set stays.
    """
    from_source = __file__.startswith("/lib/") and __file__.endswith(".py")
    if from_source and hasattr(gc, "threshold") and gc.threshold() < 0:
        gc.threshold(_BETWEEN_COLLECTIONS)
