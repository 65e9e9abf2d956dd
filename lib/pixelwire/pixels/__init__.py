"""A row of colours that indexes and slices as a list does. Strips and their views are such rows."""

from ..kernels import core, own, store
from .canvas import Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .._types import Colour
    from .access import Access


class Row:
    """What strips and views have in common, and all that drawing code may rely on."""

    n: int
    bpp: int
    canvas: Canvas
    root: "Pixels"  # the strip that holds the LEDs
    auto_write: bool
    brightness: float

    def __len__(self) -> int:
        return self.n

    if TYPE_CHECKING:

        @property
        def buf(self) -> memoryview: ...
        @property
        def busy(self) -> bool: ...
        @property
        def closed(self) -> bool: ...
        def __setitem__(self, index: "int | slice", value: "Colour | Sequence[Colour]") -> None: ...
        def fill(self, colour: "Colour") -> None: ...
        def show(self) -> None: ...
        async def ashow(self) -> None: ...
        def wait(self) -> None: ...


class Pixels(Row):
    """A row that holds its colours. A subclass supplies `show`, which calls `before_show`."""

    def __init__(self, buf: memoryview, bpp: int) -> None:
        self.bpp, self.n, self.root = bpp, len(buf) // bpp, self
        self.canvas = Canvas(buf, bpp)
        self.auto_write = False
        # The hook: called with this row before each show. The console's scheduler sets it.
        self.on_show: "Callable[[Pixels], None] | None" = None
        # Views' copies that user code may write to, unseen.
        self.lent: "list[Canvas]" = []
        # All that the `store` kernel needs, in one attribute look-up.
        self.extent = buf, self.n, bpp
        self._buf = buf  # a view, so that no assignment can resize what the kernels read
        self._repeat = own(core.repeat)
        self._access: "Access | None" = None

    @property
    def buf(self) -> memoryview:
        """R, G, B (and W) of every LED, always as written."""
        return self._buf

    def fill(self, colour: "Colour") -> None:
        if self.auto_write:
            self._checked().fill(colour)
            self.show()
        else:
            self[0] = colour
            self._repeat(self._buf, self.bpp, self.n * self.bpp)

    def __getitem__(self, index: "int | slice") -> "tuple[int, ...] | list[tuple[int, ...]]":
        return self._checked().read(index)

    __setitem__ = store.store  # type: ignore[assignment]

    def store_checked(self, index: "int | slice", value: "Colour | Sequence[Colour]") -> None:
        """Any store that the kernel does not do itself."""
        self._checked().write(index, value)
        if self.auto_write:
            self.show()

    def before_show(self) -> None:
        if self.on_show:
            self.on_show(self)
        for canvas in self.lent:
            canvas.pull()

    def _checked(self) -> "Access":
        if not self._access:
            from .access import Access

            self._access = Access(self.canvas)
        return self._access


def check_row(strip: object) -> Row:
    if not isinstance(strip, Row):
        raise TypeError("this takes a Strip or a view of one, not %r" % (strip,))
    return strip
