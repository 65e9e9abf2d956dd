"""What Blinka's `busio.SPI` hides of the Linux device under it."""

import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bus

LONGER_TRANSFERS = (
    "raise spidev.bufsiz on the kernel's command line, and set SPI_BUFSIZE to the same"
    " in the environment before the bus is opened"
)
_KERNEL_LIMIT = "/sys/module/spidev/parameters/bufsiz"


def transfer_limit(bus: "Bus") -> int:
    """The most bytes in one transfer. Blinka splits longer writes without a word."""
    limit = getattr(_device(bus), "chunk_size", 4096)
    try:
        with open(_KERNEL_LIMIT) as file:
            return min(limit, int(file.read()))
    except OSError:
        return limit


def close(bus: "Bus") -> None:
    handle = getattr(_device(bus), "handle", None)
    bus.deinit()
    if handle is not None:
        os.close(handle)  # Blinka never does, and a program that re-creates strips runs out


def _device(bus: "Bus") -> object:
    """The PureIO object under a `busio.SPI`, if that is what it has."""
    return getattr(getattr(bus, "_spi", None), "_spi", None)
