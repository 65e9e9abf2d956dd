"""`adafruit_dotstar`, on every runtime."""

from ..encode.dual_wire import WORD, tail
from ..output.wiring import Wiring
from ..support import check_stack
from ._pixels import AdafruitPixels
from ._wire import Wire

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bus, Pin
    from ..parts import Part

RBG = "PRBG"
RGB = "PRGB"
GRB = "PGRB"
GBR = "PGBR"
BRG = "PBRG"
BGR = "PBGR"


class DotStar(AdafruitPixels):
    """`part` asks for a datasheet's end frame, and `spi` puts a bus in place of the pins.

    With `background`, `show` returns while the frame goes out.
    """

    def __init__(
        self,
        clock: "Pin",
        data: "Pin",
        n: int,
        *,
        brightness: float = 1.0,
        auto_write: bool = True,
        pixel_order: str = BGR,
        baudrate: int = 4_000_000,
        part: "str | Part" = "apa102",
        spi: "Bus | None" = None,
        background: bool = False,
    ) -> None:
        check_stack()
        if len(pixel_order) != 4 or pixel_order[0] != "P":
            raise ValueError("pixel_order is a constant such as dotstar.BGR, not %r" % pixel_order)
        super().__init__(n, byteorder=pixel_order, brightness=brightness, auto_write=auto_write)
        count = max(n, 1)
        wiring = Wiring(part, data, clock, min(baudrate, 15_000_000), spi, None, bool(background))
        self._wire = Wire(wiring, count, bytes(WORD), WORD * n, tail(wiring.part, count))
