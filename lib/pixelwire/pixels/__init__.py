"""A row of colours that indexes and slices as a list does."""

from ..kernels import core, own, store
from ..support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .._types import Colour, One, Other
    from ..kernels.rows import Extent, Read
    from .access import Access
    from .canvas import Canvas


class Row:
    """What strips and views share, and all that drawing code may use."""

    n: int
    bpp: int
    root: "Pixels"  # the strip that holds the LEDs
    auto_write: bool
    brightness: float

    def __len__(self) -> int:
        return self.n

    if TYPE_CHECKING:

        @property
        def canvas(self) -> Canvas: ...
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
        self.auto_write = False
        # Called before each show. The console's scheduler sets it.
        self.on_show: "Callable[[Pixels], None] | None" = None
        # Views' copies that user code may write to, unseen.
        self.lent: "list[Canvas]" = []
        self.extent: "Extent" = buf, bpp, range(self.n), None, self  # for the kernels
        self._buf = buf  # a view, so that no assignment can resize what the kernels read
        self._repeat = own(core.repeat)
        # A store or show needs neither.
        self._access: "Access | None" = None
        self._canvas: "Canvas | None" = None

    @property
    def canvas(self) -> "Canvas":
        if self._canvas is None:
            from .canvas import Canvas

            self._canvas = Canvas(self._buf, self.bpp)
        return self._canvas

    @property
    def buf(self) -> memoryview:
        """R, G, B (and W) of each LED, as written."""
        return self._buf

    def fill(self, colour: "Colour") -> None:
        if self.auto_write:
            self.quietly(Pixels.fill, self, colour)  # or the first LED would be shown alone
            self.show()
        else:
            self[0] = colour
            self._repeat(self._buf, self.bpp, self.n * self.bpp)

    def quietly(self, change: "Callable[[One, Other], object]", one: "One", other: "Other") -> None:
        """Call `change` with `auto_write` off. A bound method would allocate."""
        auto_write = self.auto_write
        try:
            self.auto_write = False
            change(one, other)
        finally:
            # Ctrl-C could land in a strip's own hook. CircuitPython has none.
            getattr(object, "__setattr__", setattr)(self, "auto_write", auto_write)

    def __getitem__(self, index: "int | slice") -> "Read":
        return (self._checked() if self._access is None else self._access).read(index)

    __setitem__ = store.store  # type: ignore[assignment]

    def store_checked(self, index: object, value: object) -> None:
        """Any store that the kernel does not do itself."""
        self._checked().store_checked(index, value)
        if self.auto_write:
            self.show()

    def before_show(self) -> None:
        if self.on_show:
            self.on_show(self)
        for canvas in self.lent:
            canvas.pull()

    def _checked(self) -> "Access":
        if self._access is None:
            from .access import Access

            self._access = Access(self._buf, self.bpp)
        return self._access


def check_row(strip: object) -> Row:
    if not isinstance(strip, Row):
        raise TypeError("this takes a Strip or a view of one, not %r" % (strip,))
    return strip
