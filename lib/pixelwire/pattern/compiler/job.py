"""What is to be compiled."""

from ...support import const

TYPE_CHECKING = const(False)
if TYPE_CHECKING:
    from ..plain import Plain
    from .reading.terms import Term, Terms


class Job:
    """A function, as it is at one time. Deploy's compiler overrides the methods."""

    most_settled = 2

    def __init__(self, plain: "Plain", ms: int, pure: bool, seen: "dict[int, object]") -> None:
        self.function, self.options, self.scale = plain.function, plain.options, plain.course
        self.plain, self.ms, self.pure = plain, ms, pure
        self._seen = seen  # each setting's first value, by its term's number
        self.limits: "dict[str, tuple[float, float]]" = {}  # of options

    def is_fixed(self, names: "dict[str, object]", name: str) -> bool:
        """Whether a global will never be given another value."""
        return str(names.get("__name__")).startswith("pixelwire.")

    def is_loose(self, term: "Term") -> bool:
        """Whether a number that is read in each frame is expected to change."""
        if self._seen.setdefault(term.number, term.value) != term.value:
            self._seen[term.number] = None
        return self._seen[term.number] is None or term.label in self.options or term.listed

    def size(self, terms: "Terms") -> "tuple[object, object]":
        return self.plain.canvas.width, self.plain.canvas.height
