"""Linux through Adafruit Blinka: the SPI bus whose MOSI is the data pin."""

import os

from .spi import Spi

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .._types import Pin
    from ..part import Part

LONGER_TRANSFERS = (
    "raise spidev.bufsiz on the kernel's command line, and set SPI_BUFSIZE to the same"
    " in the environment before the bus is opened"
)
_KERNEL_LIMIT = "/sys/module/spidev/parameters/bufsiz"
_NO_BUS = "no SPI bus here (%s). With no board, run the script with `pixelwire sim`"


class BlinkaSpi(Spi):
    def __init__(
        self, part: "Part", size: int, data: "tuple[Pin, ...]", clock: "Pin", freq: int
    ) -> None:
        super().__init__(part, size, data, clock, freq)
        buses = _buses()
        for self._clock, self._data in buses:
            self.pins = (_name(self._data), _name(self._clock))
            if _name(data[0]) == self.pins[0] and (clock is None or _name(clock) == self.pins[1]):
                return
        raise ValueError(
            "on Linux, LEDs need the pins of an SPI bus: %s"
            % " or ".join(
                "data=%r" % (_name(mosi),) + (", clock=%r" % (_name(sck),) if freq else "")
                for sck, mosi in buses
            )
        )

    def claim(self) -> "Any":
        import busio

        try:
            return busio.SPI(self._clock, MOSI=self._data)
        except PermissionError as error:
            raise RuntimeError("%s: join the group that owns the SPI device" % error) from None
        except (ImportError, OSError) as error:
            raise RuntimeError(_NO_BUS % ("%s; is SPI enabled?" % error)) from None

    def release(self) -> None:
        handle = getattr(_device(self.bus), "handle", None)
        self.bus.deinit()
        if handle is not None:
            os.close(handle)  # Blinka never does, and a program that re-creates strips runs out


connect = BlinkaSpi


def transfer_limit(bus: "Any") -> int:
    """The most bytes in one transfer. Blinka splits longer writes without a word."""
    limit = getattr(_device(bus), "chunk_size", 4096)
    try:
        with open(_KERNEL_LIMIT) as file:
            return min(limit, int(file.read()))
    except OSError:
        return limit


def _device(bus: "Any") -> "Any":
    """The PureIO object under a `busio.SPI`, if that is what it has."""
    return getattr(getattr(bus, "_spi", None), "_spi", None)


def _buses() -> "list[tuple[Pin, Pin]]":
    """The clock and MOSI of each."""
    try:
        board: "Any" = __import__("board")
        pins = getattr(__import__("microcontroller"), "pin", None)
    except (ImportError, NotImplementedError, RuntimeError) as error:
        raise RuntimeError(_NO_BUS % ("Adafruit Blinka: %s" % str(error).strip())) from None
    buses = [(port[1], port[2]) for port in getattr(pins, "spiPorts", ())]
    if not buses and getattr(board, "MOSI", None) is not None:
        buses = [(board.SCK, board.MOSI)]  # a USB adapter
    if not buses:
        raise RuntimeError(_NO_BUS % "Adafruit Blinka knows of none")
    return buses


def _name(pin: "Pin") -> "Any":
    # Blinka's pins cannot be hashed.
    return getattr(pin, "id", pin)
