"""Bars and letters, as fields of palette entries."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly, Words


def hold(held: "Words", levels: "ReadOnly", first: int, bands: int, fall: int) -> None:
    """Let each band's bar and peak fall, then lift them to `levels[first + band]`.

    `held` is an `array("i")` of a bar and a peak per band, in 4096ths of a level.
    Peaks fall at a quarter of the rate.
    """
    for band in range(bands):
        level = levels[first + band] << 12
        held[2 * band] = max(held[2 * band] - 4 * fall, level)
        held[2 * band + 1] = max(held[2 * band + 1] - fall, level)


def bars(field: "Bytes", held: "Words", job: "Words", up: int) -> None:
    """Draw each bar in entries 1 to 254 from foot to top, its peak in 255, and the rest in 0.

    `job` is an `array("i")`: bands, columns, length, the first foot's place, and the entries per
    LED in 65536ths. The columns lie side by side and share out the bands. `up` is the step along
    one, kept out of the job because a 64-bit viper drops the sign of a `ptr32` word.
    """
    bands, columns, length, foot, step = job
    for column in range(columns):
        band = column * bands // columns * 2
        lit = ((held[band] >> 8) * length + 2040) // 4080
        peak = ((held[band + 1] >> 8) * length + 2040) // 4080 - 1
        at = foot + column
        for i in range(length):
            field[at] = 1 + (i * step >> 16) if i < lit else 255 if i == peak else 0
            at += up


def letters(field: "Bytes", columns: "ReadOnly", rows: "ReadOnly", job: "Words") -> None:
    """Draw a window on a ring of columns: 255 where a column has a bit of the row's mask, else 0.

    `job` is an `array("i")`: width, height, the number of columns, and the first to show.
    """
    width, height, count, first = job
    for y in range(height):
        mask = rows[y]
        for x in range(width):
            field[y * width + x] = 255 if columns[(first + x) % count] & mask else 0


def stamp(buf: "Bytes", field: "ReadOnly", ink: "ReadOnly", bpp: int, count: int) -> None:
    """Give the colour `ink` to each LED whose byte of the field is not 0."""
    for led in range(count):
        for channel in range(bpp if field[led] else 0):
            buf[led * bpp + channel] = ink[channel]
