"""A new output takes its pins from older ones."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection
    from typing import Protocol

    from .._types import FrameSource

    class Holder(Protocol):
        source: FrameSource
        closed: bool

        def interrupted(self) -> bool: ...
        def open(self) -> None: ...
        def stop(self) -> None: ...
        def release(self) -> None: ...


def take_over(new: "Holder", older: "Collection[Holder]") -> None:
    """Open the new output in place of the older ones. On failure, those can be opened again."""
    running = [old for old in older if not old.closed]
    if any(old.interrupted() for old in running):
        raise RuntimeError("an interrupt cannot take the pins of a strip in its show()")
    try:
        for old in older:
            _stop(old)
        if any(old.source.asleep() for old in older):
            new.source.assume_asleep()
        new.open()
    except BaseException:
        for old in running:
            old.closed = False
        raise
    for old in older:
        old.release()


def _stop(old: "Holder") -> None:
    """One that is closed already may still hold hardware, if that was cut short."""
    was_closed = old.closed
    try:
        old.stop()
    except (OSError, RuntimeError, ValueError):
        if not was_closed:  # else its `deinit()` has raised this before
            raise
