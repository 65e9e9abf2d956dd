"""`remap` in viper."""

import micropython


@micropython.viper
def scatter(whole: ptr8, own: ptr8, seen: ptr8, places: ptr16, bpp: int, first: int, stop: int):
    at = first * bpp
    while first < stop:
        place = places[first] * bpp
        end = at + bpp
        while at < end:
            value = own[at]
            whole[place] = value
            seen[at] = value
            place += 1
            at += 1
        first += 1


@micropython.viper
def merge(whole: ptr8, own: ptr8, seen: ptr8, places: ptr16, bpp: int, first: int, stop: int):
    at = first * bpp
    while first < stop:
        place = places[first] * bpp
        end = at + bpp
        while at < end:
            if own[at] != seen[at]:
                whole[place] = own[at]
            value = whole[place]
            own[at] = value
            seen[at] = value
            place += 1
            at += 1
        first += 1
