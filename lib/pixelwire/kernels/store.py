"""`pixels[index] = colour`, the call that user code makes most."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def store(pixels: "Any", index: "Any", colour: "Any") -> None:
    pixels._store(index, colour)
