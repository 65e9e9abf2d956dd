"""The Game of Life. A cell is a shade: alive from 128 up, and 255 when it is born."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, ReadOnly


def breed(after: "Bytes", before: "ReadOnly", count: int, width: int) -> int:
    """Write the next generation, and give a checksum of who lives in it: 0 for nobody.

    The cells are one ring, wound into rows of `width`, which is less than `count`.
    Survivors lose a quarter of their shade above 128, and the dead three quarters of all of it.
    """

    def living_in_column(at: int) -> int:
        above, below = before[(at - width) % count], before[(at + width) % count]
        return (above >> 7) + (before[at % count] >> 7) + (below >> 7)

    census = 0
    middle, right = living_in_column(-1), living_in_column(0)
    for at in range(count):
        left, middle, right = middle, right, living_in_column(at + 1)
        shade, crowd = before[at], left + middle + right  # which counts the cell itself
        if crowd == 3 or crowd == 4 and shade >= 128:
            after[at] = shade - (shade - 128 >> 2) if shade >= 128 else 255
            census = (census * 31 + at & 0xFFFFF) + 1
        else:
            after[at] = shade >> 2
    return census


def sow(cells: "Bytes", shuffle: "ReadOnly", count: int, seed: int) -> None:
    """Bring about a third of the cells to life. Each `seed` up to 65535 picks others."""
    key = shuffle[seed >> 8] + seed
    for at in range(count):
        if shuffle[shuffle[shuffle[key + (at >> 8) & 255] + at & 255] + seed & 255] < 85:
            cells[at] = 255
