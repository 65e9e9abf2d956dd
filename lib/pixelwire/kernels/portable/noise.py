"""Smooth and sparkling randomness, as a pure function of place and time.

`shuffle` is the 256 byte values in a fixed random order. Looking up in it stands in for a hash,
which would not fit the small integers.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly, Words


def noise(field: "Bytes", shuffle: "ReadOnly", job: "Words") -> None:
    """Blend value noise into rows of bytes.

    `job` is an `array("i")`: width, height, x step, y step, the amount (256 replaces the field),
    then x, y and z. Places and steps are in 65536ths of a cell, and the noise repeats in 256 cells.
    """
    width, height, x_step, y_step, amount, start, y, z = job
    near, far, deep = shuffle[z >> 16 & 255], shuffle[(z >> 16) + 1 & 255], _ease(z)
    keep = 256 - amount
    for row in range(0, width * height, width):
        a, b = shuffle[near + (y >> 16) & 255], shuffle[near + (y >> 16) + 1 & 255]
        c, d = shuffle[far + (y >> 16) & 255], shuffle[far + (y >> 16) + 1 & 255]
        down = _ease(y)
        x, cell, left, right = start, (start >> 16) - 2 & 255, 0, 0
        for i in range(row, row + width):
            # `left` and `right` are the noise on the walls of `cell`, 256 times over.
            while cell != x >> 16 & 255:
                cell = cell + 1 & 255
                left = right
                front = shuffle[a + cell & 255] * (256 - down) + shuffle[b + cell & 255] * down
                back = shuffle[c + cell & 255] * (256 - down) + shuffle[d + cell & 255] * down
                right = front * (256 - deep) + back * deep >> 8
            part = x >> 8 & 255
            value = (left << 8) + (right - left) * (part * part * (768 - 2 * part) >> 16) >> 16
            field[i] = field[i] * keep + value * amount + 128 >> 8
            x = x + x_step & 0xFFFFFF
        y = y + y_step & 0xFFFFFF


def twinkle(
    buf: "Bytes",
    palette: "ReadOnly",
    shuffle: "ReadOnly",
    bpp: int,
    count: int,
    time: int,
    density: int,
) -> None:
    """Let each LED rise and fade at its own pace, in `density` 256ths of its turns.

    The time runs to 65536, which is 32 to 60 turns. Entry 256 of the palette is the background.
    """
    for i in range(count):
        own = shuffle[shuffle[i >> 8 & 255] + i & 255]
        other = shuffle[own + (i >> 4) & 255]
        turns = 32 + (other & 28)
        clock = (time + (own << 8) + other & 65535) * turns >> 8
        luck = shuffle[shuffle[(clock >> 8) + other & 255] ^ own]
        level = entry = 0
        if luck < density:
            age = clock & 255
            level = age << 2 if age < 64 else (255 - age) * 343 >> 8
            entry = shuffle[luck + i & 255] * bpp
        for channel in range(bpp):
            behind = palette[256 * bpp + channel]
            buf[i * bpp + channel] = behind + ((palette[entry + channel] - behind) * level >> 8)


def _ease(place: int) -> int:
    part = place >> 8 & 255
    return part * part * (768 - 2 * part) >> 16
