"""Linux through Adafruit Blinka: the SPI bus whose MOSI is the data pin."""

from .spi import Spi, linux

TYPE_CHECKING = False
if TYPE_CHECKING:
    from microcontroller import Pin as BlinkaPin

    from .._types import Bus, Pin
    from ..parts import Part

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

    def claim(self) -> "Bus":
        import busio

        try:
            return busio.SPI(self._clock, MOSI=self._data)
        except PermissionError as error:
            raise RuntimeError("%s: join the group that owns the SPI device" % error) from None
        except (ImportError, OSError) as error:
            raise RuntimeError(_NO_BUS % ("%s; is SPI enabled?" % error)) from None

    def release(self) -> None:
        linux.close(self.bus)


connect = BlinkaSpi


def _buses() -> "list[tuple[BlinkaPin, BlinkaPin]]":
    """The clock and MOSI of each."""
    try:
        import board
        import microcontroller
    except (ImportError, NotImplementedError, RuntimeError) as error:
        raise RuntimeError(_NO_BUS % ("Adafruit Blinka: %s" % str(error).strip())) from None
    ports = getattr(getattr(microcontroller, "pin", None), "spiPorts", ())
    buses = [(clock, mosi) for _, clock, mosi, *_ in ports]
    if not buses and getattr(board, "MOSI", None) is not None:
        buses = [(board.SCK, board.MOSI)]  # type: ignore[attr-defined]  # a USB adapter
    if not buses:
        raise RuntimeError(_NO_BUS % "Adafruit Blinka knows of none")
    return buses


def _name(pin: "Pin") -> object:
    # Blinka's pins cannot be hashed.
    return getattr(pin, "id", pin)
