"""A flame that sways, and gutters in a draught. A strip is the light that it casts."""

from ..kernels import mix
from ..noise import Noise
from ..palette import table_of
from ..pixels.brush import LED, Brush
from .base import Effect
from .options import takes_options
from .spots import FULL, Spots, field_for, soft

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..palette import AnyPalette
    from ..pixels import Row


_JOINTS = 6  # the spots of a flame, from the wick up


class Candle(Effect):
    """`period_ms` is for a few flickers."""

    periods = 256

    @takes_options(seed=(0, 255))
    def __init__(
        self,
        strip: "Row",
        period_ms: int = 600,
        *,
        palette: "AnyPalette" = (0x200800, 0xC04808, 0xFF9830, 0xFFE8A0),
        seed: int = 0,
    ) -> None:
        super().__init__(strip, period_ms)
        canvas = self._canvas
        self._seed = seed * 256
        self._brush = Brush(canvas, table_of(palette, strip.bpp))
        self._field = field_for(canvas)
        self._flame = Spots(self._field, b"\x78", _JOINTS, soft())
        self._light = Noise(canvas.width, size=max(canvas.width // 2, 4))
        self._draught, self._air = Noise(_JOINTS, size=5), bytearray(_JOINTS)
        self._glow = bytearray(canvas.width)

    def _paint(self, phase: int) -> None:
        if self._canvas.height > 1:
            self._burn(phase)
        else:
            self._shine(phase)

    def _burn(self, phase: int) -> None:
        self._draught.fill(self._air, x=-2 * phase, y=self._seed, z=phase)
        mix.fade(self._field.buf, self._field.count, 0)
        for joint in range(_JOINTS):
            self._place(joint, self._air[joint] - 128)
        self._flame.draw()
        self._brush.colourise(self._field.buf)

    def _place(self, joint: int, draught: int) -> None:
        """The higher a spot, the smaller it is and the further it strays."""
        size = self._flame.top // 16 + 1
        x = self._flame.right // 2 + size * draught * joint // 220
        y = size * 4 + size * joint * (640 + self._air[0]) // 400
        self._flame.add(x, y, size * (22 - 3 * joint) // 4 + LED // 2, 0, FULL)

    def _shine(self, phase: int) -> None:
        self._draught.fill(self._air, x=phase, y=self._seed)
        self._light.fill(self._glow, y=self._seed, z=5 * phase)
        gutter = 50 + self._air[0] * self._air[0] // 500
        mix.fade(self._glow, len(self._glow), gutter)
        self._brush.colourise(self._glow, offset=195 - gutter)
