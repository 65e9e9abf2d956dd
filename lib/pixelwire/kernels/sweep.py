"""Walks a palette along the pixels."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .._types import Bytes, Words


def sweep(buf: "Bytes", palette: "Bytes", job: "Words") -> None:
    """`palette` has 256 pixels. `job` is an `array("i")`: count, bytes per pixel, phase, step.

    Phase and step are in 65536ths of a palette entry, and wrap.
    """
    bpp, phase, step = job[1], job[2], job[3]
    for at in range(0, job[0] * bpp, bpp):
        entry = (phase >> 16 & 255) * bpp
        buf[at] = palette[entry]
        buf[at + 1] = palette[entry + 1]
        buf[at + 2] = palette[entry + 2]
        if bpp == 4:
            buf[at + 3] = palette[entry + 3]
        phase = phase + step & 0xFFFFFF
