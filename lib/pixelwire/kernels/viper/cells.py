"""`cells` in viper."""

import micropython


@micropython.viper
def breed(after: ptr8, before: ptr8, count: int, width: int) -> int:
    census = 0
    middle = 0
    right = 0
    # The column that is counted runs one ahead of the cell, so it starts two turns early.
    ahead = count - 1
    above = ahead - width
    below = width - 1
    at = -2
    while at < count:
        left = middle
        middle = right
        right = (before[above] >> 7) + (before[ahead] >> 7) + (before[below] >> 7)
        above = above + 1 if above + 1 < count else 0
        ahead = ahead + 1 if ahead + 1 < count else 0
        below = below + 1 if below + 1 < count else 0
        if at >= 0:
            shade = before[at]
            crowd = left + middle + right
            if crowd == 3 or crowd == 4 and shade >= 128:
                after[at] = shade - (shade - 128 >> 2) if shade >= 128 else 255
                census = (census * 31 + at & 0xFFFFF) + 1
            else:
                after[at] = shade >> 2
        at += 1
    return census


@micropython.viper
def sow(cells: ptr8, shuffle: ptr8, count: int, seed: int):
    key = shuffle[seed >> 8] + seed
    for at in range(count):
        if shuffle[shuffle[shuffle[key + (at >> 8) & 255] + at & 255] + seed & 255] < 85:
            cells[at] = 255
