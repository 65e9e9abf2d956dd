"""Palettes: gradients of 256 colours."""

from .kernels import sweep
from .pixels.channels import channels
from .support.checks import plain

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import TypeAlias

    from ._types import Colour

    Stops: TypeAlias = str | Sequence[Colour] | Mapping[int, Colour]
    AnyPalette: TypeAlias = "Palette | Stops"

_NAMED = {
    "rainbow": (0xFF0000, 0xFFFF00, 0x00FF00, 0x00FFFF, 0x0000FF, 0xFF00FF),
    "heat": (0x000000, 0x900800, 0xFF4000, 0xFF9800, 0xFFD840, 0xFFFFC0),
    "ice": (0x000000, 0x001890, 0x0060FF, 0x30C0FF, 0xE0FFFF),
    "ocean": (0x001060, 0x0048E0, 0x00B0D0, 0x90FFF0, 0x0078C0),
    "forest": (0x004010, 0x109020, 0x90D010, 0xE0E060, 0x208840),
    "sunset": (0x300878, 0xA01090, 0xFF3048, 0xFF8010, 0xFFD050, 0xFF5030, 0x901070),
    "aurora": (0x081058, 0x00A090, 0x30FF70, 0x0070C0, 0x9020E0),
    "party": (0x5010FF, 0xFF10A0, 0xFF5000, 0xFFD000, 0xFF1060, 0x00B0FF),
    "candle": (0xFF9838, 0xFFC880, 0xFFF0D8),
    "meter": (0x00C030, 0x00FF00, 0x80FF00, 0xFFE000, 0xFF0000),
}
NAMES = tuple(sorted(_NAMED))


class Palette:
    """A name, a list of colours to space evenly, or a dict of {entry from 0 to 255: colour}.

    With `wrap`, the last colour leads back to the first.
    """

    def __init__(self, colours: "Stops", wrap: bool = False) -> None:
        if isinstance(colours, str):
            if colours.lower() not in _NAMED:
                raise ValueError("no palette %r: there are %s" % (colours, ", ".join(NAMES)))
            colours = _NAMED[colours.lower()]
        colours = plain(colours)  # type: ignore[assignment]
        if not isinstance(colours, (list, tuple, dict)):
            raise TypeError("a palette is a name or a list of colours, not %r" % (colours,))
        if not 1 <= len(colours) <= 256:
            raise ValueError("a palette takes 1 to 256 colours, not %d" % len(colours))
        if not isinstance(colours, dict):
            span, steps = (256, len(colours)) if wrap else (255, len(colours) - 1 or 1)
            colours = {i * span // steps: colour for i, colour in enumerate(colours)}
        colours = {plain(entry): colours[entry] for entry in colours}  # type: ignore[misc]
        for entry in colours:
            if not (isinstance(entry, int) and 0 <= entry <= 255):
                raise ValueError("a palette's entries run from 0 to 255, not %r" % (entry,))
        stops = [(entry, bytes(channels(colours[entry], 4))) for entry in sorted(colours)]
        self._stops = [(0, stops[0][1])] + stops + [(256, stops[0 if wrap else -1][1])]
        self._bpp = 4 if any(colour[3] for _, colour in stops) else 3
        self._tables: "dict[int, memoryview]" = {}

    def __len__(self) -> int:
        return 256

    def __getitem__(self, entry: int) -> "tuple[int, ...]":
        at = range(256)[entry] * self._bpp
        return tuple(self.table(self._bpp)[at : at + self._bpp])

    def table(self, bpp: int) -> memoryview:
        """The entries as pixels, for the kernels."""
        if bpp not in self._tables:
            if bpp < self._bpp:
                raise ValueError("these LEDs have no white channel: give colours as (r, g, b)")
            table = bytearray(257 * bpp)
            before = 0
            for entry, colour in self._stops:
                table[entry * bpp : (entry + 1) * bpp] = colour[:bpp]
                sweep.gradient(table, bpp, before, entry)
                before = entry
            self._tables[bpp] = memoryview(table)
        return self._tables[bpp]


def table_of(palette: "AnyPalette", bpp: int, wrap: bool = False) -> memoryview:
    """The table of a `Palette`, or of anything that makes one."""
    return (palette if isinstance(palette, Palette) else Palette(palette, wrap)).table(bpp)
