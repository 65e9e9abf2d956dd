"""From a `framebuf` picture to a canvas."""

from array import array

from ..kernels import picture as kernel
from . import Pixels

try:
    import framebuf
except ImportError:
    framebuf = None  # type: ignore[assignment]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Colour, Picture
    from .canvas import Canvas


class Screen:
    """A canvas's worth of RGB565. `framebuf` hides a picture's size and format, but can copy it."""

    def __init__(self, canvas: "Canvas") -> None:
        self._canvas = canvas
        self._words = words = array("H", (0 for _ in range(canvas.count)))
        self._ink = Pixels(memoryview(bytearray(canvas.bpp)), canvas.bpp)
        if framebuf:
            self._frame = framebuf.FrameBuffer(words, canvas.width, canvas.height, framebuf.RGB565)

    def draw(self, picture: "Picture", x: int, y: int, colour: "Colour | None") -> None:
        canvas, words, as_mask = self._canvas, self._words, colour is not None
        if colour is not None:
            self._ink[0] = colour
        if framebuf and isinstance(picture, framebuf.FrameBuffer):
            self._frame.fill(0)
            self._frame.blit(picture, x, y)
        else:
            for i in range(canvas.count):
                words[i] = picture.pixel(i % canvas.width - x, i // canvas.width - y) or 0
        kernel.unpack(canvas.buf, words, self._ink.buf, canvas.bpp, canvas.count, as_mask)
        canvas.push()
