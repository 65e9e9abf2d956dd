"""Where drawing code paints."""

from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from .._types import Scattered


class Canvas:
    """The bytes of `count` pixels, in rows of `width`. Here they are the strip's own.

    Call `pull` before reading them and `push` after writing them, since a view's may be a copy.
    """

    scatter: "Scattered | None" = None  # where the settings have put each LED

    def __init__(self, buf: memoryview, bpp: int, width: int = 0) -> None:
        self.buf, self.bpp = buf, bpp
        self.count = len(buf) // bpp
        self.reshape(width or self.count)

    def reshape(self, width: int) -> None:
        self.width, self.height = width, self.count // width

    def pull(self) -> None:
        """Take in what was written elsewhere."""

    def push(self) -> None:
        """Put what was painted in the strip."""
