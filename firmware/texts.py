"""Deploy puts this in the pack of a board that serves, whose messages then stay on flash."""

from micropython import const

_START = const(32_768)  # they follow the pack's pages


def text_at(place: int, size: int) -> str:
    with open("/lib/pixelwire/modules.pack", "rb") as file:
        file.seek(_START + place)
        return file.read(size).decode()
