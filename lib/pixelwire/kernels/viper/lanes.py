"""`lanes` in viper."""

import micropython


@micropython.viper
def transpose(frame: ptr8, at: int, blocks: int, stride: int):
    while blocks:
        top = bottom = 0
        end = at + 4 * stride
        while at < end:
            top = top << 8 | frame[at]
            bottom = bottom << 8 | frame[at + 4 * stride]
            at += stride
        # Swap across the diagonal: single bits, squares of two, squares of four.
        moved = (top ^ top >> 7) & 0x00AA00AA
        top ^= moved ^ moved << 7
        moved = (bottom ^ bottom >> 7) & 0x00AA00AA
        bottom ^= moved ^ moved << 7
        moved = (top ^ top >> 14) & 0xCCCC
        top ^= moved ^ moved << 14
        moved = (bottom ^ bottom >> 14) & 0xCCCC
        bottom ^= moved ^ moved << 14
        moved = (top ^ bottom >> 4) & 0x0F0F0F0F
        top ^= moved
        bottom ^= moved << 4
        while at > end - 4 * stride:
            at -= stride
            frame[at] = top
            frame[at + 4 * stride] = bottom
            top >>= 8
            bottom >>= 8
        at += 8 * stride
        blocks -= 1
