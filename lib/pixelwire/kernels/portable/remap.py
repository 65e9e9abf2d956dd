"""Between a view's own pixels and the whole strip's.

`places` is an `array("H")` of each pixel's index in the strip. `seen` is what `own` held when the
two last agreed; it may be `own` itself.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..._types import Bytes, Numbers


def scatter(
    whole: "Bytes", own: "Bytes", seen: "Bytes", places: "Numbers", bpp: int, first: int, stop: int
) -> None:
    """Copy some of the view's pixels to the strip."""
    at = first * bpp
    seen[at : stop * bpp] = own[at : stop * bpp]
    for i in range(first, stop):
        place = places[i] * bpp
        whole[place] = own[at]
        whole[place + 1] = own[at + 1]
        whole[place + 2] = own[at + 2]
        if bpp == 4:
            whole[place + 3] = own[at + 3]
        at += bpp


def merge(
    whole: "Bytes", own: "Bytes", seen: "Bytes", places: "Numbers", bpp: int, first: int, stop: int
) -> None:
    """Bytes that changed in the view go to the strip, and the others come from it."""
    at = first * bpp
    for i in range(first, stop):
        for place in range(places[i] * bpp, (places[i] + 1) * bpp):
            if own[at] != seen[at]:
                whole[place] = own[at]
            own[at] = seen[at] = whole[place]
            at += 1
