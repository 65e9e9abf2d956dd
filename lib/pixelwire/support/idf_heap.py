"""An ESP32's other heap, which Wi-Fi and lwIP live on.

Python's heap grows into it whenever an allocation fails, and at its second growth takes it all.
"""

# Only the ESP32's stubs have these modules.
# mypy: disable-error-code="import-not-found"

import gc

import esp32
import network

from . import const

_FOR_THE_NETWORK = const(26_000)  # bytes: about 10,000 to join, and the rest for packets
_LEAST = const(8000)  # below which requests begin to go unanswered
_AREA_OVERHEAD = const(4096)
_WORD = const(4)
_PIN_WORDS = const(24)
_HALVINGS = const(16)
_PLENTY = const(500_000)  # as with PSRAM
_FREE = const(1)  # places in a region's figures
_LARGEST = const(2)

_pin: "list[list[None]]" = []  # an area with nothing in it would be given back


def share_out() -> None:
    """Give Wi-Fi its driver's RAM, and Python at once all that the network will not need."""
    network.WLAN(network.STA_IF)
    regions = esp32.idf_heap_info(esp32.HEAP_DATA)
    largest = max([region[_LARGEST] for region in regions])
    size = min(largest, _free() - _FOR_THE_NETWORK) - _AREA_OVERHEAD
    if _pin or not _WORD * _PIN_WORDS < size < _PLENTY:
        return
    try:
        pin: "list[None]" = [None] * (size // _WORD)  # the new area is made to fit this
    except MemoryError:
        return
    del pin[_PIN_WORDS:]
    for _ in range(_HALVINGS):
        pin.pop()  # each halves its storage, where it lies
    _pin.append(pin)


def leaves(size: int) -> bool:
    """Whether Python can have so many more bytes. With none left, the IDF aborts and restarts."""
    gc.collect()
    largest = max([region[_LARGEST] for region in esp32.idf_heap_info(esp32.HEAP_DATA)])
    return gc.mem_free() - largest + max(_free() - _FOR_THE_NETWORK, 0) >= size


def check() -> None:
    if _free() < _LEAST:
        raise MemoryError


def _free() -> int:
    return sum([region[_FREE] for region in esp32.idf_heap_info(esp32.HEAP_DATA)])
