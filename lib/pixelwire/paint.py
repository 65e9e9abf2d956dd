"""Whole-picture operations on a strip or a view. All but `gradient` and `text` reuse RAM."""

from . import kernels
from .palette import Palette
from .pixels import Row, check_row
from .pixels.brush import ENTRY
from .pixels.channels import channels
from .pixels.copier import Copier
from .support.checks import LARGEST_SMALL_INT, fraction, whole
from .support.rounding import byte

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._types import Colour, ReadOnly

_BYTES = (bytes, bytearray, memoryview)
_ABOVE_SMALL_LETTERS = 2  # rows, for accents
_BLACK = bytes(4)
_mix, _sweep = kernels.mix, kernels.sweep
_copier = Copier()
_scratch = memoryview(bytearray())


def text(
    matrix: Row,
    words: str,
    colour: "Colour",
    x: "int | None" = None,
    y: "int | None" = None,
    small: bool = False,
) -> int:
    """Write over what is there, from the left `x` and the top `y` or else in the middle.

    It returns the width that the words take.
    """
    from .effects.font import HEIGHT, to_columns, to_rows

    canvas = check_row(matrix).canvas
    if not isinstance(words, str):
        raise TypeError("text is a string, not %r" % (words,))
    ink, columns = bytes(channels(colour, matrix.bpp)), to_columns(words, 1, small)[:-1]
    x = max((canvas.width - len(columns)) // 2, 0) if x is None else whole("x", x, -9999, 9999)
    masks = to_rows(canvas.height, 1, small)
    if y is not None:
        top = whole("y", y, -9999, 9999) - (_ABOVE_SMALL_LETTERS if small else 0)
        masks = bytes(
            [1 << row - top if 0 <= row - top < HEIGHT else 0 for row in range(len(masks))]
        )
    canvas.pull()
    for column in range(max(x, 0), min(x + len(columns), canvas.width)):
        for row, mask in enumerate(masks):
            if columns[column - x] & mask:
                at = (row * canvas.width + column) * canvas.bpp
                canvas.buf[at : at + canvas.bpp] = ink
    _painted(matrix)
    return len(columns)


def fade(strip: Row, amount: int) -> None:
    """Dim every LED: 0 changes nothing and 255 leaves black."""
    _mix.fade(_bytes(strip), strip.n * strip.bpp, 256 - fraction("amount", amount))
    _painted(strip)


def blend(strip: Row, other: "Row | ReadOnly", amount: int) -> None:
    """Mix in another strip's colours, or their bytes: 0 changes nothing and 255 copies them."""
    buf = _bytes(strip)
    source = _raw(other) if hasattr(other, "dtype") else other
    if not isinstance(source, _BYTES):
        source = _bytes(source)
    if len(source) != len(buf):
        raise ValueError("these LEDs blend with %d bytes, not %d" % (len(buf), len(source)))
    _mix.blend(buf, _copy(source), len(buf), fraction("amount", amount))
    _painted(strip)


def shift(strip: Row, by: int = 1, wrap: bool = True) -> None:
    """Move the picture towards the end. What falls off comes round, or else black comes in."""
    buf, count, bpp = _bytes(strip), strip.n, strip.bpp
    by = whole("by", by, -LARGEST_SMALL_INT, LARGEST_SMALL_INT)
    source = _copy(buf)
    if not wrap:
        first = max(count - by, 0) if by > 0 else 0
        stop = count if by > 0 else min(-by, count)
        _sweep.sweep(source, _BLACK, bpp, first, stop, 0, 0)
    _copier.unroll(buf, source, 0, len(buf), -by % count * bpp)
    _painted(strip)


def gradient(strip: Row, *colours: "Colour") -> None:
    """Lead evenly through the colours, from the first LED to the last."""
    buf, bpp = _bytes(strip), strip.bpp
    if len(colours) < 2:
        raise ValueError("a gradient takes two colours or more")
    stops = [bytes(channels(colour, bpp)) for colour in colours]
    before = 0
    for i, stop in enumerate(stops):
        at = i * (strip.n - 1) // (len(stops) - 1)
        buf[at * bpp : (at + 1) * bpp] = stop
        _sweep.gradient(buf, bpp, before, at)
        before = at
    _painted(strip)


def sweep(strip: Row, palette: Palette, start: int = 0, span: int = 256) -> None:
    """Lay `span` entries of a palette along the LEDs, from entry `start`. Entries wrap."""
    buf = _bytes(strip)
    step = whole("span", span, -16383, 16383) * ENTRY // strip.n % (256 * ENTRY)
    position = whole("start", start, -LARGEST_SMALL_INT, LARGEST_SMALL_INT) % 256 * ENTRY
    _sweep.sweep(buf, _entries(palette, strip), strip.bpp, 0, strip.n, position, step)
    _painted(strip)


def colourise(strip: Row, palette: Palette, field: "ReadOnly") -> None:
    """Give each LED the palette entry that its byte of the field names."""
    buf = _bytes(strip)
    if hasattr(field, "dtype"):
        field = _raw(field)
    if not isinstance(field, _BYTES):
        raise TypeError("a field is a bytearray, not %s" % type(field).__name__)
    if len(field) != strip.n:
        raise ValueError(
            "the field needs a byte for each of %d LEDs, not %d" % (strip.n, len(field))
        )
    _sweep.colourise(buf, _entries(palette, strip), field, strip.bpp, strip.n, 1, 0)
    _painted(strip)


def _entries(palette: Palette, strip: Row) -> memoryview:
    if not isinstance(palette, Palette):
        raise TypeError("this takes a Palette, as in Palette('heat'), not %r" % (palette,))
    return palette.table(strip.bpp)


def _bytes(strip: Row) -> memoryview:
    """The picture as it stands."""
    canvas = check_row(strip).canvas
    canvas.pull()
    return canvas.buf


def _raw(array: object) -> bytes:
    """A byte for each number of a numpy array, row by row."""
    values = array.flatten().tolist()  # type: ignore[attr-defined]
    return bytes([byte("each of an array's values", value) for value in values])


def _copy(source: "ReadOnly") -> memoryview:
    """`source` in a scratch buffer, which may be longer, so that nothing overlaps."""
    global _scratch
    size = len(source)
    if len(_scratch) < size:
        _scratch = memoryview(bytearray(size))
    _copier.copy(_scratch, source)
    return _scratch


def _painted(strip: Row) -> None:
    strip.canvas.push()
    if strip.auto_write:
        strip.show()
