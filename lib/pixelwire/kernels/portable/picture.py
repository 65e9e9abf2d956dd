"""From a picture to pixels."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly, Words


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


def paste(buf: "Bytes", picture: "ReadOnly", job: "Words") -> None:
    """Lay a rectangle of R, G, B and opacity over one of `buf`, whose white it covers too.

    `job` is an `array("i")`: columns, rows, bpp, and the first pixel and the width of each.
    """
    columns, rows, bpp, start, width, first, picture_width = job
    for row in range(rows):
        for column in range(columns):
            at, source = (start + row * width + column) * bpp, first + row * picture_width + column
            opacity = picture[4 * source + 3] + (picture[4 * source + 3] >> 7)
            for channel in range(bpp):
                new = picture[4 * source + channel] if channel < 3 else 0
                buf[at + channel] += (new - buf[at + channel]) * opacity >> 8
