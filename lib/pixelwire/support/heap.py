"""A board's free RAM: how much there is, and keeping it in one piece."""

# Only MicroPython's `gc` has a threshold.
# mypy: disable-error-code="attr-defined"

import gc

_BETWEEN_COLLECTIONS = 8000  # bytes


def scarce(least: int) -> bool:
    """Whether fewer bytes than this are free. Garbage is collected only if that may matter."""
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
