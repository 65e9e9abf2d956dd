"""From a `framebuf` picture to pixels."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, Words


def unpack(buf: "Bytes", picture: "Words", ink: "Bytes", bpp: int, count: int, mask: int) -> None:
    """Widen RGB565 words. If the picture is a `mask`, every word but 0 becomes the ink."""
    for i in range(count):
        word, at = picture[i], i * bpp
        if mask and word:
            buf[at : at + bpp] = ink[:bpp]
        else:
            buf[at] = (word >> 11) * 33 >> 2
            buf[at + 1] = (word >> 5 & 63) * 65 >> 4
            buf[at + 2] = (word & 31) * 33 >> 2
            if bpp == 4:
                buf[at + 3] = 0
