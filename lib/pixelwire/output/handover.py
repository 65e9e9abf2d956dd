"""A new output takes its pins from older ones."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Collection
    from typing import Protocol

    from .._types import FrameSource
    from ..transports import Transport

    class Holder(Protocol):
        source: FrameSource
        transport: Transport
        closed: bool

        def interrupted(self) -> bool: ...
        def stop(self) -> None: ...
        def release(self) -> None: ...


def take_over(new: "Holder", older: "Collection[Holder]") -> None:
    """Open the new transport in place of the older ones, or raise and leave those open."""
    running = [old for old in older if not old.closed]
    if any(old.interrupted() for old in running):
        raise RuntimeError("an interrupt cannot take the pins of a strip in its show()")
    for old in running:
        old.stop()
    try:
        new.transport.open()
    except Exception:
        for old in running:
            old.transport.open()
            old.closed = False
        raise
    for old in running:
        old.release()
    if any(old.source.asleep() for old in older):
        new.source.assume_asleep()
