"""Copies from a ring of bytes, which shifts, rotates or tiles a picture."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly, Words


def shift(buf: "Bytes", source: "ReadOnly", job: "Words") -> None:
    """Fill `size` bytes from the ring `source[start:end]`, beginning at `source[at]`.

    `job` is an `array("i")` of size, start, end and at. The buffers must not overlap, except
    that a buffer can be tiled with its own beginning.
    """
    size, start, end, at = job
    done = min(end - at, size)
    buf[:done] = source[at : at + done]
    count = min(at - start, size - done)
    buf[done : done + count] = source[start : start + count]
    done += count
    while done < size:
        count = min(done, size - done)
        buf[done : done + count] = buf[:count]
        done += count
